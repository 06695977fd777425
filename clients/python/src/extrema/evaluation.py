"""Calls the user's function for a trial, and reads what it returns as a result to tell."""

from __future__ import annotations

import copy
import inspect
import math
import traceback
from dataclasses import dataclass
from typing import Any, Callable, Iterable, Mapping

from .errors import TrialStopped
from .trial import Trial


@dataclass(frozen=True)
class Outcome:
    """`result` is an entry of a tell, and `reason` says why it is a failure."""

    result: dict[str, Any]
    reason: str = ""

    @staticmethod
    def failure(trial_id: int, reason: str) -> Outcome:
        return Outcome({"id": trial_id, "failed": True}, reason)


class ResultReader:
    """Reads a number, a sequence of the objectives and then the constraints, or a dict of them by name."""

    def __init__(self, problem: Mapping[str, Any]) -> None:
        self._objectives = len(problem["objectives"])
        self._names = [objective["name"] for objective in problem["objectives"]] + problem.get("constraints", [])

    def read(self, trial_id: int, returned: Any) -> Outcome:
        """Raises TypeError if it has another shape, which is a fault of the program and not of the trial."""
        numbers = self._numbers(returned)
        objectives, constraints = numbers[:self._objectives], numbers[self._objectives:]
        if any(number is not None and not math.isfinite(number) for number in numbers):
            return Outcome.failure(trial_id, f"it gave {returned!r}")
        if len(numbers) != len(self._names) or None in constraints or all(number is None for number in objectives):
            raise self._misshapen(returned)
        return Outcome({"id": trial_id, "objectives": objectives, "constraints": constraints})

    def _numbers(self, returned: Any) -> list[float | None]:
        values = returned.tolist() if hasattr(returned, "tolist") else returned
        try:
            if isinstance(values, Mapping):
                values = [values[name] for name in self._names]
            elif isinstance(values, (str, bytes)) or not isinstance(values, Iterable):
                values = [values]
            return [None if value is None else float(value) for value in values]
        except (KeyError, TypeError, ValueError, OverflowError):
            raise self._misshapen(returned) from None

    def _misshapen(self, returned: object) -> TypeError:
        wanted = "a number" if len(self._names) == 1 else f"{len(self._names)} numbers, in a list or a dict"
        return TypeError(f"a trial's result must be {wanted}, for {', '.join(self._names)}; but it was {returned!r}")


def takes_trial(function: Callable[..., Any], variables: Iterable[Mapping[str, Any]]) -> bool:
    """Whether the function wants the `Trial` too. Raises TypeError if it cannot be called with these variables."""
    try:
        signature = inspect.signature(function)
    except ValueError:  # some built-in functions have none
        return False
    # The service names the fault of a variable that is not a dict with a name.
    conditional = {each["name"]: bool(each.get("when")) for each in variables if "name" in each}
    wants_trial = "trial" in signature.parameters and "trial" not in conditional
    names = [*conditional, *(["trial"] if wants_trial else [])]
    always = [name for name in names if not conditional.get(name)]
    for given, hint in ((names, ""), (always, '; a variable with "when" needs a default, as some trials lack it')):
        try:
            signature.bind(**dict.fromkeys(given))
        except TypeError as mismatch:
            call = ", ".join(f"{name}=..." for name in given)
            name = getattr(function, "__name__", "the function")
            raise TypeError(f"{name} will be called as {name}({call}): {mismatch}{hint}") from None
    return wants_trial


class Evaluation:
    """The user's function, as a function of a trial."""

    def __init__(self, function: Callable[..., Any], problem: Mapping[str, Any]) -> None:
        self._function = function
        self._takes_trial = takes_trial(function, problem["variables"])
        self._reader = ResultReader(problem)

    def __call__(self, trial: Trial) -> Outcome:
        arguments = copy.deepcopy(trial.variables)
        if self._takes_trial:
            arguments["trial"] = trial
        try:
            returned = self._function(**arguments)
        except TrialStopped:
            return Outcome({"id": trial.id, "stopped": True})
        except Exception:
            return Outcome.failure(trial.id, traceback.format_exc().rstrip())
        return self._reader.read(trial.id, returned)
