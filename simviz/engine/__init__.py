"""Split, Init and Sim, their events, and the solvers. No I/O and no English."""
