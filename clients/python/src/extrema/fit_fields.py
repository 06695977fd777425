"""Turns the arguments of a fit, and of its predictions, into what the service takes."""

from __future__ import annotations

import math
from typing import Any, Mapping, Sequence

from .fields import READING_FIELDS, Table, api_fields, is_column, table_form
from .transport import Content, to_json

OF_THE_FORM = (*READING_FIELDS, "bounds", "starts")
OF_THE_FIT = ("sigma", "weights", "sigmaIsAbsolute", "loss", "trials", "time", "by", "startTime")
OF_THE_PROBLEM = ("variables", "constraints", "definitions", "rates")


def fit_form(table: Table, model: str | Sequence[str], fields: Mapping[str, Any]) -> Content:
    request = api_fields(fields)
    form = {name: request.pop(name) for name in OF_THE_FORM if name in request}
    if isinstance(form.get("bounds"), Mapping):
        form["bounds"] = ", ".join(_bounds(name, *ends) for name, ends in form["bounds"].items())
    if isinstance(form.get("starts"), Mapping):
        form["starts"] = ", ".join(f"{name} = {float(value)}" for name, value in form["starts"].items())
    problem = {**request.get("problem", {}), **{name: request.pop(name) for name in OF_THE_PROBLEM if name in request}}
    problem["fit"] = {**problem.get("fit", {}), **{name: request.pop(name) for name in OF_THE_FIT if name in request}}
    lines = model if isinstance(model, str) else "\n".join(model)
    return table_form(table, {"model": lines, "request": to_json({**request, "problem": problem}), **form})


def _bounds(name: str, low: float | None, high: float | None) -> str:
    ends = ((">=", low), ("<=", high))
    return ", ".join(f"{name} {sign} {float(end)}" for sign, end in ends if end is not None and not math.isinf(end))


def rows_of(columns: Mapping[str, Any]) -> list[dict[str, Any]]:
    """A single value stands for all rows."""
    lists = {name: list(cells) for name, cells in columns.items() if is_column(cells)}
    lengths = {name: len(cells) for name, cells in lists.items()}
    if len(set(lengths.values())) > 1:
        raise ValueError(f"the columns differ in length: {lengths}")
    rows = max(lengths.values(), default=1)
    return [{**columns, **{name: cells[row] for name, cells in lists.items()}} for row in range(rows)]
