"""SciPy's side of the comparison; dev.extrema.bench.peers.Program describes the arguments and the output."""

import json
import sys
import time

import numpy as np
from scipy.optimize import differential_evolution

BOUND = 5.12


def main() -> None:
    problem = sys.argv[1]
    dimension, population, budget, runs, first_seed = map(int, sys.argv[2:])
    evaluations = 0

    def objective(points: np.ndarray) -> np.ndarray:
        nonlocal evaluations
        evaluations += points.shape[1]
        terms = points**2
        if problem == "rastrigin":
            terms += 10 - 10 * np.cos(2 * np.pi * points)
        return terms.sum(axis=0)

    answers = []
    start = time.perf_counter()
    for seed in range(first_seed * runs, (first_seed + 1) * runs):
        random = np.random.default_rng(seed)
        result = differential_evolution(
            objective,
            [(-BOUND, BOUND)] * dimension,
            strategy="rand1bin",
            mutation=0.5,
            recombination=0.9,
            init=random.uniform(-BOUND, BOUND, (population, dimension)),
            maxiter=budget // population - 1,
            tol=0,
            polish=False,
            vectorized=True,
            updating="deferred",
            seed=random,
        )
        answers.append([[float(result.fun)]])
    json.dump({"seconds": time.perf_counter() - start, "evaluations": evaluations, "answers": answers}, sys.stdout)


if __name__ == "__main__":
    main()
