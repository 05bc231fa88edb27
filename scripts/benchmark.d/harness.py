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


class OverLimit(Exception):
    """A process was stopped at its limit of time or memory. The message is a table's cell."""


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


def available_memory() -> int:
    fields = dict(line.split(":") for line in Path("/proc/meminfo").read_text().splitlines())
    return int(fields["MemAvailable"].split()[0]) * 1024


def outgrows(pid: int, memory: float, ended: threading.Event) -> bool:
    """Waits until the process has ended, or holds more than so many bytes."""
    while not ended.wait(0.1):
        try:
            pages = int(Path(f"/proc/{pid}/statm").read_text().split()[1])
        except OSError:
            break
        if pages * os.sysconf("SC_PAGE_SIZE") > memory:
            return True
    return False


def timed(
    command: Sequence[object], limit: Optional[float] = None, heap: Optional[str] = None,
    also_fine: int = 0, memory: Optional[float] = None
) -> Timed:
    """Runs a command, which must end with the exit code 0 or `also_fine`.

    It is killed after `limit` seconds, or once it holds over `memory` bytes.
    """
    environment = ENVIRONMENT | ({"SHORTFALL_OPTS": f"-Xmx{heap}"} if heap else {})
    words = [str(word) for word in command]
    with tempfile.TemporaryFile("w+") as out, tempfile.TemporaryFile("w+") as err:
        start = time.perf_counter()
        process = subprocess.Popen(words, stdout=out, stderr=err, env=environment)
        timer = threading.Timer(limit or threading.TIMEOUT_MAX, process.kill)
        timer.daemon = True
        timer.start()
        ended, too_large = threading.Event(), threading.Event()

        def guard(most: float) -> None:
            if outgrows(process.pid, most, ended):
                too_large.set()
                process.kill()

        if memory:
            threading.Thread(target=guard, args=[memory], daemon=True).start()
        _, status, usage = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - start
        timer.cancel()
        ended.set()
        process.returncode = status
        if status != 0 and too_large.is_set():
            raise OverLimit("out of memory")
        if status != 0 and limit and seconds >= limit:
            raise OverLimit(f"over {limit:.0f}")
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


def in_turn(runners: dict[str, Callable[[], Solved]], repeats: int) -> dict[str, Solved | str]:
    """Returns each runner's median run, or the limit that it passed. Turns even out any drift."""
    runs: dict[str, list[Solved]] = {name: [] for name in runners}
    stopped: dict[str, str] = {}
    for _ in range(repeats):
        for name in [name for name in runners if name not in stopped]:
            try:
                runs[name].append(runners[name]())
            except OverLimit as limit:
                stopped[name] = str(limit)
    return {name: stopped.get(name) or sorted(done, key=lambda run: run.seconds)[repeats // 2]
            for name, done in runs.items()}


def heading(title: str, *columns: str) -> None:
    print(f"\n## {title}\n")
    row(*columns)
    print("|---" * len(columns) + "|")


def row(*cells: object) -> None:
    print("| " + " | ".join(str(cell) for cell in cells) + " |", flush=True)


def megabytes(size: float) -> str:
    return f"{size / 1e6:,.0f}"
