"""HiGHS in a process of its own, since it cannot be interrupted and prints to stdout."""

import atexit
import os
import pickle
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from typing import Any

_POLL_SECONDS = 0.1
_idle: list["subprocess.Popen[bytes]"] = []


def call(name: str, waiting: Any, **arguments: Any) -> Any:
    """What `scipy.optimize`'s function of that name returns. `waiting` may raise, to stop it."""
    worker = _worker()
    with ThreadPoolExecutor(1) as thread:
        try:
            answer = thread.submit(_ask, worker, name, arguments)
            while True:
                waiting()
                try:
                    outcome = answer.result(_POLL_SECONDS)
                    break
                except TimeoutError:
                    continue
        except BaseException:
            worker.kill()
            worker.wait()
            raise
    _idle.append(worker)
    if isinstance(outcome, Exception):
        raise outcome
    return outcome


def _worker() -> "subprocess.Popen[bytes]":
    try:
        while (worker := _idle.pop()).poll() is not None:
            pass
    except IndexError:
        # With -P, this folder's modules do not hide those of the same name.
        command = [sys.executable, "-P", __file__]
        pipe = subprocess.PIPE
        return subprocess.Popen(command, stdin=pipe, stdout=pipe, start_new_session=True)
    return worker


def _ask(worker: Any, name: str, arguments: dict[str, Any]) -> Any:
    try:
        pickle.dump((name, arguments), worker.stdin)
        worker.stdin.flush()
        return pickle.load(worker.stdout)
    except (EOFError, OSError, pickle.UnpicklingError):
        # What ends it unasked is the system, for want of memory.
        return MemoryError()


@atexit.register
def _dismiss() -> None:
    while _idle:
        worker = _idle.pop()
        worker.kill()
        worker.communicate()


def _serve() -> None:
    replies = os.fdopen(os.dup(1), "wb")
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
    from scipy import optimize

    while sys.stdin.buffer.peek():  # type: ignore[union-attr]
        name, arguments = pickle.load(sys.stdin.buffer)
        try:
            outcome = getattr(optimize, name)(**arguments)
        except Exception as error:
            outcome = error
        try:
            pickle.dump(outcome, replies)
            replies.flush()
        except BrokenPipeError:
            os._exit(0)


if __name__ == "__main__":
    _serve()
