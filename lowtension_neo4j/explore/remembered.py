"""What the page was given, under keys by which its later calls name it."""

import secrets
import threading
from typing import TypeVar

_Value = TypeVar("_Value")


class Remembered(dict[str, _Value]):
    def __init__(self, most: int) -> None:
        super().__init__()
        self._most, self._lock = most, threading.Lock()

    def add(self, value: _Value) -> str:
        """Returns its key. The oldest is forgotten when there are too many."""
        key = secrets.token_hex(8)
        with self._lock:
            self[key] = value
            if len(self) > self._most:
                del self[next(iter(self))]
        return key
