"""Median loss of a study with `auto` beside Optuna's multivariate TPE, after the same number of trials.

Needs scikit-learn, Optuna, the client in clients/python and a running service:

    PYTHONPATH=clients/python/src python3 src/bench/python/studies_against_optuna.py [TASK...]
"""

import argparse
import heapq
import json
import math
import statistics
import warnings
from typing import Any, Optional

import numpy as np
from studies_tasks import TASKS, Task, Variables


class WithOptuna:
    def __init__(self, task: Task, seed: int) -> None:
        import optuna

        optuna.logging.set_verbosity(optuna.logging.ERROR)
        warnings.simplefilter("ignore", optuna.exceptions.ExperimentalWarning)
        self.task = task
        self.states = optuna.trial.TrialState
        sampler = optuna.samplers.TPESampler(seed=seed, multivariate=True, constant_liar=task.workers > 1)
        self.study = optuna.create_study(sampler=sampler, pruner=optuna.pruners.MedianPruner())

    def ask(self) -> tuple[Any, Variables]:
        trial = self.study.ask()
        for variable in self.task.variables:
            if "values" in variable:
                trial.suggest_categorical(variable["name"], variable["values"])
            else:
                suggest = trial.suggest_int if variable.get("type") == "integer" else trial.suggest_float
                suggest(variable["name"], variable["min"], variable["max"], log="scale" in variable)
        return trial, trial.params

    def should_stop(self, trial: Any, step: int, value: float) -> bool:
        trial.report(value, step)
        return bool(trial.should_prune())

    def tell(self, trial: Any, value: Optional[float]) -> None:
        if value is None or math.isnan(value):
            self.study.tell(trial, state=self.states.PRUNED if value is None else self.states.FAIL)
        else:
            self.study.tell(trial, value)

    def answer(self) -> tuple[Variables, Any]:
        return self.study.best_params, None


class WithExtrema:
    def __init__(self, task: Task, seed: int) -> None:
        from extrema import Client

        self.study = Client().create_study(
            task.variables, budget=task.trials, workers=task.workers, noisy=task.noise > 0, seed=seed
        )

    def ask(self) -> tuple[Any, Variables]:
        (trial,) = self.study.ask(wait=0)  # an empty answer ends the benchmark
        return trial, trial.variables

    def should_stop(self, trial: Any, step: int, value: float) -> bool:
        from extrema import TrialStopped

        try:
            trial.report(step, value)
        except TrialStopped:
            return True
        return False

    def tell(self, trial: Any, value: Optional[float]) -> None:
        self.study.tell(trial, value, stopped=value is None)

    def answer(self) -> tuple[Variables, Any]:
        recommendation = self.study.recommendation
        return recommendation.variables, recommendation.interval


def evaluate(optimiser: Any, task: Task, trial: Any, point: Variables) -> tuple[Optional[float], int]:
    """The loss, or None if the trial was stopped, and the steps that it took."""
    if task.curve is None:
        return task.loss(point), task.steps(point)
    for step, value in enumerate(task.curve(point), 1):
        if step < task.steps(point) and optimiser.should_stop(trial, step, value):
            return None, step
    optimiser.should_stop(trial, step, value)  # the last report serves later trials
    return value, step


def run(optimiser: Any, task: Task, seed: int) -> dict[str, Any]:
    """Workers of uneven speed share a simulated clock, so results arrive out of turn."""
    random = np.random.default_rng([seed, 1])
    running: list[tuple[float, int, Any, Optional[float]]] = []
    crashes: list[bool] = []
    now = 0.0
    steps_taken = steps_in_full = 0
    while running or len(crashes) < task.trials:
        if len(running) < task.workers and len(crashes) < task.trials:
            trial, point = optimiser.ask()
            loss, steps = evaluate(optimiser, task, trial, point)
            value = None if loss is None else loss + task.noise * random.normal()
            crashes.append(loss is not None and math.isnan(loss))
            steps_taken += steps
            steps_in_full += task.steps(point)
            heapq.heappush(running, (now + random.lognormal(), len(crashes), trial, value))
        else:
            now, _, trial, value = heapq.heappop(running)
            optimiser.tell(trial, value)
    point, interval = optimiser.answer()
    loss = task.loss(point)
    return {
        "loss": loss,
        "late crashes": statistics.mean(crashes[task.trials // 2:]),
        "steps saved": 1 - steps_taken / steps_in_full,
        "covered": bool(task.noise and interval and interval[0] <= loss <= interval[1]),
    }


def summary(name: str, runs: list[dict[str, Any]]) -> str:
    text = f"{statistics.median(run['loss'] for run in runs):.4g}"
    if name == "labels":  # any other label loses at least 0.1
        text += f", right label {sum(run['loss'] < 0.1 for run in runs)}/{len(runs)}"
    if name == "crashing":
        text += f", late crashes {statistics.median(run['late crashes'] for run in runs):.0%}"
    if name.endswith("_stopped"):
        text += f", steps saved {statistics.median(run['steps saved'] for run in runs):.0%}"
    if any(run["covered"] for run in runs):
        text += f", covered {sum(run['covered'] for run in runs)}/{len(runs)}"
    return text


def main() -> None:
    optimisers = {"extrema": WithExtrema, "optuna": WithOptuna}
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("tasks", nargs="*", default=list(TASKS), help="any of " + ", ".join(TASKS))
    parser.add_argument("--seeds", type=int, default=15)
    parser.add_argument("--first-seed", type=int, default=100)
    parser.add_argument("--only", choices=optimisers, help="measure one side alone")
    parser.add_argument("--log", type=argparse.FileType("a"), help="a file to add each run to, as a line of JSON")
    options = parser.parse_args()

    seeds = range(options.first_seed, options.first_seed + options.seeds)
    for name in options.tasks:
        row = name.ljust(18)
        for side in [options.only] if options.only else optimisers:
            tasks = {seed: TASKS[name](seed) for seed in seeds}
            runs = [run(optimisers[side](task, seed), task, seed) for seed, task in tasks.items()]
            row += f"{side} {summary(name, runs):<36}"
            if options.log:
                print(json.dumps({"task": name, "side": side, "runs": runs}), file=options.log, flush=True)
        print(row.rstrip(), flush=True)


if __name__ == "__main__":
    main()
