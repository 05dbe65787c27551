"""Where the real data is: Debian's `dict-freedict-*` packages, and the folder WNPIVOT_DATA."""

import os
from functools import cache
from pathlib import Path

from wnpivot.resources.store import Store, find_data

DICTD = Path(os.environ.get("WNPIVOT_DICTD", "/usr/share/dictd"))


def freedict(pair: str) -> Path:
    path = DICTD / f"freedict-{pair}.index"
    if not path.is_file():
        raise SystemExit(f"{path} is missing. Install Debian's dict-freedict-{pair}.")
    return path


@cache
def data_file(name: str) -> Path:
    found = find_data(Store(), name)
    if not found:
        raise SystemExit(f"{name} is missing. Put it in the folder that WNPIVOT_DATA names.")
    return found[0]
