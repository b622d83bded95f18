# Balint and Schöning's probSAT, compiled. Formulas only.
{}
