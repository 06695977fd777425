"""Turns Python's arguments into the fields and forms of a request."""

from __future__ import annotations

import csv
import datetime
import io
import os
import re
import uuid
from typing import IO, Any, Iterable, Mapping, Sequence, Union

from .transport import Content

# A file's path, an open file, its bytes, or columns by heading, as in a dict of lists or a pandas DataFrame.
Table = Union[str, "os.PathLike[str]", IO[str], IO[bytes], bytes, Mapping[str, Any]]

# A workbook, the paths of several files, or tables by name.
Tables = Union[Table, Sequence[Union[str, "os.PathLike[str]"]], Mapping[str, Table]]

READING_FIELDS = ("sheet", "decimal", "dates", "encoding", "rows")
# With a byte-order mark, so that an `encoding` which is meant for another file does not apply.
TEXT = "utf-8-sig"


def api_fields(keywords: Mapping[str, Any]) -> dict[str, Any]:
    """The keywords as the API spells them (`target_value` is `targetValue`), without those that are None."""
    return {
        re.sub("_([a-z])", lambda match: match[1].upper(), name): value
        for name, value in keywords.items()
        if value is not None
    }


def table_form(table: Any, fields: Mapping[str, object]) -> Content:
    if hasattr(table, "reset_index"):  # a named index of a DataFrame is a column too
        taken = [None, *getattr(table, "columns", ())]
        levels = [name for name in table.index.names if name not in taken]
        table = table.reset_index(levels) if levels else table
    if hasattr(table, "items"):
        fields = {"decimal": "point", **fields}
        if any(re.fullmatch(r"[-+.\d]+", str(heading)) for heading, _ in table.items()):
            fields = {"rows": "2-", **fields}  # labels such as 0 and 1 would pass for a row of data
    return _form(fields, {"table": _content(table)})


def plan_form(tables: Tables, fields: Mapping[str, object]) -> Content:
    """A workbook's sheets keep their names, and so does a file in a list. In a dict, each table is named by its key."""
    named: dict[str, Any] = {}
    if isinstance(tables, Mapping):
        named.update(tables)
    elif isinstance(tables, (list, tuple)):
        named.update((os.path.splitext(os.path.basename(path))[0], path) for path in tables)
        if len(named) < len(tables):
            raise ValueError("two of the files have one name; give the tables as a dict, by the names you want")
    elif hasattr(tables, "items"):
        raise TypeError('a table needs a name, as in tables={"cost": frame}')
    elif isinstance(tables, (str, os.PathLike)) and not os.fspath(tables).lower().endswith((".xlsx", ".xlsm")):
        return plan_form([tables], fields)
    else:
        named["table"] = tables
    if all(hasattr(table, "items") for table in named.values()):
        fields = {"decimal": "point", **fields}
    return _form(fields, {name: _labelled(name, table) for name, table in named.items()})


def _labelled(name: str, table: Any) -> bytes:
    """The labels of a DataFrame or a Series are in its index, unless that only counts the rows."""
    if hasattr(table, "to_frame"):
        table = table.to_frame(name if table.name is None else table.name)
    if hasattr(table, "reset_index"):
        levels = list(table.index.names)
        index = [table.index.get_level_values(level) for level in range(len(levels))]
        counts_rows = levels == [None] and table.index.dtype.kind in "iu"
        headings = [] if counts_rows else ["" if level is None else level for level in levels]
        if len(headings) == 1 and table.columns.name is not None:
            headings = [f"{headings[0]} \\ {table.columns.name}"]
        pairs = [*zip(headings, index), *table.items()]
        return _rows([heading for heading, _ in pairs], zip(*(values for _, values in pairs)))
    if isinstance(table, Mapping) and not any(is_column(values) for values in table.values()):
        if all(isinstance(row, Mapping) for row in table.values()):  # {"North": {"Leeds": 4}}
            across = list(dict.fromkeys(label for row in table.values() for label in row))
            return _rows(["", *across], ([label, *map(row.get, across)] for label, row in table.items()))
        keys = [key if isinstance(key, tuple) else (key,) for key in table]  # {"Leeds": 25} or {("North", "Leeds"): 4}
        return _rows([""] * len(keys[0]) + [name], ([*key, value] for key, value in zip(keys, table.values())))
    return _content(table)


def is_column(values: object) -> bool:
    return hasattr(values, "__iter__") and not isinstance(values, (str, Mapping))


def _form(fields: Mapping[str, object], files: Mapping[str, bytes]) -> Content:
    boundary = uuid.uuid4().hex
    parts = [(f'name="{name}"', str(value).encode()) for name, value in fields.items()]
    for name, content in files.items():
        if not name or name == "request" or re.search(r'["\\\r\n]', name):
            raise ValueError(f"a table cannot be named {name!r}")
        parts.append((f'name="{name}"; filename="table"', content))
    body = b"".join(
        f"--{boundary}\r\nContent-Disposition: form-data; {naming}\r\n\r\n".encode() + content + b"\r\n"
        for naming, content in parts
    )
    return Content(f"multipart/form-data; boundary={boundary}", body + f"--{boundary}--\r\n".encode())


def _content(table: Any) -> bytes:
    if isinstance(table, (str, os.PathLike)):
        with open(table, "rb") as file:
            return file.read()
    if hasattr(table, "items"):
        return _csv({heading: list(values) for heading, values in table.items()})
    content = table.read() if hasattr(table, "read") else table
    if not isinstance(content, (str, bytes)):
        raise TypeError(f"a table is a path, an open file or a dict of columns, not a {type(table).__name__}")
    return content.encode(TEXT) if isinstance(content, str) else content


def _csv(columns: Mapping[str, list[Any]]) -> bytes:
    lengths = {heading: len(values) for heading, values in columns.items()}
    if len(set(lengths.values())) > 1:
        raise ValueError(f"the table's columns differ in length: {lengths}")
    return _rows(list(columns), zip(*columns.values()))


def _rows(headings: list[Any], rows: Iterable[Iterable[Any]]) -> bytes:
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(headings)
    writer.writerows([_cell(value) for value in row] for row in rows)
    return text.getvalue().encode(TEXT)


def _cell(value: object) -> str:
    text = str(value.total_seconds() if isinstance(value, datetime.timedelta) else value)
    missing = value is None or (not isinstance(value, str) and text in ("nan", "<NA>", "NaT"))
    return "" if missing else text
