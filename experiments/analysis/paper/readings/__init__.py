"""Which program did the authors run? docs/readings.md gives the method."""
