"""Finite automata that draw themselves, worked solutions, grading, and small fast word tables.

    automaton = fsac.regex("(a|b)* abb")
    "babb" in automaton
    automaton.explain("minimize")

    table = fsac.Table.from_words(["form", "formal"])
    table.complete("fo")

`compile`, `load` and `regex` make an `Automaton`. Failures raise `Error`, and `%load_ext fsac` gives a
notebook the cell magic `%%fsa`.
"""

from ._fsac import (
    Automaton,
    Grade,
    Grader,
    Lesson,
    Repair,
    Table,
    Words,
    __version__,
    check,
    compile,
    exercise,
    load,
    regex,
    repair,
)
from ._problems import Error, InputWarning, Problem

__all__ = [
    "Automaton",
    "Error",
    "Grade",
    "Grader",
    "InputWarning",
    "Lesson",
    "Problem",
    "Repair",
    "Table",
    "Words",
    "__version__",
    "check",
    "compile",
    "exercise",
    "load",
    "load_ipython_extension",
    "regex",
    "repair",
]

# This stands in for `typing.TYPE_CHECKING`, because importing `typing` would take longer than importing fsac.
TYPE_CHECKING = False
if TYPE_CHECKING:
    from IPython.core.interactiveshell import InteractiveShell


def load_ipython_extension(shell: "InteractiveShell") -> None:
    """Adds the cell magic `%%fsa`. IPython calls this for `%load_ext fsac`."""
    from ._magic import register

    register(shell)
