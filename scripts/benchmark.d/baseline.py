"""Times this checkout against another build of Shortfall, to show what a change gained or cost."""

import os
import shutil
import statistics
from functools import partial
from pathlib import Path

from harness import SCRIPTS, SHORTFALL, Solved, heading, in_turn, megabytes, row, solve, timed
from trials import DAYS, ENGINES, WIDE, WIDE_HEAP, Setting, require_agreement

SIZES = ((10, 10**6), (10, 10**7), (10, 10**8), (40, 10**6), (100, 10**6), (40, 10**7),
         (500, 10**5), (500, DAYS), WIDE)


def compare(setting: Setting, launcher: Path) -> None:
    """The baseline always has the JVM's default heap, since it may need more than ours."""
    heading("Against the baseline", "assets × scenarios", "engine", "seconds", "baseline's",
            "× faster", "jobs", "baseline's", "peak MB", "baseline's")
    for size in SIZES:
        market = setting.market(*size)
        with market.archived(setting.folder) as archive:
            os.sync()
            for engine in ENGINES:
                run = partial(solve, archive, "--min-return", market.floor(), "--engine", engine)
                ours, theirs = in_turn({
                    "ours": partial(run, heap=WIDE_HEAP if size == WIDE else None),
                    "theirs": partial(run, launcher=[launcher.resolve()]),
                }, setting.repeats).values()
                assert isinstance(ours, Solved) and isinstance(theirs, Solved)
                require_agreement(market, [ours, theirs])
                row(market, engine, f"{ours.seconds:.2f}", f"{theirs.seconds:.2f}",
                    f"{theirs.seconds / ours.seconds:.2f}", len(ours.jobs), len(theirs.jobs),
                    megabytes(ours.peak_bytes), megabytes(theirs.peak_bytes))


def start(setting: Setting, launcher: Path) -> None:
    """Commands with so little to do that their time is their start-up."""
    heading("Start-up against the baseline", "command", "seconds", "baseline's", "× its time")
    prices: list[object] = [
        SCRIPTS.parent / "docs/example/prices.csv", "--kind", "prices", "--missing", "drop-rows"]
    archive, run, out = (setting.folder / name for name in ("history", "run", "out"))
    timed([SHORTFALL, "import", *prices, "--out", archive])
    timed([launcher, "optimize", archive, "--out", run])
    commands: dict[str, list[object]] = {
        "--version": [],
        "import": [*prices, "--out", out],
        "generate": ["--model", SCRIPTS.parent / "conf/paper.yaml", "--scenarios", 9, "--out", out],
        "inspect": [archive],
        "risk": [archive, "--weights", "equal", "--out", out],
        "optimize": [archive, "--engine", "direct", "--out", out],
        "verify": [archive],
        "replay": [run]}

    def seconds(program: Path, command: str) -> float:
        shutil.rmtree(out, ignore_errors=True)
        return timed([program, command, *commands[command]]).seconds

    for command in commands:
        turns = [(seconds(SHORTFALL, command), seconds(launcher, command))
                 for _ in range(5 * setting.repeats)]
        own, theirs = (statistics.median(times) for times in zip(*turns))
        row(f"`{command}`", f"{own:.3f}", f"{theirs:.3f}", f"{own / theirs:.2f}")
    for folder in (archive, run, out):
        shutil.rmtree(folder, ignore_errors=True)
