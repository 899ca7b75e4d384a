"""The cell magic `%%fsa`. It runs the `fsac` command, so it has every flag that the command has."""

from __future__ import annotations

import os
import re
import subprocess
import sys
from typing import TYPE_CHECKING, Any

from ._fsac import Automaton, compile
from ._problems import Error, Problem

if TYPE_CHECKING:
    from IPython.core.interactiveshell import InteractiveShell

# The commands that the magic's line may begin with.
_COMMANDS = ("compile", "explain", "info", "check", "run", "words", "index", "find", "get", "fmt")
# With none of these flags, the magic chooses a format that the notebook can render.
_OUTPUT_FLAGS = ("--emit", "--style", "--output", "-o")
# Binary outputs that a cell cannot show.
_FILE_ONLY_FORMATS = ("pdf", "slides", "binary")


class _CellError(Error):
    """An error that IPython shows as the command printed it. A Python traceback would say nothing about the cell."""

    def _render_traceback_(self) -> list[str]:
        return [problem.render() for problem in self.problems]


def register(shell: InteractiveShell) -> None:
    """Adds `%%fsa` to `shell`."""
    from IPython.core.magic import no_var_expand

    def fsa(line: str, cell: str) -> None:
        """Compiles the cell and shows its figure: `%%fsa [COMMAND] [FLAGS] [--as NAME]`.

        The command and the flags are those of `fsac`, as in `%%fsa --stage dfa --emit table` or
        `%%fsa explain --algorithm minimize`. `--as NAME` also keeps the automaton in a variable.
        """
        arguments = _split(line)
        command = arguments.pop(0) if arguments and arguments[0] in _COMMANDS else "compile"
        variable = _pop_flag(arguments, "--as")
        if variable is not None:
            shell.push({variable: _cell_automaton(command, arguments, cell)})  # type: ignore[no-untyped-call]
        _show(command, arguments, cell)

    # IPython would replace `{0}` and `$name` in the line by the values of Python expressions.
    shell.register_magic_function(no_var_expand(fsa), "cell")


def _split(line: str) -> list[str]:
    """Splits the magic's line into arguments at white space, and removes the quotes.

    Unlike in a shell, a backslash stays, as in a Windows path, unless it protects a space or a quote. A quote that is
    never closed stays too, as in the state `q'`.
    """
    piece = r"""'(?P<single>[^']*)'|"(?P<double>(?:\\"|[^"])*)"|\\(?P<escaped>[\s'"])|(?P<plain>\S)|\s+"""
    arguments: list[str] = []
    is_in_argument = False
    for found in re.finditer(piece, line):
        if found.lastgroup:
            text = found[found.lastgroup]
            text = text.replace('\\"', '"') if found.lastgroup == "double" else text
            arguments.append((arguments.pop() if is_in_argument else "") + text)
        is_in_argument = found.lastgroup is not None
    return arguments


def _pop_flag(arguments: list[str], flag: str) -> str | None:
    """Removes `flag VALUE` or `flag=VALUE` from `arguments` and returns the value, or None if there is none."""
    for argument in arguments:
        if argument.startswith(f"{flag}="):
            arguments.remove(argument)
            return argument.split("=", 1)[1]
    if flag not in arguments[:-1]:
        return None
    position = arguments.index(flag)
    del arguments[position]
    return arguments.pop(position)


def _flag_value(arguments: list[str], flag: str) -> str | None:
    """The value of `flag`, or None. `arguments` stays as it is."""
    return _pop_flag(list(arguments), flag)


def _run(command: str, arguments: list[str], cell: str) -> subprocess.CompletedProcess[bytes]:
    """Runs an `fsac` command in a new process, with the cell as its standard input."""
    # The added blank line stands for the `%%fsa` line, so that line numbers in messages match those of the cell.
    return subprocess.run(
        [sys.executable, "-m", "fsac", command, "-", *arguments],
        input=f"\n{cell}".encode(errors="replace"),
        capture_output=True,
        env={**os.environ, "NO_COLOR": "1"},
        check=False,
    )


def _messages(done: subprocess.CompletedProcess[bytes]) -> str:
    """The command's errors and warnings, which refer to the input as the cell and not as standard input."""
    return done.stderr.decode(errors="replace").replace("[stdin:", "[cell:").replace(" stdin: ", " ")


def _run_or_raise(command: str, arguments: list[str], cell: str) -> subprocess.CompletedProcess[bytes]:
    """Like `_run`, but raises `_CellError` if the command fails."""
    done = _run(command, arguments, cell)
    # Status 1 with output is an answer, such as a rejected word, and not a failure.
    if done.returncode == 0 or (done.returncode == 1 and done.stdout):
        return done
    raise _CellError([_first_problem(command, arguments, cell, _messages(done))])


def _first_problem(command: str, arguments: list[str], cell: str, rendered: str) -> Problem:
    """Runs a failed command again with JSON messages, to get the code and location of its first error.

    `rendered` is what the first run printed, and is what the user sees.
    """
    import json

    for line in _run(command, ["--message-format", "json", *arguments], cell).stderr.splitlines():
        found = json.loads(line) if line.startswith(b"{") else {}
        if found.get("severity") in ("error", "failed"):
            span = next(iter(found["spans"]), None)
            place = (span["line"], span["column_start"], span["column_end"]) if span else None
            return Problem(found["severity"], found["code"], found["message"], found["help"], "cell", place, rendered)
    return Problem("error", "usage", rendered.strip().removeprefix("error: "), None, None, None, rendered)


def _cell_automaton(command: str, arguments: list[str], cell: str) -> Automaton:
    """The automaton for `--as`: the stage that `compile` shows, or the cell's minimal DFA for any other command."""
    reading = [
        part for flag in ("--name", "--from") if (value := _flag_value(arguments, flag)) for part in (flag, value)
    ]
    spec = _run_or_raise("compile", [*reading, "--stage", "source", "--emit", "fsa"], cell).stdout.decode()
    shown = arguments if command == "compile" else []
    options: dict[str, Any] = {name: _flag_value(shown, f"--{name}") for name in ("stage", "epsilon", "names")}
    options |= {name: f"--{name}" in shown for name in ("complete", "reverse", "subscripts")}
    if options["stage"] == "all":
        del options["stage"]
    return compile(spec, **options)


def _show(command: str, arguments: list[str], cell: str) -> None:
    """Runs the command and shows its output in the notebook: rendered if it is a picture or HTML, else as text."""
    from IPython.display import display

    chooses_output = any(argument.split("=")[0] in _OUTPUT_FLAGS for argument in arguments)
    emit = _flag_value(arguments, "--emit")
    if not chooses_output and command in ("compile", "explain"):
        emit = "svg" if command == "compile" else "fragment"
        arguments = [*arguments, "--emit", emit]
    done = _run_or_raise(command, arguments, cell)
    sys.stderr.write(_messages(done))
    kind = {"svg": "image/svg+xml", "fragment": "text/html", "png": "image/png"}.get(emit or "")
    if kind and done.stdout:
        data = done.stdout if emit == "png" else done.stdout.decode()
        display({kind: data, "text/plain": f"<fsac {emit}>"}, raw=True)  # type: ignore[no-untyped-call]
    elif emit in _FILE_ONLY_FORMATS and done.stdout:
        sys.stderr.write(f"A cell cannot show `--emit {emit}`, so name a file with -o.\n")
    else:
        sys.stdout.write(done.stdout.decode(errors="replace"))
