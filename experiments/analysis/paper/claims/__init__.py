"""The paper's claims, the rule that judges each, and the verdicts (see docs/replication.md)."""
