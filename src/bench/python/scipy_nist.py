"""SciPy's side of dev.extrema.bench.NistFits: prints the sums of squares that curve_fit reaches, as JSON.

With no start it begins with every parameter at 1, as curve_fit does by default.
"""

import json
import sys
import warnings
from typing import Any

import numpy as np
import scipy
from scipy.optimize import curve_fit

FUNCTIONS = {"exp": np.exp, "log": np.log, "sin": np.sin, "cos": np.cos, "atan": np.arctan, "pi": np.pi}
METHODS: dict[str, dict[str, Any]] = {
    "defaults": {},
    "lm, tight tolerances": {"method": "lm", "ftol": 1e-15, "xtol": 1e-15, "gtol": 1e-15, "maxfev": 20_000},
    "trf, tight tolerances": {"method": "trf", "ftol": 1e-15, "xtol": 1e-15, "gtol": 1e-15, "max_nfev": 5_000},
}


def sum_of_squares(problem: dict[str, Any], start: dict[str, float], options: dict[str, Any]) -> float | None:
    left, right = (compile(side.strip().replace("^", "**"), "model", "eval") for side in problem["model"].split("="))
    names = FUNCTIONS | {name: np.array(column, dtype=float) for name, column in problem["data"].items()}
    observed = eval(left, names)

    def fitted(_: object, *values: float) -> np.ndarray:
        return np.asarray(eval(right, names | dict(zip(start, values))))

    try:
        values, _ = curve_fit(fitted, None, observed, p0=list(start.values()), **options)
    except (RuntimeError, ValueError):
        return None
    total = float(np.sum((fitted(None, *values) - observed) ** 2))
    return total if np.isfinite(total) else None


def main() -> None:
    warnings.simplefilter("ignore")
    with open(sys.argv[1], encoding="utf-8") as file:
        problems = json.load(file)
    sums = {
        f"SciPy {scipy.__version__} curve_fit, {label}": {
            "farStart": {each["name"]: sum_of_squares(each, each["start1"], options) for each in problems},
            "noStart": {
                each["name"]: sum_of_squares(each, dict.fromkeys(each["start1"], 1.0), options) for each in problems
            },
        }
        for label, options in METHODS.items()
    }
    json.dump(sums, sys.stdout)


if __name__ == "__main__":
    main()
