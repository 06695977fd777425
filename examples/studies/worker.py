#!/usr/bin/env python3
"""Tunes a program: worker.py STUDY COMMAND [ARGUMENT...]

STUDY is a request's JSON file, or the id of a study to join. For each trial, COMMAND runs with --NAME=VALUE for every
variable. The last line that it prints must hold the objectives and then the constraints; if not, the trial has failed.
"""
import json
import math
import signal
import socket
import subprocess
import sys
import threading

from client import Refused, call


def evaluate(command, variables, problem):
    options = [f"--{name}={value if isinstance(value, str) else json.dumps(value)}" for name, value in variables.items()]
    run = subprocess.run(command + options, stdout=subprocess.PIPE, text=True)
    if run.returncode == -signal.SIGINT:
        sys.exit()  # Ctrl-C is no failure of the trial, which stays open
    try:
        numbers = [float(word) for word in run.stdout.strip().splitlines()[-1].split()]
    except (IndexError, ValueError):
        numbers = []
    count = len(problem["objectives"])
    if run.returncode or len(numbers) != count + len(problem["constraints"]) or not all(map(math.isfinite, numbers)):
        return {"failed": True}
    return {"objectives": numbers[:count], "constraints": numbers[count:]}


def work(number, path, command, problem):
    me = f"{socket.gethostname()}-{number}"  # the same after a restart, so that its open trial comes back at once
    while (answer := call(path + "/ask?wait=30", {"worker": me}))["status"] == "RUNNING":
        for trial in answer["trials"]:
            result = {"id": trial["id"], **evaluate(command, trial["variables"], problem)}
            print(json.dumps(result), file=sys.stderr)
            try:
                call(path + "/tell", {"results": [result]})
            except Refused as refusal:
                if refusal.status != 409:  # 409: the lease ran out, and another worker told first
                    raise


def main(source, command):
    if source.endswith(".json"):
        with open(source, encoding="utf-8") as file:
            study = call("studies", json.load(file))
    else:
        study = call("studies/" + source)
    print("Study", study["id"], file=sys.stderr)
    path, request = "studies/" + study["id"], study["request"]
    workers = [
        threading.Thread(target=work, args=(number, path, command, request["problem"]), daemon=True)
        for number in range(request["workers"])
    ]
    for worker in workers:
        worker.start()
    for worker in workers:
        worker.join()
    print(json.dumps(call(path + "/solutions?limit=1000")["items"], indent=2))
    return call(path)["status"] == "SUCCEEDED"


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    sys.exit(0 if main(sys.argv[1], sys.argv[2:]) else 1)
