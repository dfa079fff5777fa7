"""Ending a command that is interrupted, runs out of room or has a bug, without a traceback."""

import atexit
import errno
import os
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import NoReturn

BAD_INPUT = 2
_INTERNAL_ERROR = 70  # the exit status EX_SOFTWARE
_INTERRUPTED = 130
_NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)


@contextmanager
def without_tracebacks() -> Iterator[None]:
    debugging = bool(os.environ.get("TRACEGRAPH_DEBUG"))
    if not debugging:
        sys.unraisablehook = _in_a_finaliser
    try:
        with _interruptible():
            yield
    except MemoryError:
        _end("the memory ran out", "Ask for fewer samples, scenarios or rows at once.", BAD_INPUT)
    except Exception as error:
        if isinstance(error, OSError) and error.errno in _NO_ROOM:
            hint = "Make room on the disk, or name another temporary folder in TMPDIR."
            _end(f"nothing more can be written: {str(error.strerror).lower()}", hint, BAD_INPUT)
        if debugging:
            raise
        hint = "Set TRACEGRAPH_DEBUG=1 to see where, and please report it."
        _end(f"tracegraph failed with {type(error).__name__}: {error}", hint, _INTERNAL_ERROR)


def _end(message: str, hint: str, status: int) -> NoReturn:
    with suppress(OSError):  # the log may be on the disk that is full
        print(f"error: {message}\n  {hint}", file=sys.stderr)
    sys.exit(status)


def _in_a_finaliser(unraisable: "sys.UnraisableHookArgs") -> None:
    """Python would show these and go on. They are echoes of a failure, unless Ctrl-C fell there."""
    if issubclass(unraisable.exc_type, KeyboardInterrupt):
        os._exit(_INTERRUPTED)


@contextmanager
def _interruptible() -> Iterator[None]:
    """Raise KeyboardInterrupt after Ctrl-C, whatever a library has made of it.

    One that is interrupted while it loads often raises an ImportError or a RuntimeError instead.
    """
    usual = signal.getsignal(signal.SIGINT)
    if usual != signal.default_int_handler or threading.current_thread() != threading.main_thread():
        yield  # the caller has other plans for Ctrl-C
        return
    pressed = False

    def interrupt(*_: object) -> NoReturn:
        nonlocal pressed
        pressed = True
        _end_at_once_on_ctrl_c()  # should it be pressed again
        raise KeyboardInterrupt

    signal.signal(signal.SIGINT, interrupt)
    try:
        yield
    finally:
        # Registered last, it runs before the libraries clear up.
        atexit.unregister(_end_at_once_on_ctrl_c)
        atexit.register(_end_at_once_on_ctrl_c)
        signal.signal(signal.SIGINT, usual)
        if pressed:
            raise KeyboardInterrupt


def _end_at_once_on_ctrl_c() -> None:
    signal.signal(signal.SIGINT, signal.SIG_DFL)
