#!/usr/bin/env python3
"""A price that follows shifting demand: price.py [ALGORITHM]

Each trial offers one price to a simulated market, whose mood changes every season without a word to the study.
"""
import math
import random
import sys

from extrema import Client

COST = 4
TRIALS_A_SEASON = 150
WILLINGNESS_BY_SEASON = [12, 15, 20, 17, 10, 8]
chance = random.Random(1)


def expected_profit(price, willingness):
    return (price - COST) * 1000 * math.exp(-((price / willingness) ** 2))


study = Client().create_study(
    [{"name": "price", "min": COST, "max": 30}],
    objectives=[{"name": "profit", "goal": "maximize"}],
    kind="dynamic",
    noisy=True,
    name="A price that follows demand",
    algorithm=sys.argv[1] if len(sys.argv) > 1 else "auto",
    seed=1,
)

print("season  advised   ideal  share of the ideal profit")
for season, willingness in enumerate(WILLINGNESS_BY_SEASON, 1):
    # If you know when the market has changed, say so: study.announce_change()
    for _ in range(TRIALS_A_SEASON):
        (trial,) = study.ask()
        profit = expected_profit(trial.variables["price"], willingness) * chance.gauss(1, 0.01)
        study.tell(trial, profit)
    advised = study.best.variables["price"]
    ideal = (COST + math.sqrt(COST**2 + 2 * willingness**2)) / 2
    share = expected_profit(advised, willingness) / expected_profit(ideal, willingness)
    print(f"{season:6} {advised:8.2f} {ideal:7.2f} {share:6.3f}")
study.cancel()
