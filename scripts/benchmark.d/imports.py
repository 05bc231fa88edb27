"""Times `import` of Parquet against pyarrow and NumPy, in a heap of 1 GB."""

import json
import os
import shutil
import statistics
import sys
from functools import partial
from pathlib import Path
from typing import Callable

import numpy as np

from harness import SHORTFALL, heading, row, timed
from trials import HERE, Setting

HEAP = "1g"

# Each table's name, its rows at full size, and the options that import it.
TABLES: tuple[tuple[str, str, int, list[str]], ...] = (
    ("wide", "40 assets × {:,} scenarios", 10**7, []),
    ("trades", "{:,} trades × 1,000 scenarios", 10**6,
     ["--layout", "vectors", "--vector-column", "pnl", "--group-by", "book"]))

# A table with a row in each file takes the same jobs, so its time is their start-up.
FEWEST_ROWS = 8


def ours(table: Path, options: list[str], cores: int, means: list[float]) -> float:
    chosen = ",".join(map(str, sorted(os.sched_getaffinity(0))[:cores]))
    out = table.with_name("archive")
    ran = timed(["taskset", "--cpu-list", chosen, SHORTFALL, "import", table, "--kind", "returns",
                 *options, "--json", "--out", out], heap=HEAP)
    shutil.rmtree(out)
    means[:] = json.loads(ran.output)["means"]
    return ran.seconds


def theirs(name: str, table: Path, means: list[float]) -> float:
    out = table.with_name("scenarios.npy")
    seconds = timed([sys.executable, HERE / "tables.py", name, "save", table, out]).seconds
    means[:] = np.load(out, mmap_mode="r").mean(axis=0)
    out.unlink()
    return seconds


def medians(setting: Setting, name: str, rows: int, options: list[str]) -> list[float]:
    """Returns the seconds of the peer, of two cores and of one."""
    table = setting.folder / name
    timed([sys.executable, HERE / "tables.py", name, "write", table, rows])
    os.sync()
    own: list[float] = []
    peer: list[float] = []
    runners: list[Callable[[], float]] = [
        partial(theirs, name, table, peer),
        partial(ours, table, options, 2, own), partial(ours, table, options, 1, own)]
    turns = [[run() for run in runners] for _ in range(setting.repeats)]
    shutil.rmtree(table)
    if not np.allclose(own, peer, rtol=0, atol=1e-9 * np.abs(peer).max()):
        sys.exit(f"benchmark: the assets' means in the table {name} differ")
    return [statistics.median(times) for times in zip(*turns)]


def compare(setting: Setting) -> None:
    heading(f"Import of Parquet, with a heap of {HEAP}", "table", "peer", "two cores", "one core",
            "× the peer's time", "× one core's speed", "of the full time, start-up aside")
    for name, title, full, options in TABLES:
        sizes = (full // setting.shrink, full // setting.shrink // 10, FEWEST_ROWS)
        times = [medians(setting, name, rows, options) for rows in sizes]
        start = times[-1][1]
        for rows, (peer, two, one) in zip(sizes, times):
            row(title.format(rows), f"{peer:.2f}", f"{two:.2f}", f"{one:.2f}", f"{two / peer:.2f}",
                f"{one / two:.2f}", f"{(two - start) / (times[0][1] - start):.2f}")
