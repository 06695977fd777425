#!/usr/bin/env python3
"""Tunes the training of a small model with two workers, and stops the trials that lag behind.

The model is a polynomial, fitted to a noisy wave by stochastic gradient descent. Too large a rate makes it diverge,
which raises OverflowError: that trial fails, and the study goes on.
"""
import math
import random
from typing import List

from extrema import Client, Trial

EPOCHS = 12
chance = random.Random(1)
POINTS = [(x, math.sin(3 * x) + chance.gauss(0, 0.1)) for x in (chance.uniform(-1, 1) for _ in range(120))]
TRAINING, VALIDATION = POINTS[:80], POINTS[80:]


def predict(weights: List[float], x: float) -> float:
    return sum(weight * x**power for power, weight in enumerate(weights))


def train(trial: Trial, rate: float, degree: int, optimizer: str, momentum: float = 0) -> float:
    weights = [0.0] * (degree + 1)
    speeds = [0.0] * (degree + 1)
    for epoch in range(1, EPOCHS + 1):
        for x, y in TRAINING:
            error = predict(weights, x) - y
            for power in range(degree + 1):
                speeds[power] = momentum * speeds[power] - rate * error * x**power
                weights[power] += speeds[power]
        loss = sum((predict(weights, x) - y) ** 2 for x, y in VALIDATION) / len(VALIDATION)
        trial.report(epoch, loss)
    return loss


VARIABLES = [
    {"name": "rate", "min": 1e-4, "max": 2, "scale": "log"},
    {"name": "degree", "type": "integer", "min": 1, "max": 9},
    {"name": "optimizer", "values": ["plain", "momentum"]},
    {"name": "momentum", "min": 0.5, "max": 0.95, "step": 0.05, "when": {"optimizer": ["momentum"]}},
]

if __name__ == "__main__":
    study = Client().minimize(train, VARIABLES, budget=30, workers=2, objectives=["loss"], name="Train a polynomial")
    print("best settings:", study.best.variables)
    print("trials stopped early:", study.data["progress"]["stopped"])
    print("validation loss:", study.best.objectives[0])
