"""Writing a file whole or not at all."""

from __future__ import annotations

import contextlib
import os
import shutil
import sys

from ._problems import Error, Problem


def replace(path: os.PathLike[str], contents: bytes) -> None:
    """Writes beside the file and renames, keeping a symbolic link and the old file's owner and permissions."""
    try:
        if os.path.exists(path) and not os.path.isfile(path):
            with open(path, "ab") as device:
                device.write(contents)
        else:
            _replace(os.path.realpath(path), contents)
    except OSError as cause:
        message = f"cannot write it: {cause.strerror}"
        raise Error([Problem("error", "unwritable", message, None, os.fspath(path), None, message)]) from cause


def _replace(target: str, contents: bytes) -> None:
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
    """Only root can give a file away. Anyone else keeps at least its group, if they are in it."""
    if sys.platform != "win32":
        for owner in (old.st_uid, -1):
            with contextlib.suppress(OSError):
                os.fchown(descriptor, owner, old.st_gid)
                return
