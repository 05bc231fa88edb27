#!/usr/bin/env python3
"""The least CVaR of a long portfolio of few holdings, by HiGHS's mixed-integer solver:

    holdings_peer.py SCENARIOS.npy MOST_HOLDINGS [--beta B] [--gap G]
"""

import argparse
import json

import numpy as np
from scipy import sparse
from scipy.optimize import Bounds, LinearConstraint, milp


def solve(returns: np.ndarray, most: int, beta: float, gap: float) -> float:
    """The variables are the weights, a 0 or 1 for each asset, α, and each scenario's excess."""
    count, assets = returns.shape
    # The solver's tolerances are absolute, so losses are put in a unit that makes them about 1.
    unit = float(np.abs(returns).mean())
    each, ones = sparse.identity(assets), np.ones((1, assets))
    rows = sparse.bmat([
        [returns / unit, None, np.ones((count, 1)), sparse.identity(count)],
        [each, -each, None, None],
        [ones, None, None, None],
        [None, ones, None, None]])
    least = np.r_[np.zeros(count), np.full(assets, -np.inf), 1, 0]
    greatest = np.r_[np.full(count, np.inf), np.zeros(assets), 1, most]
    found = milp(
        np.r_[np.zeros(2 * assets), 1, np.full(count, 1 / (count * (1 - beta)))],
        constraints=LinearConstraint(rows, least, greatest),
        integrality=np.r_[np.zeros(assets), np.ones(assets), np.zeros(count + 1)],
        bounds=Bounds(np.r_[np.zeros(2 * assets), -np.inf, np.zeros(count)],
                      np.r_[np.ones(2 * assets), np.full(count + 1, np.inf)]),
        options={"mip_rel_gap": gap})
    return float(found.fun) * unit


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scenarios")
    parser.add_argument("most", type=int)
    parser.add_argument("--beta", type=float, default=0.95)
    parser.add_argument("--gap", type=float, default=1e-6)
    options = parser.parse_args()
    cvar = solve(np.load(options.scenarios), options.most, options.beta, options.gap)
    print(json.dumps({"cvar": cvar}))


if __name__ == "__main__":
    main()
