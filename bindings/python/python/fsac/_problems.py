"""Errors and warnings. The native half makes these."""

from __future__ import annotations

_EXTENSIONS = (".fsa", ".fsb", ".jff", ".dot", ".gv", ".att", ".mata", ".txt", ".csv", ".tsv", ".gz")


class Problem:
    """An error or a warning: what is wrong, where, and what to do.

    `severity` is "error", "warning", or "failed" for an assertion. `code` names its kind, and keeps its
    name in later releases. `line` and `column` count from 1, and are None if it has no place.
    """

    __module__ = "fsac"

    def __init__(
        self,
        severity: str,
        code: str,
        message: str,
        help: str | None,
        file: str | None,
        place: tuple[int, int, int] | None,
        rendered: str,
    ) -> None:
        self.severity = severity
        self.code = code
        self.message = message
        self.help = help
        self.file = file
        self.line = place[0] if place else None
        self.column = place[1] if place else None
        self.end_column = place[2] if place else None
        self._rendered = rendered

    def render(self) -> str:
        """With the marked line drawn, as the `fsac` command prints it."""
        return self._rendered

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line, self.column) if part is not None)
        return (f"{place}: " if place else "") + self.message + (f" ({self.help})" if self.help else "")

    def __repr__(self) -> str:
        return f"<fsac.Problem {self.severity} {self.code}: {self}>"


class _Reported(Exception):
    def __init__(self, problems: list[Problem]) -> None:
        super().__init__(problems)
        self.problems = problems
        self._worst = [problem for problem in problems if problem.severity != "warning"] or problems
        first = self._worst[0]
        self.code, self.message, self.help = first.code, first.message, first.help
        self.file, self.line, self.column = first.file, first.line, first.column

    def __str__(self) -> str:
        return "\n".join(map(str, self._worst))


class Error(_Reported):
    """Anything that fsac cannot do.

    `problems` lists all that it found. `code`, `message`, `help`, `file`, `line` and `column` are those
    of the first error.
    """

    __module__ = "fsac"


class InputWarning(_Reported, UserWarning):
    """Work was done, but perhaps not as it was meant. It has the attributes of `Error`."""

    __module__ = "fsac"


def warn(problem: Problem, stacklevel: int = 2) -> None:
    import warnings

    # Native code has no frame, so the caller's is the next.
    warnings.warn(InputWarning([problem]), stacklevel=stacklevel)


def plain(severity: str, code: str, message: str, help: str) -> Problem:
    """One that the Python half finds, in no text."""
    return Problem(severity, code, message, help, None, None, f"{severity}: {message} ({help})")


def warn_of_file_name(text: str, help: str) -> None:
    """A name would be read as a list of one word. The disk is not asked, since the text may be a student's."""
    if "\n" not in text and text.lower().endswith(_EXTENSIONS):
        warn(plain("warning", "wrong-format", f"{text!r} is read as text, and not as a file's name", help), 3)
