"""What the benchmarks share."""

import json
import logging
import os
import platform
import sys
import time
from pathlib import Path

import numpy as np

logging.getLogger("lowtension").setLevel(logging.ERROR)


def data_folder():
    folder = os.environ.get("LOWTENSION_DATA")
    if not folder or not Path(folder).is_dir():
        print("Skipped: LOWTENSION_DATA names no folder of real data.")
        sys.exit(0)
    return Path(folder)


def cases_of(folder):
    return json.loads((folder / "cases.json").read_text())


def timed(work, *arguments, **options):
    """The seconds that `work` takes, and what it returns."""
    started = time.perf_counter()
    value = work(*arguments, **options)
    return time.perf_counter() - started, value


def geometric_mean(values):
    return float(np.exp(np.mean(np.log(values))))


def print_table(header, rows):
    print()
    for row in (header, ["---"] * len(header), *rows):
        print("| " + " | ".join(map(str, row)) + " |", flush=True)


def print_machine():
    print(f"{os.cpu_count()} cores, {platform.machine()}, Python {platform.python_version()}")
