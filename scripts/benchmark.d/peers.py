#!/usr/bin/env python3
"""The peers: minimum-CVaR solvers on NumPy and SciPy (HiGHS), and skfolio's.

    peers.py SCENARIOS.npy --solver level --beta 0.95 [--min-return R] [--max-weight U]

SCENARIOS.npy holds returns, one row a scenario. Weights are long-only and sum to one.
Prints one JSON object: cvar, var, weights, seconds (loading included), passes over the data.

  primal   the Rockafellar-Uryasev LP, as the Python portfolio libraries pose it
  dual     its dual by simplex: the best LP route in Beliakov and Bagirov (2006)
  kelley   cutting planes (Kuenzi-Bay and Mayer), the family MATLAB and fortitudo.tech use
  level    cutting planes with level projection
  skfolio  skfolio's MeanRisk with its default solver, Clarabel; needs skfolio
"""
import argparse
import json
import time
from dataclasses import dataclass
from typing import Callable

import numpy as np
import scipy.sparse as sparse
from scipy.optimize import linprog, nnls

GAP = 1e-6
TIGHT = {"primal_feasibility_tolerance": 1e-9, "dual_feasibility_tolerance": 1e-9}

# skfolio gives Clarabel a tenth of CVaR to minimise, and for an objective below 1 both of
# Clarabel's gaps are absolute. So skfolio's default of 1e-9 allows an error of 1e-8 in CVaR, which
# is over GAP for a CVaR under 0.01. These allow a tenth of that.
CLARABEL = {"tol_gap_abs": 1e-10, "tol_gap_rel": 1e-10, "tol_feas": 1e-9}


@dataclass(frozen=True)
class Problem:
    returns: np.ndarray
    beta: float
    min_return: float | None
    max_weight: float | None
    rows: np.ndarray  # the same two, as rows @ w <= limits
    limits: np.ndarray

    @property
    def tail(self) -> float:
        return tail_size(len(self.returns), self.beta)


def tail_size(count: int, beta: float) -> float:
    return round(count * (1 - beta), 7)


def pose(returns: np.ndarray, beta: float, min_return: float | None = None,
         max_weight: float | None = None) -> Problem:
    n = returns.shape[1]
    rows, limits = [np.zeros((0, n))], [np.zeros(0)]
    if min_return is not None:
        rows.append(-returns.mean(axis=0)[None])
        limits.append(np.array([-min_return]))
    if max_weight is not None:
        rows.append(np.eye(n))
        limits.append(np.full(n, max_weight))
    return Problem(returns, beta, min_return, max_weight, np.vstack(rows), np.concatenate(limits))


def var_cvar(losses: np.ndarray, beta: float) -> tuple[float, float]:
    tail = tail_size(len(losses), beta)
    rank = len(losses) - int(tail) - 1
    var = np.partition(losses, rank)[rank]
    return float(var), float(var + np.maximum(losses - var, 0).sum() / tail)


def primal(p: Problem) -> tuple[np.ndarray, int]:
    q, n = p.returns.shape
    excess = sparse.hstack([-p.returns, -np.ones((q, 1)), -sparse.identity(q)])
    mandate = sparse.hstack([sparse.csr_matrix(p.rows), sparse.csr_matrix((len(p.rows), q + 1))])
    lower = np.r_[np.zeros(n), -np.inf, np.zeros(q)]
    solved = linprog(np.r_[np.zeros(n), p.tail, np.ones(q)],
                     A_ub=sparse.vstack([excess, mandate]), b_ub=np.r_[np.zeros(q), p.limits],
                     A_eq=np.r_[np.ones(n), np.zeros(q + 1)][None], b_eq=[1],
                     bounds=np.c_[lower, np.full(n + q + 1, np.inf)])
    return solved.x[:n], 1


def dual(p: Problem) -> tuple[np.ndarray, int]:
    q, n = p.returns.shape
    m = len(p.rows)
    solved = linprog(np.r_[np.zeros(q), -1, p.limits],
                     A_ub=np.hstack([p.returns.T, np.ones((n, 1)), -p.rows.T]), b_ub=np.zeros(n),
                     A_eq=np.r_[np.ones(q), np.zeros(m + 1)][None], b_eq=[p.tail],
                     bounds=np.c_[np.r_[np.zeros(q), -np.inf, np.zeros(m)],
                                  np.r_[np.ones(q), np.full(m + 1, np.inf)]],
                     method="highs-ds", options={"presolve": False})
    return -solved.ineqlin.marginals, 1


def cut(p: Problem, weights: np.ndarray) -> np.ndarray:
    """The gradient g of CVaR: it is g @ weights here, and at least g @ w at any w."""
    gains = p.returns @ weights
    whole = int(p.tail)
    worst = np.argpartition(gains, whole)[:whole + 1]
    total = p.returns[np.sort(worst[:whole])].sum(axis=0)
    return -(total + (p.tail - whole) * p.returns[worst[whole]]) / p.tail


def project(point: np.ndarray, rows: np.ndarray, limits: np.ndarray) -> np.ndarray | None:
    """The nearest point with rows @ w <= limits and the same sum; None if rounding defeats it."""
    centred = rows - rows.mean(axis=1, keepdims=True)
    norms = np.maximum(np.linalg.norm(centred, axis=1), 1e-300)
    slack = (limits - rows @ point) / norms
    scale = max(-slack.min(), 1e-300)
    system = np.vstack([-(centred / norms[:, None]).T, -slack / scale])
    target = np.r_[np.zeros(len(point)), 1]
    residual = system @ nnls(system, target, maxiter=100_000)[0] - target
    if abs(residual[-1]) < 1e-14:
        return None
    nearest = point - scale * residual[:-1] / residual[-1]
    return nearest if ((rows @ nearest - limits) / norms).max() < 1e-9 else None


def cutting_planes(p: Problem, level: bool) -> tuple[np.ndarray, int]:
    n = p.returns.shape[1]
    best = np.full(n, 1 / n)
    cuts, upper = cut(p, best)[None], np.inf
    while True:
        master = linprog(np.r_[np.zeros(n), 1],
                         A_ub=np.block([[cuts, -np.ones((len(cuts), 1))],
                                        [p.rows, np.zeros((len(p.rows), 1))]]),
                         b_ub=np.r_[np.zeros(len(cuts)), p.limits],
                         A_eq=np.r_[np.ones(n), 0][None], b_eq=[1],
                         bounds=[(0, None)] * n + [(None, None)], options=TIGHT)
        if upper - master.fun <= max(GAP * abs(master.fun), 2e-9):
            return best, len(cuts)
        trial = None
        if level and upper < np.inf:
            aim = upper - 0.5 * (upper - master.fun)
            trial = project(best, np.vstack([cuts, p.rows, -np.eye(n)]),
                            np.r_[np.full(len(cuts), aim), p.limits, np.zeros(n)])
        trial = master.x[:n] if trial is None else trial
        cuts = np.vstack([cuts, cut(p, trial)])
        if cuts[-1] @ trial < upper:
            best, upper = trial, cuts[-1] @ trial


def mean_risk(p: Problem) -> tuple[np.ndarray, int]:
    # Imported here, so that the other peers neither need skfolio nor wait for it to load.
    from skfolio import RiskMeasure
    from skfolio.optimization import MeanRisk, ObjectiveFunction

    model = MeanRisk(
        objective_function=ObjectiveFunction.MINIMIZE_RISK, risk_measure=RiskMeasure.CVAR,
        cvar_beta=p.beta, min_return=p.min_return, budget=1.0, min_weights=0.0,
        max_weights=1.0 if p.max_weight is None else p.max_weight,
        solver="CLARABEL", solver_params=CLARABEL)
    return model.fit(p.returns).weights_, 1


SOLVERS: dict[str, Callable[[Problem], tuple[np.ndarray, int]]] = {
    "primal": primal,
    "dual": dual,
    "kelley": lambda p: cutting_planes(p, level=False),
    "level": lambda p: cutting_planes(p, level=True),
    "skfolio": mean_risk,
}


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("scenarios")
    parser.add_argument("--solver", choices=SOLVERS, default="level")
    parser.add_argument("--beta", type=float, default=0.95)
    parser.add_argument("--min-return", type=float)
    parser.add_argument("--max-weight", type=float)
    args = parser.parse_args()
    start = time.perf_counter()
    problem = pose(np.load(args.scenarios), args.beta, args.min_return, args.max_weight)
    weights, passes = SOLVERS[args.solver](problem)
    var, cvar = var_cvar(-(problem.returns @ weights), args.beta)
    print(json.dumps({"cvar": cvar, "var": var, "seconds": time.perf_counter() - start,
                      "passes": passes, "weights": weights.tolist()}))


if __name__ == "__main__":
    main()
