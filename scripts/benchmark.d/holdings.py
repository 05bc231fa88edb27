"""The benchmark's part for a limit on holdings, beside HiGHS's mixed-integer solver."""

import json
import shutil
import statistics
import sys
from pathlib import Path
from typing import Optional

from harness import SHORTFALL, OverLimit, Timed, heading, row, timed
from market import Market
from trials import HERE, Setting

AGREEMENT = 2e-6
STOPPED = 5
# The assets, the scenarios, and the most holdings.
TRIALS = [(30, 1000, 5), (40, 2500, 10), (500, 2500, 50), (40, 10**6, 10)]
MOST_FOR_THE_PEER = 10**4


def peer(scenarios: Path, most: int, limit: float) -> Optional[Timed]:
    try:
        return timed([sys.executable, HERE / "holdings_peer.py", scenarios, most], limit)
    except OverLimit:
        return None


def race(setting: Setting, market: Market, most: int, archive: Path) -> None:
    mandate, scenarios, out = (setting.folder / name for name in ("m.yaml", "x.npy", "run"))
    mandate.write_text(f"holdings: {{max: {most}}}\n")
    has_peer = market.scenarios <= MOST_FOR_THE_PEER
    if has_peer:
        timed([SHORTFALL, "export", archive, "--format", "npy", "--out", scenarios])
    ours: list[Timed] = []
    theirs: list[Optional[Timed]] = []
    for _ in range(setting.repeats):
        shutil.rmtree(out, ignore_errors=True)
        ours.append(timed([SHORTFALL, "optimize", archive, "--mandate", mandate, "--json",
                           "--out", out], also_fine=STOPPED))
        if has_peer and None not in theirs:
            theirs.append(peer(scenarios, most, setting.limit))
    verified = timed([SHORTFALL, "verify", out])
    result = json.loads(ours[0].output)
    nodes = len(json.loads((out / "evidence.json").read_text())["solutions"][0]["tree"]["splits"])
    shutil.rmtree(out)
    scenarios.unlink(missing_ok=True)
    seconds = statistics.median(run.seconds for run in ours)
    against = [f"over {setting.limit:.0f}" if has_peer else "", ""]
    if finished := [run for run in theirs if run]:
        optimum, cvar = json.loads(finished[0].output)["cvar"], result["risk"][0]["cvar"]
        if not result["lowerBound"] * (1 - AGREEMENT) <= optimum <= cvar * (1 + AGREEMENT):
            sys.exit("benchmark: the peer's optimum is not between our bound and our CVaR")
        slower = statistics.median(run.seconds for run in finished)
        against = [f"{slower:.1f}", f"{slower / seconds:.1f}"]
    row(most, market, result["status"], f"{result['gap']:.1%}", f"{nodes:,}", result["jobs"],
        f"{seconds:.1f}", f"{verified.seconds:.1f}", *against)


def compare(setting: Setting) -> None:
    heading("A limit on holdings, on MapReduce", "at most", "assets × scenarios", "status", "gap",
            "nodes", "jobs", "seconds", "`verify`'s seconds", "HiGHS's seconds", "× faster")
    for assets, scenarios, most in TRIALS:
        market = Market(assets, max(1000, scenarios // setting.shrink))
        with market.archived(setting.folder) as archive:
            race(setting, market, most, archive)
