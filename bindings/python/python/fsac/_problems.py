"""The classes of errors and warnings. The Rust code creates them too, in bindings/python/src/problems.rs."""

from __future__ import annotations

# Text that ends in one of these is probably a file's name.
_INPUT_EXTENSIONS = (".fsa", ".fsb", ".jff", ".dot", ".gv", ".att", ".mata", ".txt", ".csv", ".tsv", ".gz")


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
        """The message as the `fsac` command prints it, with the offending line underlined."""
        return self._rendered

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.file, self.line, self.column) if part is not None)
        return (f"{place}: " if place else "") + self.message + (f" ({self.help})" if self.help else "")

    def __repr__(self) -> str:
        return f"<fsac.Problem {self.severity} {self.code}: {self}>"


class _ProblemException(Exception):
    """The base of `Error` and `InputWarning`. Its text lists the errors, or the warnings if there is no error."""

    def __init__(self, problems: list[Problem]) -> None:
        super().__init__(problems)
        self.problems = problems
        self._to_show = [problem for problem in problems if problem.severity != "warning"] or problems
        first = self._to_show[0]
        self.code, self.message, self.help = first.code, first.message, first.help
        self.file, self.line, self.column = first.file, first.line, first.column

    def __str__(self) -> str:
        return "\n".join(map(str, self._to_show))


class Error(_ProblemException):
    """Anything that fsac cannot do.

    `problems` lists all that it found. `code`, `message`, `help`, `file`, `line` and `column` are those
    of the first error.
    """

    __module__ = "fsac"


class FileError(Error, OSError):
    """An `Error` for a file that the operating system refused. It has `errno`, `strerror` and `filename`."""

    def __reduce__(self) -> tuple[object, ...]:
        return error, (self.problems,)


class MissingFileError(FileError, FileNotFoundError):
    """The file does not exist."""


class ForbiddenFileError(FileError, PermissionError):
    """The file may not be read or written."""


class FileIsFolderError(FileError, IsADirectoryError):
    """The path names a folder."""


class FolderIsFileError(FileError, NotADirectoryError):
    """The path leads through a file."""


def error(problems: list[Problem]) -> Error:
    """The exception for `problems`. If the first error is about a file, it is also the `OSError` that `open` raises."""
    plain = Error(problems)
    # Rust ends the text of a system's error like this.
    _, is_from_system, number = plain.message.removesuffix(")").rpartition(" (os error ")
    if plain.code not in ("unreadable", "unwritable") or not is_from_system or not number.isdigit():
        return plain
    import os

    # On Windows the number is Windows' own, which the fourth argument takes. Elsewhere that is ignored.
    cause = OSError(int(number), "", None, int(number))
    kind = next((kind for kind in FileError.__subclasses__() if type(cause) in kind.__bases__), FileError)
    refused = kind(problems)
    refused.errno, refused.strerror, refused.filename = cause.errno, os.strerror(cause.errno or 0), plain.file
    return refused


class InputWarning(_ProblemException, UserWarning):
    """Work was done, but perhaps not as it was meant. It has the attributes of `Error`."""

    __module__ = "fsac"


def warn(problem: Problem, stacklevel: int = 2) -> None:
    """Issues `problem` as an `InputWarning`."""
    import warnings

    # Rust code has no Python stack frame, so level 2 is the user's code that called it.
    warnings.warn(InputWarning([problem]), stacklevel=stacklevel)


def unlocated_problem(severity: str, code: str, message: str, help: str) -> Problem:
    """A problem that the Python code finds itself, and that has no location in any text."""
    return Problem(severity, code, message, help, None, None, f"{severity}: {message} ({help})")


def warn_of_file_name(text: str, help: str) -> None:
    """Warns if `text`, which was passed as the contents of an input, looks like the name of a file.

    It would be read as a list of one word. Whether the file exists is not checked, because the text may come from a
    student.
    """
    if "\n" not in text and text.lower().endswith(_INPUT_EXTENSIONS):
        message = f"{text!r} is read as text, and not as a file's name"
        warn(unlocated_problem("warning", "wrong-format", message, help), stacklevel=3)
