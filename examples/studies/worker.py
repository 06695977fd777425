#!/usr/bin/env python3
"""Tunes a program: worker.py STUDY COMMAND [ARGUMENT...]

STUDY is a request's JSON file, or the id of a study to join. For each trial, COMMAND runs with --NAME=VALUE for every
variable. The last line that it prints must hold the objectives and then the constraints; if not, the trial has failed.
"""
import dataclasses
import json
import subprocess
import sys
from pathlib import Path
from typing import Any, List

from extrema import Client


def main(source: str, command: List[str]) -> bool:
    extrema = Client()
    if source.endswith(".json"):
        source = extrema.request("POST", "studies", json.loads(Path(source).read_bytes()))["id"]
    study = extrema.study(source)
    problem = study.data["request"]["problem"]
    count = len(problem["objectives"]) + len(problem["constraints"])

    def run(**variables: Any) -> List[float]:
        texts = {name: value if isinstance(value, str) else json.dumps(value) for name, value in variables.items()}
        output = subprocess.check_output(command + [f"--{name}={text}" for name, text in texts.items()], text=True)
        numbers = [float(word) for word in output.strip().splitlines()[-1].split()]
        if len(numbers) != count:
            raise ValueError(f"the program printed {len(numbers)} numbers, not {count}")
        return numbers

    study.optimize(run)
    print(json.dumps([dataclasses.asdict(solution) for solution in study.solutions()], indent=2))
    return study.status == "SUCCEEDED"


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    sys.exit(0 if main(sys.argv[1], sys.argv[2:]) else 1)
