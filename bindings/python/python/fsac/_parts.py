"""Converts the dicts and sets that `Automaton(...)` takes to the numbered states and edges that the Rust code needs."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator, Mapping
from enum import Enum

from ._problems import Error, unlocated_problem, warn

# A source state, a symbol, and one target state or several, as the caller gave them.
Edge = tuple[Hashable, object, object]


def parts(
    transitions: object, start: object, final: object, alphabet: Iterable[object] | None
) -> tuple[list[tuple[str, bool, bool]], list[str], list[tuple[int, str, int]]]:
    """Returns the states, the declared symbols and the edges.

    A state is `(name, is_start, is_final)`. An edge is `(source, symbol, target)`, where the states are indices into
    the first list and the symbol "" is ε.
    """
    written = list(_edges(transitions))
    sources = dict.fromkeys(source for source, _, _ in written)
    if isinstance(transitions, Mapping):
        sources = {key: None for key, row in transitions.items() if isinstance(row, Mapping)} | sources
    # A set or list of final states shows what states look like, even those that no edge leaves.
    listed_finals = set(final) if isinstance(final, (set, frozenset, list)) else set()
    list_states = _StateLister({*sources, *listed_finals})
    starts, finals = list_states(start), list_states(final)
    symbols = [_symbol(symbol) for symbol in alphabet or ()]
    # The spellings of the empty word, except those that the alphabet declares as symbols.
    empty = {"", "ε", "λ"}.difference(symbols)
    edges = [
        (source, _symbol(symbol), target) for source, symbol, targets in written for target in list_states(targets)
    ]
    if alphabet is not None:
        _require_declared({symbol for _, symbol, _ in edges} - empty, symbols)
    mentioned = dict.fromkeys([*sources, *(target for _, _, target in edges)])
    for role, states in (("start", starts), ("final", finals)):
        for state in (state for state in states if mentioned and state not in mentioned):
            message = f"the {role} state {state!r} is in no transition"
            warn(unlocated_problem("warning", "unknown-state", message, "if that is meant, map it to {}"), stacklevel=3)
    all_states = dict.fromkeys([*starts, *mentioned, *sorted(finals, key=_sort_key)])
    positions, accepting = {state: position for position, state in enumerate(all_states)}, set(finals)
    return (
        [(name, state in starts, state in accepting) for state, name in zip(positions, _unique_names(positions))],
        symbols,
        [(positions[source], "" if symbol in empty else symbol, positions[target]) for source, symbol, target in edges],
    )


class _StateLister:
    """Turns a value that is either one state or a collection of states into a list of states.

    A tuple or a frozenset could be either. It counts as one state if it is among the `known` states or has the same
    shape as one of them, as the states of a product or a subset construction do.
    """

    def __init__(self, known: set[Hashable]) -> None:
        self._known = known
        self._shapes = {_shape(state) for state in known if isinstance(state, (frozenset, tuple))}

    def __call__(self, given: object) -> list[Hashable]:
        if isinstance(given, (str, int)):
            return [given]
        if isinstance(given, (frozenset, tuple)) and (given in self._known or _shape(given) in self._shapes):
            return [given]
        if isinstance(given, (set, frozenset)):
            return sorted(given, key=_sort_key)
        if isinstance(given, Iterable) and not isinstance(given, (bytes, Enum)):
            return list(given)
        if given is None and given not in self._known:
            raise TypeError("None is no state; give an empty set for none")
        return [given]


def _shape(state: object) -> tuple[bool, int]:
    """Whether `state` is a tuple, and how deeply tuples and frozensets are nested in it."""
    depth, level = 0, [state]
    while compounds := [part for part in level if isinstance(part, (frozenset, tuple))]:
        depth, level = depth + 1, [part for compound in compounds for part in compound]
    return isinstance(state, tuple), depth


def _require_declared(used: set[str], declared: list[str]) -> None:
    """Raises `Error` if a symbol is used but not declared."""
    if undeclared := used.difference(declared):
        message = f"the symbol {min(undeclared)!r} is not in the alphabet"
        raise Error([unlocated_problem("error", "unknown-symbol", message, "add it, or leave `alphabet=` out")])


def _edges(transitions: object) -> Iterator[Edge]:
    """Reads `{source: {symbol: targets}}`, `{(source, symbol): targets}` or an iterable of triples."""
    if isinstance(transitions, Mapping):
        for key, row in transitions.items():
            if isinstance(row, Mapping):
                yield from ((key, symbol, targets) for symbol, targets in row.items())
            elif isinstance(key, tuple) and len(key) == 2:
                yield key[0], key[1], row
            else:
                raise TypeError(f"{key!r} is no pair of state and symbol, so it must map to a dict by symbol")
    elif isinstance(transitions, Iterable) and not isinstance(transitions, (str, bytes)):
        for edge in sorted(transitions, key=repr) if isinstance(transitions, (set, frozenset)) else transitions:
            if not isinstance(edge, (tuple, list)) or len(edge) != 3:
                raise TypeError(f"a transition is a source, a symbol and a target, not {edge!r}")
            yield edge[0], edge[1], edge[2]
    else:
        raise TypeError("transitions are a dict or an iterable of triples")


def _symbol(given: object) -> str:
    if isinstance(given, (str, int)) and not isinstance(given, bool):
        return str(given)
    raise TypeError(f"a symbol is a string or a whole number, not {given!r}")


def _sort_key(state: object) -> tuple[int, str]:
    """Orders the states of a set, which has no order of its own. Shorter names come first, so q2 precedes q10."""
    name = _name(state)
    return len(name), name


def _name(state: object) -> str:
    """A state's name, with a frozenset written as `{p,q}` and a tuple as `(p,q)`."""
    if isinstance(state, frozenset):
        return "{" + ",".join(map(_name, sorted(state, key=_sort_key))) + "}"
    if isinstance(state, tuple):
        return "(" + ",".join(map(_name, state)) + ")"
    return str(state)


def _unique_names(states: Iterable[Hashable]) -> Iterator[str]:
    """A distinct, non-empty name for each state. Where names would clash, as for 1 and "1", primes are added."""
    taken: set[str] = set()
    for state in states:
        name = _name(state)
        while name in taken or not name:
            name += "'"
        taken.add(name)
        yield name
