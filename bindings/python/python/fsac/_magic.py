"""The cell magic `%%fsa`. It runs the `fsac` command, so it has every flag that the command has."""

from __future__ import annotations

import os
import shlex
import subprocess
import sys
from typing import TYPE_CHECKING, Any

from ._fsac import Automaton, compile
from ._problems import Error, Problem

if TYPE_CHECKING:
    from IPython.core.interactiveshell import InteractiveShell

_COMMANDS = ("compile", "explain", "info", "check", "run", "words", "index", "find", "get", "fmt")
_CHOOSES_OUTPUT = ("--emit", "--style", "--output", "-o")
_FOR_FILES = ("pdf", "slides", "binary")


class _CellError(Error):
    """Shown as the command printed it, since a traceback would say nothing about the cell."""

    def _render_traceback_(self) -> list[str]:
        return [problem.render() for problem in self.problems]


def register(shell: InteractiveShell) -> None:
    def fsa(line: str, cell: str) -> None:
        """Compiles the cell and shows its figure: `%%fsa [COMMAND] [FLAGS] [--as NAME]`.

        The command and the flags are those of `fsac`, as in `%%fsa --stage dfa --emit table` or
        `%%fsa explain --algorithm minimize`. `--as NAME` also keeps the automaton in a variable.
        """
        arguments = shlex.split(line)
        command = arguments.pop(0) if arguments and arguments[0] in _COMMANDS else "compile"
        variable = _take(arguments, "--as")
        if variable is not None:
            shell.push({variable: _automaton(command, arguments, cell)})  # type: ignore[no-untyped-call]
        _show(command, arguments, cell)

    shell.register_magic_function(fsa, "cell")


def _take(arguments: list[str], flag: str) -> str | None:
    for argument in arguments:
        if argument.startswith(f"{flag}="):
            arguments.remove(argument)
            return argument.split("=", 1)[1]
    if flag not in arguments[:-1]:
        return None
    position = arguments.index(flag)
    del arguments[position]
    return arguments.pop(position)


def _value(arguments: list[str], flag: str) -> str | None:
    return _take(list(arguments), flag)


def _run(command: str, arguments: list[str], cell: str) -> subprocess.CompletedProcess[bytes]:
    # The blank line stands for the magic's own, so that a problem has the line number of the cell.
    return subprocess.run(
        [sys.executable, "-m", "fsac", command, "-", *arguments],
        input=f"\n{cell}".encode(errors="replace"),
        capture_output=True,
        env={**os.environ, "NO_COLOR": "1"},
        check=False,
    )


def _messages(done: subprocess.CompletedProcess[bytes]) -> str:
    return done.stderr.decode(errors="replace").replace("[stdin:", "[cell:").replace(" stdin: ", " ")


def _checked(command: str, arguments: list[str], cell: str) -> subprocess.CompletedProcess[bytes]:
    done = _run(command, arguments, cell)
    # A rejected word has the status 1 too, but it is an answer.
    if done.returncode == 0 or (done.returncode == 1 and done.stdout):
        return done
    raise _CellError([_first_problem(command, arguments, cell, _messages(done))])


def _first_problem(command: str, arguments: list[str], cell: str, rendered: str) -> Problem:
    import json

    for line in _run(command, ["--message-format", "json", *arguments], cell).stderr.splitlines():
        found = json.loads(line) if line.startswith(b"{") else {}
        if found.get("severity") in ("error", "failed"):
            span = next(iter(found["spans"]), None)
            place = (span["line"], span["column_start"], span["column_end"]) if span else None
            return Problem(found["severity"], found["code"], found["message"], found["help"], "cell", place, rendered)
    return Problem("error", "usage", rendered.strip().removeprefix("error: "), None, None, None, rendered)


def _automaton(command: str, arguments: list[str], cell: str) -> Automaton:
    """What `compile` shows, and for another command the cell's minimal DFA."""
    reading = [part for flag in ("--name", "--from") if (value := _value(arguments, flag)) for part in (flag, value)]
    spec = _checked("compile", [*reading, "--stage", "source", "--emit", "fsa"], cell).stdout.decode()
    shown = arguments if command == "compile" else []
    options: dict[str, Any] = {name: _value(shown, f"--{name}") for name in ("stage", "epsilon", "names")}
    options |= {name: f"--{name}" in shown for name in ("complete", "reverse", "subscripts")}
    if options["stage"] == "all":
        del options["stage"]
    return compile(spec, **options)


def _show(command: str, arguments: list[str], cell: str) -> None:
    from IPython.display import display

    chooses_output = any(argument.split("=")[0] in _CHOOSES_OUTPUT for argument in arguments)
    emit = _value(arguments, "--emit")
    if not chooses_output and command in ("compile", "explain"):
        emit = "svg" if command == "compile" else "fragment"
        arguments = [*arguments, "--emit", emit]
    done = _checked(command, arguments, cell)
    sys.stderr.write(_messages(done))
    kind = {"svg": "image/svg+xml", "fragment": "text/html", "png": "image/png"}.get(emit or "")
    if kind and done.stdout:
        data = done.stdout if emit == "png" else done.stdout.decode()
        display({kind: data, "text/plain": f"<fsac {emit}>"}, raw=True)  # type: ignore[no-untyped-call]
    elif emit in _FOR_FILES and done.stdout:
        sys.stderr.write(f"A cell cannot show `--emit {emit}`, so name a file with -o.\n")
    else:
        sys.stdout.write(done.stdout.decode(errors="replace"))
