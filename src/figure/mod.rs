//! Automaton to geometry, which every picture format then draws.
