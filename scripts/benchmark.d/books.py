"""The benchmark's part for many books: `risk --books` beside NumPy."""

import json
import os
import shutil
import statistics
import sys
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from harness import SHORTFALL, heading, megabytes, row, timed
from market import Market
from trials import HERE, Setting

ASSETS = 200
HOLDINGS = 30
BETA = 0.99
HEAP = "2g"
AGREEMENT = 1e-9


@dataclass(frozen=True)
class Trial:
    books: int
    scenarios: int
    in_tree: bool = False
    # NumPy would hold 16 GB of scenarios at 10⁷, and 8 GB of their losses.
    has_peer: bool = True

    def name(self, book: int) -> str:
        return f"Firm/D{book // 100}/T{book // 10}/B{book}" if self.in_tree else f"B{book}"


TRIALS = [
    [Trial(1000, 10**6), Trial(1000, 10**6, in_tree=True, has_peer=False)],
    [Trial(1000, 10**7, has_peer=False)],
    [Trial(10_000, 1000)],
]


def write_books(trial: Trial, folder: Path) -> None:
    """Writes the same long and short amounts as a books file and as the peer's array."""
    random = np.random.default_rng(trial.books)
    amounts = np.zeros((trial.books, ASSETS))
    lines = ["book,asset,amount"]
    for book, held in enumerate(amounts):
        for asset in random.choice(ASSETS, HOLDINGS, replace=False):
            held[asset] = round(random.normal(5e5, 1e6), 2)
            lines.append(f"{trial.name(book)},A{asset + 1},{held[asset]:.2f}")
    (folder / "books.csv").write_text("\n".join(lines) + "\n")
    np.save(folder / "books.npy", amounts)


def require_agreement(ours: str, theirs: str) -> None:
    books, peer = json.loads(ours)["books"], json.loads(theirs)
    for figure in ("var", "cvar"):
        own = [book["risk"][0][figure] for book in books]
        if not np.allclose(own, peer[figure], rtol=AGREEMENT, atol=0):
            sys.exit(f"benchmark: the books' {figure} differs from the peer's")


def race(setting: Setting, trial: Trial, market: Market, archive: Path) -> None:
    folder = setting.folder
    scenarios, out = folder / "scenarios.npy", folder / "run"
    write_books(trial, folder)
    if trial.has_peer:
        timed([SHORTFALL, "export", archive, "--format", "npy", "--out", scenarios])
    os.sync()
    ours, theirs = [], []
    for _ in range(setting.repeats):
        shutil.rmtree(out, ignore_errors=True)
        ours.append(timed([SHORTFALL, "risk", archive, "--books", folder / "books.csv",
                           "--beta", BETA, "--json", "--out", out], heap=HEAP))
        if trial.has_peer:
            theirs.append(timed([sys.executable, HERE / "books_peer.py", scenarios,
                                 folder / "books.npy", "--beta", BETA]))
            require_agreement(ours[-1].output, theirs[-1].output)
    verified = timed([SHORTFALL, "verify", out], heap=HEAP)
    shutil.rmtree(out)
    scenarios.unlink(missing_ok=True)
    result = json.loads(ours[0].output)
    seconds = statistics.median(run.seconds for run in ours)
    peer = statistics.median(run.seconds for run in theirs) if theirs else None
    row(f"{len(result['books']):,}" + (" in a tree" if trial.in_tree else ""), market,
        f"{seconds:.1f}", result["jobs"], megabytes(max(run.peak_bytes for run in ours)),
        f"{verified.seconds:.1f}",
        *([f"{peer:.1f}", f"{peer / seconds:.1f}"] if peer else [""] * 2))


def compare(setting: Setting) -> None:
    heading(f"Books of {HOLDINGS} holdings, on MapReduce with a heap of {HEAP}", "books",
            "assets × scenarios", "seconds", "jobs", "peak MB", "`verify`'s seconds",
            "NumPy's seconds", "× faster")
    for trials in TRIALS:
        market = Market(ASSETS, max(1000, trials[0].scenarios // setting.shrink))
        with market.archived(setting.folder) as archive:
            for trial in trials:
                race(setting, trial, market, archive)
