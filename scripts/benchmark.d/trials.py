"""The benchmark's parts. Each prints one table."""

import json
import os
import shutil
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path
from typing import Callable, Iterable

from harness import SCRIPTS, SHORTFALL, Solved
from harness import available_memory, heading, in_turn, megabytes, row, solve, timed
from market import Market

HERE = Path(__file__).resolve().parent
ENGINES = ("mapreduce", "direct")

# So few scenarios stand for a history, which is imported and has no model in its manifest.
DAYS = 2500

# Both sides stop at a relative gap of 1e-6.
AGREEMENT = 2e-6

# A peer is stopped at this share of the available memory, before the kernel must kill something.
PEER_MEMORY = 0.8

WIDE = (2000, 10**5)
WIDE_HEAP = "1600m"


@dataclass(frozen=True)
class Setting:
    folder: Path
    repeats: int
    limit: float
    shrink: int

    def market(self, assets: int, scenarios: int) -> Market:
        return Market(assets, max(DAYS, scenarios // self.shrink))


@cache
def has_skfolio() -> bool:
    """Tries the import in another process, since a child's peak memory starts from this one's."""
    return subprocess.run(
        [sys.executable, "-c", "import skfolio"], cwd=HERE, capture_output=True).returncode == 0


def peer(solver: str, file: Path, floor: float, limit: float) -> Solved:
    ran = timed(
        [sys.executable, HERE / "peers.py", file, "--solver", solver, "--min-return", floor], limit,
        memory=PEER_MEMORY * available_memory())
    answer = json.loads(ran.output)
    passes = [{"bytesRead": file.stat().st_size}] * answer["passes"]
    return Solved(ran.seconds, ran.peak_bytes, answer["cvar"], passes)


def require_agreement(market: Market, runs: Iterable[Solved]) -> None:
    cvars = [run.cvar for run in runs]
    if max(cvars) - min(cvars) > AGREEMENT * (max(cvars) + market.floor()):
        sys.exit(f"benchmark: the answers for {market} differ: {cvars}")


def race(setting: Setting, market: Market, solvers: list[str]) -> None:
    file = setting.folder / "scenarios.npy"
    with market.archived(setting.folder) as archive:
        timed([SHORTFALL, "export", archive, "--format", "npy", "--out", file])
        if market.scenarios <= DAYS:
            shutil.rmtree(archive)
            timed([SHORTFALL, "import", file, "--kind", "returns", "--out", archive])
        os.sync()
        floor = market.floor()
        runners: dict[str, Callable[[], Solved]] = {
            solver: partial(peer, solver, file, floor, setting.limit)
            for solver in solvers if solver != "skfolio" or has_skfolio()}
        for engine in ENGINES:
            runners[engine] = partial(solve, archive, "--min-return", floor, "--engine", engine)
        runs = in_turn(runners, setting.repeats)
    file.unlink()
    finished = {name: run for name, run in runs.items() if isinstance(run, Solved)}
    require_agreement(market, finished.values())
    rivals = [run for name, run in finished.items() if name in solvers]
    best = min(rivals, key=lambda run: run.seconds, default=None)
    for name in (*solvers, *ENGINES):
        run = runs.get(name, "not installed")
        if isinstance(run, str):
            row(market, name, run, *[""] * 7)
            continue
        figures = [run.seconds, len(run.jobs), run.total("bytesRead"), run.peak_bytes]
        ratios = [""] * 4
        if name in ENGINES and best:
            theirs = [best.seconds, len(best.jobs), best.total("bytesRead"), best.peak_bytes]
            ratios = [f"{other / own:.1f}" for other, own in zip(theirs, figures)]
        row(market, name, f"{run.seconds:.2f}", len(run.jobs), *map(megabytes, figures[2:]),
            *ratios)


def peers(setting: Setting) -> None:
    heading("Against the peers", "assets × scenarios", "solver", "seconds", "passes", "MB read",
            "peak MB", "× faster", "× fewer passes", "× less read", "× less memory")
    for assets, scenarios in ((40, 10**6), (100, 10**6), (40, 10**7)):
        race(setting, setting.market(assets, scenarios), ["level", "skfolio"])
    race(setting, setting.market(500, 10**5), ["level", "dual", "skfolio"])
    race(setting, Market(500, DAYS), ["dual", "skfolio"])


def raw_read(archive: Path) -> float:
    buffer = bytearray(128 * 1024)
    start = time.perf_counter()
    for part in archive.glob("part-*.avro"):
        with part.open("rb", buffering=0) as stream:
            while stream.readinto(buffer):
                pass
    return time.perf_counter() - start


def one_pass(setting: Setting) -> None:
    """A job's own time, from the run's record: its discrete gradient, sketch and checksums."""
    market = setting.market(40, 10**7)
    cores = sorted(os.sched_getaffinity(0))[:2]
    heading(f"One pass over {market}", "what", "seconds", "× the raw read", "× one core's speed")

    def job_seconds(archive: Path, count: int) -> float:
        pinned = ["taskset", "--cpu-list", ",".join(map(str, cores[:count]))]
        run = solve(archive, "--min-return", market.floor(), "--engine", "direct",
                    launcher=[*pinned, SHORTFALL])
        return float(statistics.median(job["seconds"] for job in run.jobs))

    with market.archived(setting.folder) as archive:
        os.sync()
        turns = [(raw_read(archive), job_seconds(archive, 1), job_seconds(archive, 2))
                 for _ in range(setting.repeats)]
    raw, one, two = (statistics.median(turn[k] for turn in turns) for k in range(3))
    row("raw read, one core", f"{raw:.3f}", "", "")
    row("a job, one core", f"{one:.3f}", f"{one / raw:.2f}", "")
    row("a job, two cores", f"{two:.3f}", "", f"{one / two:.2f}")


def growth(setting: Setting) -> None:
    heap = "128m"
    heading(f"Growth, on MapReduce with a heap of {heap}", "assets × scenarios", "seconds", "jobs",
            "MB shuffled a job", "peak MB")
    for scenarios in (10**6, 10**7, 10**8):
        market = setting.market(10, scenarios)
        with market.archived(setting.folder) as archive:
            os.sync()
            runner = partial(solve, archive, "--min-return", market.floor(), heap=heap)
            run = in_turn({"dg": runner}, setting.repeats)["dg"]
        assert isinstance(run, Solved)
        row(market, f"{run.seconds:.2f}", len(run.jobs),
            f"{run.total('bytesShuffled') / len(run.jobs) / 1e6:.1f}", megabytes(run.peak_bytes))


def wide(setting: Setting) -> None:
    market = setting.market(*WIDE)
    heading(f"{market}, on MapReduce with a heap of {WIDE_HEAP}", "command", "seconds", "jobs",
            "peak MB")
    options: dict[str, list[object]] = {
        "risk": ["--weights", "equal", "--beta", "0.95,0.99"],
        "optimize": ["--min-return", market.floor()],
        "frontier": ["--points", 10],
    }
    with market.archived(setting.folder) as archive:
        os.sync()
        runs = in_turn({
            command: partial(solve, archive, *words, command=command, heap=WIDE_HEAP)
            for command, words in options.items()}, setting.repeats)
    for command, run in runs.items():
        assert isinstance(run, Solved)
        row(f"`{command}`", f"{run.seconds:.1f}", len(run.jobs), megabytes(run.peak_bytes))


def drawing(setting: Setting) -> None:
    market = setting.market(40, 10**6)
    heading(f"Drawing {market}", "program", "seconds", "× NumPy's time")
    archive, file = setting.folder / "drawn", setting.folder / "drawn.npy"
    ours, theirs = [], []
    for _ in range(setting.repeats):
        theirs.append(timed(
            [sys.executable, HERE / "market.py", market.assets, market.scenarios, file]).seconds)
        file.unlink()
        ours.append(timed([SHORTFALL, *market.generate(setting.folder), "--out", archive]).seconds)
        shutil.rmtree(archive)
    numpy, own = statistics.median(theirs), statistics.median(ours)
    row("NumPy", f"{numpy:.2f}", "")
    row("`generate`", f"{own:.2f}", f"{own / numpy:.2f}")


def hot_loop(setting: Setting) -> None:
    print("\n## The hot loop, by JMH\n", flush=True)
    subprocess.run(["mvn", "-B", "-q", "-Dquick", "-Pjmh", "test-compile", "exec:exec"],
                   cwd=SCRIPTS.parent, check=True)
