"""Notice when a value leaves the range of doubles."""

import sys
from typing import Any

import numpy as np


class RangeWatch:
    """Silences NumPy's warnings in this thread, and notes any overflow or underflow."""

    def __enter__(self) -> "RangeWatch":
        self.left_range = False
        self._state = np.errstate(all="ignore", over="call", under="call", call=self._note)
        self._state.__enter__()
        return self

    def __exit__(self, *exception: Any) -> None:
        self._state.__exit__(*exception)
        del self._state

    def suspects(self, values: Any) -> Any:
        """Which of the values just computed may have left the range. The note is cleared."""
        self.left_range = False
        sizes = np.absolute(values)
        return (sizes < sys.float_info.min) | (sizes > sys.float_info.max)

    def _note(self, kind: str, flags: int) -> None:
        self.left_range = True
