"""Writing a file whole or not at all, and never over one that must be kept."""

import errno
import os
import shutil
import stat
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from tracegraph.reading.text import INPUTS, PathLike, file_error

_OPEN_STREAMS = ("/dev/stdout", "/dev/stderr", "/dev/fd/", "/proc/self/fd/")
_RENAME = "Choose another name."


def write_whole(path: PathLike, content: str | bytes, *, updates: bool = False) -> None:
    """Write beside the target and rename, so that a failure leaves an older file as it was.

    A command may only write over a file that it read if it `updates` that kind of file.
    """
    check_target(path, () if updates else INPUTS.get() or ())
    # The bytes of a file's name that are not UTF-8 become question marks, as on the screen.
    data = content.encode("utf-8", "replace") if isinstance(content, str) else content
    with _as_file_error(path):
        if is_stream(path):
            with Path(path).open("ab") as stream:
                stream.write(data)
        else:
            _replace(_real(path), data)


def check_target(path: PathLike, inputs: Iterable[PathLike]) -> None:
    """Raise an `InputError` if `path` is one of `inputs`, is read-only, or cannot be made."""
    if any(is_same_file(path, file) for file in inputs):
        raise file_error(path, "this is one of the inputs, and is kept", _RENAME)
    with _as_file_error(path):
        if is_stream(path):
            return
        target = _real(path)
        if target.is_dir():
            raise OSError(os.strerror(errno.EISDIR))
        if not stat.S_ISDIR(target.parent.stat().st_mode):
            raise OSError(os.strerror(errno.ENOTDIR))
        if _is_read_only(target):
            raise file_error(path, "the file is read-only, and is kept", _RENAME)
        if not os.access(target.parent, os.W_OK):
            raise OSError("its folder is read-only")


def check_kind(path: PathLike, kind: str, is_of_kind: Callable[[Path], bool]) -> None:
    """Raise an `InputError` if `path` holds anything but a file of this `kind`, as "a baseline"."""
    with _as_file_error(path):
        target = Path(path)
        has_content = not is_stream(path) and target.is_file() and target.stat().st_size > 0
        if has_content and not is_of_kind(target):
            hint = "Put the name of the file to write straight after the option, or delete this."
            raise file_error(path, f"this is not {kind}, and is kept", hint)


def is_same_file(first: PathLike, second: PathLike) -> bool:
    """Whether two names lead to one file, by any link, even if it is yet to be written."""
    try:
        return Path(first).samefile(second)
    except (OSError, ValueError):
        return os.path.normcase(_real(first)) == os.path.normcase(_real(second))


def is_stream(path: PathLike) -> bool:
    """Whether it is a device or a pipe, which is added to and cannot be replaced."""
    if os.fspath(path).startswith(_OPEN_STREAMS):  # the shell may have led it to a file
        return True
    try:
        return Path(path).is_char_device() or Path(path).is_fifo()
    except OSError:
        return False


def _real(path: PathLike) -> Path:
    return Path(os.path.realpath(path))  # `Path.resolve` raises on a loop of links


def _is_read_only(target: Path) -> bool:
    """A rename would replace it all the same, and root has access whatever its mode."""
    try:
        return not (target.stat().st_mode & stat.S_IWUSR and os.access(target, os.W_OK))
    except FileNotFoundError:
        return False


@contextmanager
def _as_file_error(path: PathLike) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        reason = (error.strerror or str(error)).lower()
        raise file_error(path, f"the file cannot be written: {reason}") from None


def _replace(target: Path, data: bytes) -> None:
    draft = target.parent / f".tracegraph-{os.urandom(6).hex()}.tmp"
    try:
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.is_file():
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
