"""Writes output files atomically, so that a failure never leaves a half-written file."""

from __future__ import annotations

import contextlib
import os
import shutil
import sys

from ._problems import Problem, error


def replace(path: os.PathLike[str], contents: bytes) -> None:
    """Writes `contents` to `path`, or raises an `Error` that is an `OSError` too.

    A regular file is replaced atomically and keeps its owner and permissions. A symbolic link is followed, and stays a
    link. A device or a pipe cannot be replaced, so it is appended to.
    """
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            with open(path, "ab") as device:
                device.write(contents)
        else:
            _write_and_rename(os.path.realpath(path), contents)
    except OSError as cause:
        message = f"cannot write it: {cause.strerror} (os error {getattr(cause, 'winerror', None) or cause.errno})"
        raise error([Problem("error", "unwritable", message, None, os.fspath(path), None, message)]) from cause


def _write_and_rename(target: str, contents: bytes) -> None:
    """Writes a temporary file in the folder of `target`, and renames it to `target`."""
    temporary = os.path.join(os.path.dirname(target), f".fsac-{os.urandom(6).hex()}")
    try:
        with open(temporary, "xb") as file:
            with contextlib.suppress(FileNotFoundError):
                _keep_owner(file.fileno(), os.stat(target))
                shutil.copymode(target, temporary)
            file.write(contents)
        os.replace(temporary, target)
    finally:
        with contextlib.suppress(FileNotFoundError):
            os.remove(temporary)


def _keep_owner(descriptor: int, old: os.stat_result) -> None:
    """Gives the open file the owner and group of the old one, as far as that is allowed.

    Only root can change the owner. For anyone else the second attempt sets just the group, which works if they are a
    member of it.
    """
    if sys.platform != "win32":
        for owner in (old.st_uid, -1):
            with contextlib.suppress(OSError):
                os.fchown(descriptor, owner, old.st_gid)
                return
