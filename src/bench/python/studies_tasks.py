"""The tasks of studies_against_optuna.py. Each is made from a seed, which moves its optimum or splits its data."""

import math
import warnings
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Callable, Iterator, Optional

import numpy as np

Variables = dict[str, Any]


@dataclass
class Task:
    """`loss` is the regret where the optimum is known, and a model's validation error where it is not.

    A task with a `curve`, which gives the loss after each step, has its poor trials stopped early.
    """

    variables: list[Variables]
    loss: Callable[[Variables], float]
    trials: int
    workers: int = 1
    noise: float = 0
    curve: Optional[Callable[[Variables], Iterator[float]]] = None
    steps: Callable[[Variables], int] = lambda point: 1


def reals(count: int, low: float, high: float) -> list[Variables]:
    return [{"name": f"x{j}", "min": low, "max": high} for j in range(count)]


def vector(point: Variables) -> Any:
    return np.array([point[f"x{j}"] for j in range(len(point)) if f"x{j}" in point])


def log(name: str, low: float, high: float) -> Variables:
    return {"name": name, "min": low, "max": high, "scale": "log"}


def whole(name: str, low: int, high: int) -> Variables:
    return {"name": name, "type": "integer", "min": low, "max": high}


# Each function of the offset from its minimum, with its dimension and whether it is rotated.
SMOOTH: dict[str, tuple[Callable[[Any], Any], int, bool]] = {
    "rosenbrock": (lambda z: np.sum(100 * (z[1:] + 1 - (z[:-1] + 1) ** 2) ** 2 + z[:-1] ** 2), 2, False),
    "rastrigin": (lambda z: np.sum(z**2 + 10 - 10 * np.cos(2 * np.pi * z)), 3, True),
    "steps": (lambda z: np.sum(np.rint(4 * z) ** 2), 4, False),
    "ellipsoid": (lambda z: np.logspace(0, 6, len(z)) @ z**2, 4, True),
    "ackley": (
        lambda z: 20 + np.e - 20 * np.exp(-1.2 * np.sqrt(np.mean(z**2))) - np.exp(np.mean(np.cos(12 * np.pi * z))),
        5,
        False,
    ),
    "sphere": (lambda z: z @ z, 8, False),
}


def smooth(name: str, seed: int) -> Task:
    function, dimension, rotated = SMOOTH[name]
    random = np.random.default_rng(seed)
    optimum = random.uniform(-3, 3, dimension)
    turn = np.linalg.qr(random.normal(size=(dimension, dimension)))[0] if rotated else np.eye(dimension)
    return Task(reals(dimension, -5, 5), lambda point: float(function(turn @ (vector(point) - optimum))), 200)


def labels(seed: int) -> Task:
    """Twelve labels, a tenth apart in worth, each with a best place of its own for two reals."""
    random = np.random.default_rng(seed)
    names = [f"label{k}" for k in range(12)]
    offsets = dict(zip(names, random.permutation(12) / 10))
    shared = random.uniform(0.25, 0.75, 2)
    centres = {name: shared + random.uniform(-0.1, 0.1, 2) for name in names}

    def loss(point: Variables) -> float:
        return float(offsets[point["label"]] + 3 * np.sum((vector(point) - centres[point["label"]]) ** 2))

    return Task([{"name": "label", "values": names}, *reals(2, 0, 1)], loss, 40)


def well(dimension: int, seed: int) -> Callable[[Variables], float]:
    """A smooth, tilted well of depth 1, which flattens far from its bottom."""
    random = np.random.default_rng(seed)
    optimum = random.uniform(0.2, 0.8, dimension)
    turn = np.linalg.qr(random.normal(size=(dimension, dimension)))[0]
    steepness = np.linspace(2, 12, dimension)
    return lambda point: 1 - 1 / float(1 + steepness @ (turn @ (vector(point) - optimum)) ** 2)


def eight_workers(seed: int) -> Task:
    return Task(reals(5, 0, 1), well(5, seed), 80, workers=8)


def noisy(seed: int) -> Task:
    return Task(reals(3, 0, 1), well(3, seed), 80, noise=0.1)


class Split:
    """One of scikit-learn's data sets, in rows to train on and rows to judge by."""

    def __init__(self, data: str, rows: int, seed: int) -> None:
        from sklearn import datasets, model_selection, preprocessing

        warnings.filterwarnings("ignore", module="sklearn")
        features, target = getattr(datasets, "load_" + data)(return_X_y=True)
        self.train, test, self.known, wanted = model_selection.train_test_split(
            preprocessing.scale(features), target, train_size=rows, random_state=seed
        )
        self.test, self.wanted = test[:500], wanted[:500]

    def rms_error(self, predicted: Any) -> float:
        return float(np.sqrt(np.mean((predicted - self.wanted) ** 2)))

    def log_loss(self, model: Any) -> float:
        chances = model.predict_proba(self.test)[np.arange(len(self.wanted)), self.wanted]
        return float(-np.mean(np.log(np.maximum(chances, np.finfo(float).eps))))


def svr(seed: int) -> Task:
    from sklearn.svm import SVR

    data = Split("diabetes", 220, seed)
    variables = [log("C", 0.01, 1e4), log("gamma", 1e-5, 10), log("epsilon", 0.01, 100)]

    def loss(point: Variables) -> float:
        return data.rms_error(SVR(**point).fit(data.train, data.known).predict(data.test))

    return Task(variables, loss, 40)


def svc(seed: int) -> Task:
    from sklearn.svm import SVC

    data = Split("digits", 200, seed)
    variables = [log("C", 0.001, 1000), log("gamma", 1e-6, 1), {"name": "kernel", "values": ["poly", "rbf", "sigmoid"]}]
    return Task(variables, lambda point: 1 - SVC(**point).fit(data.train, data.known).score(data.test, data.wanted), 40)


def boosting(seed: int, stopped: bool = False) -> Task:
    from sklearn.ensemble import GradientBoostingRegressor

    data = Split("diabetes", 220, seed)
    variables = [
        log("learning_rate", 0.003, 1),
        whole("n_estimators", 5, 40),
        whole("max_depth", 1, 6),
        whole("min_samples_leaf", 1, 40),
        {"name": "subsample", "min": 0.3, "max": 1},
    ]

    def fitted(point: Variables) -> Any:
        return GradientBoostingRegressor(random_state=0, **point).fit(data.train, data.known)

    def curve(point: Variables) -> Iterator[float]:
        return map(data.rms_error, fitted(point).staged_predict(data.test))

    task = Task(variables, lambda point: data.rms_error(fitted(point).predict(data.test)), 40)
    return replace(task, curve=curve, steps=lambda point: point["n_estimators"]) if stopped else task


def network(seed: int, stopped: bool = False) -> Task:
    from sklearn.neural_network import MLPClassifier

    data = Split("digits", 200, seed)
    variables = [
        log("learning_rate_init", 1e-4, 1),
        log("alpha", 1e-6, 10),
        whole("hidden_layer_sizes", 4, 48),
        {"name": "activation", "values": ["logistic", "relu", "tanh"]},
    ]
    epochs = 20

    def loss(point: Variables) -> float:
        return data.log_loss(MLPClassifier(max_iter=epochs, random_state=0, **point).fit(data.train, data.known))

    def curve(point: Variables) -> Iterator[float]:
        model = MLPClassifier(random_state=0, **point)
        return (data.log_loss(model.partial_fit(data.train, data.known, range(10))) for _ in range(epochs))

    return Task(variables, loss, 40, curve=curve if stopped else None, steps=lambda point: epochs)


def crashing(seed: int) -> Task:
    """The loss falls towards a slanted edge, beyond which it is NaN."""
    random = np.random.default_rng(seed)
    best = random.uniform(0.35, 0.65, 3)
    across = random.normal(size=3)
    across *= 0.3 / np.linalg.norm(across)

    def loss(point: Variables) -> float:
        offset = vector(point) - best
        return math.nan if offset @ across > 0 else float(np.sum((offset - across) ** 2) - across @ across)

    return Task(reals(3, 0, 1), loss, 50)


TASKS: dict[str, Callable[[int], Task]] = {
    **{task.__name__: task for task in (svr, svc, boosting, network, labels, eight_workers, noisy, crashing)},
    **{task.__name__ + "_stopped": partial(task, stopped=True) for task in (boosting, network)},
    **{name: partial(smooth, name) for name in SMOOTH},
}
