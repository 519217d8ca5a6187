"""python peers.py PEER FILE COLUMNS ARGUMENT: times a peer on a file of float32 rows, and prints JSON."""

import json
import sys
from statistics import median
from time import perf_counter

import numpy as np


def timed(run):
    start = perf_counter()
    result = run()
    return 1000 * (perf_counter() - start), result


def run_kmedoids(costs, p):
    import kmedoids

    runs = [timed(lambda: kmedoids.fasterpam(costs, int(p), random_state=seed, n_cpu=1)) for seed in range(3)]
    totals = [costs[fit.medoids].min(axis=0).sum(dtype=float) for _, fit in runs]
    return {"ms": median(ms for ms, _ in runs), "cost": median(totals)}


def run_spopt(costs, p):
    """Building the model is timed too, since every user of spopt waits for it."""
    import pulp
    from spopt.locate import PMedian

    costs, weights = costs.astype(float), np.ones(len(costs))
    solver = pulp.HiGHS(msg=False, threads=1)
    ms, model = timed(lambda: PMedian.from_cost_matrix(costs, weights, p_facilities=int(p)).solve(solver))
    return {"ms": ms, "cost": round(model.problem.objective.value())}


def distances(vectors):
    matrix = vectors @ vectors.T
    squares = matrix.diagonal().copy()
    matrix *= -2
    matrix += squares[:, None]
    matrix += squares
    np.maximum(matrix, 0, out=matrix)
    return np.sqrt(matrix, out=matrix)


def blas():
    try:
        from threadpoolctl import threadpool_info
    except ImportError:
        return "its BLAS is unknown without threadpoolctl"
    pools = [pool for pool in threadpool_info() if pool["user_api"] == "blas"]
    return ", ".join(f"{pool['internal_api']} {pool.get('architecture', '')}".strip() for pool in pools)


def run_numpy(vectors, path):
    times = []
    for _ in range(3):
        ms, matrix = timed(lambda: distances(vectors))
        times.append(ms)
    matrix.tofile(path)
    return {"ms": median(times), "blas": blas()}


peer, file, columns, argument = sys.argv[1:]
rows = np.fromfile(file, np.float32).reshape(-1, int(columns))
print(json.dumps({"kmedoids": run_kmedoids, "spopt": run_spopt, "numpy": run_numpy}[peer](rows, argument)))
