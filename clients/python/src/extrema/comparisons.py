"""The client's methods for experiments."""

from __future__ import annotations

import json
import os
import shutil
import sys
import urllib.parse
from pathlib import Path
from typing import Any, Iterator, Mapping, Sequence, Union

from .errors import ExtremaError
from .experiment import Experiment
from .fields import api_fields
from .own_runs import Algorithm, Journal, Order, digest, fingerprint, make_runs
from .transport import Transport, to_json

# An id, or an entry as the API has it.
Entry = Union[str, Mapping[str, Any]]

# Of all uploads together, and of one, so that they stay well within what the service takes.
ROWS_IN_ALL = 400_000
ROWS_AN_UPLOAD = 100_000


class Comparisons:
    """A part of `Client`."""

    _transport: Transport

    def create_experiment(
        self,
        algorithms: Sequence[Entry] | None = None,
        benchmarks: Sequence[Entry] | None = None,
        *,
        wait: bool = True,
        **fields: Any,
    ) -> Experiment:
        """Runs algorithms of the service. The fields are as for `compare`. Ctrl-C ends the wait, not the experiment."""
        request = self._experiment_request(algorithms, benchmarks, **fields)
        experiment = Experiment(self._transport, self._transport.call("POST", "experiments", request))
        return experiment.wait() if wait else experiment

    def experiment(self, id: str) -> Experiment:
        route = "experiments/" + urllib.parse.quote(id.strip() or " ", safe="")
        return Experiment(self._transport, self._transport.call("GET", route))

    def experiments(self, **filters: str) -> Iterator[Experiment]:
        """Newest first. The filters are `status`, `tag`, and `name`, which matches any part of one."""
        return (Experiment(self._transport, data) for data in self._transport.items("experiments", **filters))

    def compare(
        self,
        algorithms: Mapping[str, Algorithm],
        against: Sequence[Entry] | None = None,
        *,
        benchmarks: Sequence[Entry] | None = None,
        workers: int = 1,
        processes: bool = False,
        progress: bool = True,
        resume: bool | None = None,
        **fields: Any,
    ) -> Experiment:
        """Runs your own algorithms here, and their rivals on the service, and returns once all have ended.

        Args:
            algorithms: by label, a function of a `BlackBox` and a seeded `random.Random`. Each call is one run.
            against: the rivals; by default `auto`.
            fields: `suite` or `preset`, `dimension`, and those of an experiment, such as `runs` and `budget`.
            workers: how many runs go on side by side, in threads or else in `processes`.
            resume: by default, an interrupted call goes on where it stopped if its algorithm is unchanged. True
                goes on whatever has changed, and takes up a finished comparison too. False starts afresh.
        """
        _check(algorithms, workers)
        request = self._experiment_request(against, benchmarks, **fields)
        experiment = self._begin(request, sorted(algorithms), resume)
        boxes = list(self._transport.items(experiment._path + "/benchmarks"))
        report = experiment.report()
        misfit = _misfit(algorithms, boxes, report)
        if misfit:
            experiment.delete()
            shutil.rmtree(_journals(experiment), ignore_errors=True)
            raise ExtremaError(misfit)
        if progress:
            print(f"Experiment {experiment.id}", file=sys.stderr)
        experiment._log_warnings()
        rows = min(ROWS_AN_UPLOAD, ROWS_IN_ALL // len(algorithms)) // (len(boxes) * report["runs"])
        orders = [
            Order(self._transport, experiment._path, box, run, _seed(report["seed"], box, run), max(2, rows))
            for box in boxes
            for run in range(1, report["runs"] + 1)
        ]
        for label, algorithm in algorithms.items():
            if resume and label in report["uploaded"]:
                continue
            journal = Journal(_journals(experiment) / digest(label), fingerprint(algorithm), bool(resume))
            make_runs(label, algorithm, orders, journal, workers, processes, progress)
            if label in report["uploaded"]:
                experiment.remove_results(label)
            experiment.add_results(label, _table(orders, journal), rows="2-")  # no run is a total
        if progress and not experiment.refresh().ended:
            print("Waiting for the rivals' runs", file=sys.stderr)
        experiment.wait()
        shutil.rmtree(_journals(experiment), ignore_errors=True)
        return experiment

    def _experiment_request(
        self,
        algorithms: Sequence[Entry] | None,
        benchmarks: Sequence[Entry] | None,
        *,
        suite: str | None = None,
        preset: str | None = None,
        dimension: int | None = None,
        **fields: Any,
    ) -> dict[str, Any]:
        route = f"experiments/presets/{urllib.parse.quote(preset or '', safe='')}/request"
        request = dict(self._transport.call("GET", route)) if preset else {}
        entries = _entries("benchmark", benchmarks) + ([{"suite": suite}] if suite else [])
        if entries or algorithms or dimension:
            request.pop("tables", None)  # a preset's published figures belong to its own grid
        request.update(api_fields({"algorithms": _entries("algorithm", algorithms) or None, **fields}))
        request["benchmarks"] = entries or request.get("benchmarks", [])
        for entry in request["benchmarks"]:
            if dimension is not None and "problem" not in entry:
                own = entry.get("benchmarkParameters", {})
                given = {"dimension": dimension}
                entry["benchmarkParameters"] = {**given, **own} if entries else {**own, **given}
                if not entries:
                    entry.get("sweep", {}).pop("dimension", None)
        return request

    def _begin(self, request: Mapping[str, Any], labels: list[str], resume: bool | None) -> Experiment:
        """A tag tells which experiments were made for this call, and a folder of journals that one is unfinished."""
        tag = "compare-" + digest([json.loads(to_json(request)), labels])
        earlier = () if resume is False else self.experiments(tag=tag, status="queued,running,succeeded")
        experiment = next((one for one in earlier if resume or _journals(one).is_dir()), None)
        if experiment is None:
            tagged = {**request, "tags": [*request.get("tags", ()), tag]}
            experiment = Experiment(self._transport, self._transport.call("POST", "experiments", tagged))
        _journals(experiment).mkdir(parents=True, exist_ok=True)
        return experiment


def _entries(name: str, given: Sequence[Entry] | None) -> list[dict[str, Any]]:
    listed = [given] if isinstance(given, (str, Mapping)) else given or ()
    return [{name: entry} if isinstance(entry, str) else api_fields(entry) for entry in listed]


def _check(algorithms: Mapping[str, Algorithm], workers: int) -> None:
    if not isinstance(algorithms, Mapping) or not algorithms or not all(map(callable, algorithms.values())):
        raise TypeError('compare takes your functions by label, as in {"Mine": mine}; name the rivals in against=')
    for label in algorithms:
        if not (isinstance(label, str) and label == label.strip() and label.isprintable() and 0 < len(label) <= 200):
            raise ValueError(f"a label is one line of at most 200 characters, without outer blanks, not {label!r}")
    if workers < 1:
        raise ValueError(f"workers must be 1 or more, not {workers}")


def _misfit(algorithms: Mapping[str, Algorithm], boxes: Sequence[Mapping[str, Any]], report: Any) -> str | None:
    """What would otherwise show only after all the runs."""
    for label in algorithms:
        if label in report["algorithms"] and label not in report["uploaded"]:
            return f"{label!r} is also a rival's label. Choose another for your own algorithm."
    for box in boxes:
        if box["kind"] not in ("single", "multi-objective"):
            return f"compare scores a best point or a front, but {box['label']} is {box['kind']}. Use add_results."
    return None


def _journals(experiment: Experiment) -> Path:
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "extrema" / digest(experiment.id)


def _seed(seed: int, box: Mapping[str, Any], run: int) -> int:
    """Of 32 bits, which every generator takes."""
    return int(digest([seed, box["label"], run])[:8], 16)


def _table(orders: Sequence[Order], journal: Journal) -> dict[str, Any]:
    width = max(len(order.about["goals"]) for order in orders)
    rows = [
        (order.run, order.about["label"], spent, violation, *vector, *[None] * (width - len(vector)))
        for order in orders
        for spent, violation, vector in journal.runs[order.about["number"], order.run]
    ]
    # The run comes first, as a line that began with a label such as "# 3" would be read as a comment.
    headings = ["run", "benchmark", "evaluations", "violation", *(f"f{k + 1}" for k in range(width))]
    return dict(zip(headings, zip(*rows)))
