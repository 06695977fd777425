"""The way in to a service."""

from __future__ import annotations

import hashlib
import json
import os
import urllib.parse
from contextlib import suppress
from typing import Any, Callable, Iterator, Mapping, Sequence, TypeVar

from .comparisons import Comparisons
from .errors import ExtremaError
from .evaluation import takes_trial
from .fields import READING_FIELDS, Table, Tables, api_fields, plan_form
from .fit_fields import fit_form
from .job import Fit, Job
from .study import LEASE_SECONDS, Study
from .transport import Transport, to_json

J = TypeVar("J", bound=Job)

DEFAULT_URL = "http://127.0.0.1:8080"
PROBLEM_FIELDS = "objectives constraints rules noisy kind optima changeEvery informed referencePoint".split()


class Client(Comparisons):
    """Further keywords of its methods are fields of the API's request: `target_value` is sent as `targetValue`."""

    def __init__(self, url: str | None = None, api_key: str | None = None, *, retry_seconds: float = 300) -> None:
        """By default the address and key are in EXTREMA_URL and EXTREMA_API_KEY.

        Once the service has answered, a call is tried again for `retry_seconds` while it is away or busy.
        """
        self._transport = Transport(
            url or os.environ.get("EXTREMA_URL") or DEFAULT_URL,
            os.environ.get("EXTREMA_API_KEY") if api_key is None else api_key,
            retry_seconds,
        )

    def minimize(
        self,
        function: Callable[..., Any],
        variables: Sequence[Mapping[str, Any]],
        budget: int,
        *,
        workers: int = 1,
        processes: bool = False,
        vectorized: bool = False,
        progress: bool = True,
        lease_seconds: float = LEASE_SECONDS,
        **fields: Any,
    ) -> Study:
        """Seeks the function's lowest value in `budget` trials: `create_study`, then `Study.optimize`."""
        takes_trial(function, variables, vectorized)  # a mismatch should leave no empty study behind
        study = self.create_study(variables, budget=budget, workers=workers, **fields)
        return study.optimize(
            function,
            workers=workers,
            processes=processes,
            vectorized=vectorized,
            progress=progress,
            lease_seconds=lease_seconds,
        )

    def maximize(
        self, function: Callable[..., Any], variables: Sequence[Mapping[str, Any]], budget: int, **options: Any
    ) -> Study:
        """As `minimize`, for the highest value."""
        return self.minimize(function, variables, budget, goal="maximize", **options)

    def create_study(
        self, variables: Sequence[Mapping[str, Any]], *, goal: str = "minimize", resume: bool = False, **fields: Any
    ) -> Study:
        """The fields are those of a study and of its problem, such as `budget`, `seed`, `rules` and `noisy`.

        Args:
            goal: that of each objective which states none. `objectives` may be just names, and is by default one.
            resume: go on with the study that an earlier call made under this `name`, raising its budget to this one.
        """
        request = api_fields(fields)
        problem = {name: request.pop(name) for name in PROBLEM_FIELDS if name in request}
        objectives = problem.get("objectives", [{}])
        problem["objectives"] = [
            {"goal": goal, **({"name": each} if isinstance(each, str) else each)}
            for each in ([objectives] if isinstance(objectives, str) else objectives)
        ]
        request["problem"] = {"variables": variables, **problem}
        return self._resume(request) if resume else self._post_study(request)

    def _post_study(self, request: Mapping[str, Any], key: str | None = None) -> Study:
        study = Study(self._transport, self._transport.call("POST", "studies", request, key=key))
        study._log_warnings()
        return study

    def _resume(self, request: Mapping[str, Any]) -> Study:
        """A tag tells whether the problem is the same, as the service stores it with every default filled in."""
        name = request.get("name")
        if not name:
            raise ValueError("resume=True finds a study by its name, so give name= too")
        tag = "problem-" + _digest(request["problem"])[:12]
        earlier = next((study for study in self.studies(name=name) if study.data["request"].get("name") == name), None)
        if earlier is None:
            tagged = {**request, "tags": [*request.get("tags", ()), tag]}
            return self._post_study(tagged, key=_digest(tagged))  # programs that start together get one study
        stored = earlier.data["request"]
        if tag not in stored.get("tags", ()):
            raise ExtremaError(
                f"The study named {name!r} was made for another problem, or without resume=True."
                f" Choose another name, or go on with it as it is: client.study({earlier.id!r}).optimize(function)"
            )
        if request.get("budget", 0) > stored.get("budget", 0):
            earlier.update(budget=request["budget"])
        return earlier

    def study(self, id: str) -> Study:
        return Study(self._transport, self._transport.call("GET", "studies/" + _segment(id)))

    def studies(self, **filters: str) -> Iterator[Study]:
        """Newest first. The filters are `status`, `algorithm`, `tag`, and `name`, which matches any part of one."""
        return (Study(self._transport, data) for data in self._transport.items("studies", **filters))

    def solve(
        self,
        problem: Mapping[str, Any] | None = None,
        *,
        tables: Tables | None = None,
        wait: bool = True,
        **fields: Any,
    ) -> Job:
        """Solves a problem written as formulas, or a `benchmark`. Ctrl-C during the wait cancels the job.

        Args:
            tables: its sets and data: a workbook's path, a list of paths, or paths, dicts and DataFrames by name.
        """
        request = api_fields({"problem": problem, **fields})
        form = {name: request.pop(name) for name in READING_FIELDS if name in request and tables is not None}
        body = request if tables is None else plan_form(tables, {"request": to_json(request), **form})
        return self._see_through(Job(self._transport, self._transport.call("POST", "jobs", body)), wait)

    def fit(self, table: Table, model: str | Sequence[str], *, wait: bool = True, **fields: Any) -> Fit:
        """Fits equations of the table's columns, in which every other name is a parameter.

        Args:
            model: an equation; or lines, in one text or a list, with more equations, rates and starts.
            fields: those of the form, such as `loss`, `sigma`, `sigma_is_absolute`, `trials`, `time` and `by`;
                `bounds` and `starts`, as texts or as `{"k": (0, None)}` and `{"k": 0.1}`; the problem's `rates`,
                `variables`, `constraints` and `definitions`; and a job's.
        """
        body = fit_form(table, model, fields)
        return self._see_through(Fit(self._transport, self._transport.call("POST", "fits", body)), wait)

    def _see_through(self, job: J, wait: bool) -> J:
        try:
            return job.wait() if wait else job
        except KeyboardInterrupt:
            with suppress(ExtremaError):
                self._transport.call("POST", f"jobs/{job.id}/cancel", hurried=True)
            raise

    def job(self, id: str) -> Job:
        """It is a `Fit` if it fits a model."""
        data = self._transport.call("GET", "jobs/" + _segment(id))
        return (Fit if "fit" in data["request"].get("problem", {}) else Job)(self._transport, data)

    def request(self, method: str, path: str, body: object = None, **query: object) -> Any:
        """Calls any route below /api/v1, such as `request("GET", "algorithms")`, with the same retries and errors."""
        return self._transport.call(method.upper(), path.lstrip("/"), body, query=query)


def _segment(id: str) -> str:
    if not id.strip():
        raise ValueError("the id is empty")
    return urllib.parse.quote(id.strip(), safe="")


def _digest(value: object) -> str:
    return hashlib.sha256(json.dumps(json.loads(to_json(value)), sort_keys=True).encode()).hexdigest()
