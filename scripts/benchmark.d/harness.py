"""Times whole processes, and prints Markdown tables."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
import threading
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Callable, Optional, Sequence

SCRIPTS = Path(__file__).resolve().parent.parent
SHORTFALL = SCRIPTS / "shortfall"

# Left to itself, OpenBLAS picks its best kernels and uses every core.
ENVIRONMENT = {key: value for key, value in os.environ.items() if not key.startswith("OPENBLAS_")}


class TimeLimit(Exception):
    """A process was still running at its limit."""


@dataclass(frozen=True)
class Timed:
    seconds: float
    peak_bytes: int
    output: str


@dataclass(frozen=True)
class Solved:
    """One optimisation. `jobs` has an entry for each pass, as in a run's record."""

    seconds: float
    peak_bytes: int
    cvar: float
    jobs: list[dict[str, Any]]

    def total(self, field: str) -> float:
        return float(sum(job[field] for job in self.jobs))


def timed(
    command: Sequence[object], limit: Optional[float] = None, heap: Optional[str] = None,
    also_fine: int = 0
) -> Timed:
    """Runs a command, which must end with the exit code 0 or `also_fine`."""
    environment = ENVIRONMENT | ({"SHORTFALL_OPTS": f"-Xmx{heap}"} if heap else {})
    words = [str(word) for word in command]
    with tempfile.TemporaryFile("w+") as out, tempfile.TemporaryFile("w+") as err:
        start = time.perf_counter()
        process = subprocess.Popen(words, stdout=out, stderr=err, env=environment)
        timer = threading.Timer(limit or threading.TIMEOUT_MAX, process.kill)
        timer.daemon = True
        timer.start()
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        timer.cancel()
        process.returncode = status
        if status != 0 and limit and seconds >= limit:
            raise TimeLimit()
        out.seek(0)
        err.seek(0)
        if os.waitstatus_to_exitcode(status) not in (0, also_fine):
            sys.exit(f"benchmark: this failed: {' '.join(words)}\n{err.read()}")
        return Timed(seconds, usage.ru_maxrss * 1024, out.read())


def solve(
    archive: Path, *options: object, command: str = "optimize",
    launcher: Sequence[object] = (SHORTFALL,), heap: Optional[str] = None
) -> Solved:
    """Runs risk, optimize or frontier. The CVaR is that of the first portfolio and β."""
    out = archive.with_name("run")
    ran = timed([*launcher, command, archive, *options, "--json", "--out", out], heap=heap)
    jobs = json.loads((out / "record.json").read_text())["jobs"]
    shutil.rmtree(out)
    result = json.loads(ran.output)
    first = result.get("points", [result])[0]
    return Solved(ran.seconds, ran.peak_bytes, first["risk"][0]["cvar"], jobs)


def in_turn(runners: dict[str, Callable[[], Solved]], repeats: int) -> dict[str, Optional[Solved]]:
    """Returns each runner's median run; None if it ran out of time. Turns even out any drift."""
    runs: dict[str, list[Solved]] = {name: [] for name in runners}
    for _ in range(repeats):
        for name in list(runs):
            try:
                runs[name].append(runners[name]())
            except TimeLimit:
                del runs[name]
    middle = {name: sorted(runs[name], key=lambda run: run.seconds)[repeats // 2] for name in runs}
    return {name: middle.get(name) for name in runners}


def heading(title: str, *columns: str) -> None:
    print(f"\n## {title}\n")
    row(*columns)
    print("|---" * len(columns) + "|")


def row(*cells: object) -> None:
    print("| " + " | ".join(str(cell) for cell in cells) + " |", flush=True)


def megabytes(size: float) -> str:
    return f"{size / 1e6:,.0f}"
