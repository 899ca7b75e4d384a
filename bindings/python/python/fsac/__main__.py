"""The `fsac` command."""

import signal
import sys

from ._fsac import run_command


def main() -> None:
    """Runs the command line with this process's arguments, and exits with its status."""
    # Python's own handler would delay a Ctrl-C until the native code returns, so the system's default is restored.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    sys.exit(run_command(["fsac", *sys.argv[1:]]))


if __name__ == "__main__":
    main()
