"""Median error of a study with `auto` beside Optuna's default sampler, after the same number of trials.

Needs NumPy, Optuna and a running service:

    python3 src/bench/python/studies_against_optuna.py --url http://127.0.0.1:8080
"""

import argparse
import json
import statistics
import urllib.request

import numpy as np

BOUND = 5


def sphere(z):
    return z @ z


def ellipsoid(z):
    return np.logspace(0, 6, len(z)) @ z**2


def rosenbrock(z):
    x = z + 1
    return np.sum(100 * (x[1:] - x[:-1] ** 2) ** 2 + (x[:-1] - 1) ** 2)


def rastrigin(z):
    return np.sum(z**2 + 10 - 10 * np.cos(2 * np.pi * z))


def ackley(z):
    x = 6 * z
    return 20 + np.e - 20 * np.exp(-0.2 * np.sqrt(np.mean(x**2))) - np.exp(np.mean(np.cos(2 * np.pi * x)))


def steps(z):
    return np.sum(np.rint(4 * z) ** 2)


# function, dimension, rotated
CASES = [
    (rosenbrock, 2, False),
    (rastrigin, 3, True),
    (steps, 4, False),
    (ellipsoid, 4, True),
    (ackley, 5, False),
    (sphere, 8, False),
]


def placed(function, dimension, rotated, seed):
    """The function with its minimum, 0, at a random place."""
    random = np.random.default_rng(seed)
    optimum = random.uniform(-3, 3, dimension)
    turn = np.linalg.qr(random.normal(size=(dimension, dimension)))[0] if rotated else np.eye(dimension)
    return lambda x: float(function(turn @ (np.array(x) - optimum)))


def post(url, body):
    request = urllib.request.Request(url, json.dumps(body).encode(), {"Content-Type": "application/json"})
    with urllib.request.urlopen(request) as response:
        return json.load(response)


def with_extrema(objective, dimension, seed, options):
    variables = [{"name": "x", "size": dimension, "min": -BOUND, "max": BOUND}]
    problem = {"variables": variables, "objectives": [{"name": "error"}]}
    studies = f"{options.url}/api/v1/studies"
    created = post(studies, {"problem": problem, "budget": options.trials, "seed": seed})
    study = f"{studies}/{created['id']}"
    errors = []
    while (asked := post(f"{study}/ask", {"count": 1}))["status"] == "RUNNING":
        for trial in asked["trials"]:
            errors.append(objective(trial["variables"]["x"]))
            post(f"{study}/tell", {"results": [{"id": trial["id"], "objectives": errors[-1:]}]})
    if len(errors) != options.trials:
        raise RuntimeError(f"{study} ended as {asked['status']} after {len(errors)} trials")
    return min(errors)


def with_optuna(objective, dimension, seed, options):
    import optuna

    optuna.logging.set_verbosity(optuna.logging.WARNING)
    study = optuna.create_study(sampler=optuna.samplers.TPESampler(seed=seed))
    study.optimize(
        lambda trial: objective([trial.suggest_float(f"x{j}", -BOUND, BOUND) for j in range(dimension)]),
        n_trials=options.trials,
    )
    return study.best_value


def main():
    optimisers = {"extrema": with_extrema, "optuna": with_optuna}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--url", default="http://127.0.0.1:8080")
    parser.add_argument("--trials", type=int, default=200)
    parser.add_argument("--seeds", type=int, default=5)
    parser.add_argument("--only", choices=optimisers, help="measure one side alone")
    options = parser.parse_args()

    for function, dimension, rotated in CASES:
        row = f"{function.__name__} {dimension}-D{', rotated' if rotated else ''}".ljust(26)
        for name in [options.only] if options.only else optimisers:
            errors = [
                optimisers[name](placed(function, dimension, rotated, seed), dimension, seed, options)
                for seed in range(options.seeds)
            ]
            row += f"{name} {statistics.median(errors):<10.2g}"
        print(row, flush=True)


if __name__ == "__main__":
    main()
