# TabuCol, compiled. Graphs only.
{}
