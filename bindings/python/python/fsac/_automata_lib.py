"""Converts automata to and from the classes `DFA` and `NFA` of the package automata-lib."""

from __future__ import annotations

from automata.fa.dfa import DFA
from automata.fa.nfa import NFA

from ._fsac import Automaton


def imported(automaton: object) -> Automaton:
    """Converts a `DFA` or an `NFA` of automata-lib to an `Automaton`."""
    if not isinstance(automaton, (DFA, NFA)):
        raise TypeError(f"expected a DFA or an NFA of automata-lib, not {type(automaton).__name__}")
    rows = {state: automaton.transitions.get(state, {}) for state in sorted(automaton.states, key=str)}
    # A state may itself be a tuple or a frozenset, so targets are passed in a list or a set, which is never a state.
    targets = (lambda target: [target]) if isinstance(automaton, DFA) else set
    return Automaton(
        {state: {symbol: targets(row[symbol]) for symbol in row} for state, row in rows.items()},
        [automaton.initial_state],
        set(automaton.final_states),
        alphabet=automaton.input_symbols,
    )


def exported(automaton: Automaton) -> DFA | NFA:
    """Converts an `Automaton` to automata-lib's `DFA` if it is deterministic, and else to its `NFA`."""
    symbols = set(automaton.alphabet)
    # automata-lib has no edges that read a word, so those are split into single symbols.
    if any(label and label not in symbols for _, label, _ in automaton.transitions):
        automaton = automaton.at("split")
    states, final, start = set(automaton.states), set(automaton.final), automaton.start[0]
    rows: dict[str, dict[str, set[str]]] = {state: {} for state in states}
    for source, symbol, target in automaton.transitions:
        rows[source].setdefault(symbol, set()).add(target)
    if automaton.is_dfa:
        return DFA(
            states=states,
            input_symbols=symbols,
            transitions={state: {symbol: min(row[symbol]) for symbol in row} for state, row in rows.items()},
            initial_state=start,
            final_states=final,
            allow_partial=any(len(row) < len(symbols) for row in rows.values()),
        )
    # automata-lib allows one start state, so several are replaced by a new one with ε edges to them.
    if len(automaton.start) > 1:
        start = "start"
        while start in states:
            start += "'"
        rows[start] = {"": set(automaton.start)}
    return NFA(states=set(rows), input_symbols=symbols, transitions=rows, initial_state=start, final_states=final)
