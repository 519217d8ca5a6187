"""python models.py FILE SECONDS: times a peer on each case in a JSON file, and prints JSON."""

import json
import sys
from time import perf_counter

import highspy
import numpy as np
import pulp
from spopt.locate import LSCP, MCLP, PCenter, PMedian

SPOPT = {
    "PCenter": lambda costs, problem: PCenter.from_cost_matrix(costs, problem["p"]),
    "LSCP": lambda costs, problem: LSCP.from_cost_matrix(costs, problem["cutoff"]),
    "MCLP": lambda costs, problem: MCLP.from_cost_matrix(
        costs, np.array(problem["weights"]), problem["cutoff"], problem["p"]
    ),
    "PMedian": lambda costs, problem: PMedian.from_cost_matrix(
        costs, np.array(problem["weights"]), problem["p"], facility_capacities=np.array(problem["capacities"])
    ),
}


def run_spopt(peer, problem, seconds):
    """Building the model is timed too, since every user of spopt waits for it. MCLP's cost is the unserved weight."""
    costs = np.array(problem["costs"], float).T
    start = perf_counter()
    model = SPOPT[peer](costs, problem).solve(pulp.HiGHS(msg=False, threads=1, timeLimit=seconds), results=False)
    ms = 1000 * (perf_counter() - start)
    value = model.problem.objective.value()
    cost = sum(problem["weights"]) - value if peer == "MCLP" else value
    return {"ms": ms, "cost": cost, "ended": model.problem.sol_status == pulp.LpSolutionOptimal}


def run_highs(problem, seconds):
    """The plain formulation: y opens a site, and x is a site's share of a client. Writing it is not timed."""
    costs = np.array(problem["costs"], float)
    sites, clients = costs.shape
    x = sites + np.arange(costs.size).reshape(costs.shape)
    count = sites + costs.size
    highs = highspy.Highs()
    for name, value in {"output_flag": False, "threads": 1, "time_limit": seconds}.items():
        highs.setOptionValue(name, value)
    highs.addVars(count, np.zeros(count), np.ones(count))
    highs.changeColsCost(count, np.arange(count), np.append(problem["openingCosts"], costs))
    whole = count if "capacities" in problem and not problem.get("split") else sites
    highs.changeColsIntegrality(whole, np.arange(whole), np.ones(whole, np.uint8))
    for client in range(clients):
        highs.addRow(1, 1, sites, x[:, client].copy(), np.ones(sites))
    for (site, _), pair in np.ndenumerate(x):
        highs.addRow(-np.inf, 0, 2, [site, pair], [-1, 1])
    for site, capacity in enumerate(problem.get("capacities", [])):
        highs.addRow(-np.inf, 0, clients + 1, [site, *x[site]], [-capacity, *problem["loads"]])
    start = perf_counter()
    highs.run()
    ms = 1000 * (perf_counter() - start)
    ended = highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return {"ms": ms, "cost": highs.getObjectiveValue(), "ended": ended}


def run(peer, problem, seconds):
    return run_highs(problem, seconds) if peer == "HiGHS" else run_spopt(peer, problem, seconds)


with open(sys.argv[1]) as file:
    print(json.dumps([run(case["peer"], case["problem"], float(sys.argv[2])) for case in json.load(file)]))
