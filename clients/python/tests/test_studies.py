"""Studies on the service at EXTREMA_URL."""

import contextlib
import io
import math
import os
import threading
import time
import unittest
import uuid

from extrema import Client, ExtremaError, Refused, Trial

X = [{"name": "x", "min": -5, "max": 5}]
THREE = [{"name": "n", "type": "integer", "min": 1, "max": 3}]


def bowl(x: float) -> float:
    return (x - 2) ** 2


def dies_at_two(n: int) -> float:
    if n == 2:
        os._exit(7)
    return os.getpid()


class StudyTest(unittest.TestCase):
    extrema = Client()

    def test_minimize_finds_the_minimum_and_shows_progress(self) -> None:
        with contextlib.redirect_stderr(io.StringIO()) as shown:
            study = self.extrema.minimize(bowl, X, budget=15, seed=1)
        self.assertEqual("SUCCEEDED", study.status)
        self.assertAlmostEqual(2, study.best.variables["x"], delta=0.05)
        self.assertEqual(study.best.variables, study.recommendation.variables)
        self.assertRegex(shown.getvalue(), rf"(?s)^Study {study.id}\n.*15/15 trials, \d+ s, best f \S+\n$")

    def test_maximize_reads_a_dict_and_respects_constraints(self) -> None:
        study = self.extrema.maximize(
            lambda n: {"cost": n - 2, "gain": n}, THREE, 3, objectives="gain", constraints=["cost"], progress=False
        )
        self.assertEqual(({"n": 2}, {"cost": 0}), (study.best.variables, study.best.constraints))

    def test_an_objective_that_was_not_measured_stays_off_the_front(self) -> None:
        study = self.extrema.minimize(
            lambda n: (n, None if n == 3 else -n), THREE, 3, objectives=["a", "b"], progress=False
        )
        self.assertCountEqual([[1, -1], [2, -2]], [solution.objectives for solution in study.solutions()])

    def test_workers_run_side_by_side(self) -> None:
        together = threading.Barrier(3, timeout=60)
        study = self.extrema.minimize(lambda x: together.wait(), X, 6, workers=3, progress=False)
        self.assertEqual(["SUCCEEDED"] * 6, [trial.status for trial in study.trials()])

    def test_an_exception_or_nan_fails_that_trial_alone(self) -> None:
        with self.assertLogs("extrema") as logs:
            study = self.extrema.minimize(lambda n: math.nan if n == 1 else 1 / (n - 2), THREE, 3, progress=False)
        statuses = {trial.variables["n"]: trial.status for trial in study.trials()}
        self.assertEqual({1: "FAILED", 2: "FAILED", 3: "SUCCEEDED"}, statuses)
        self.assertIn("ZeroDivisionError", "".join(logs.output))

    def test_a_process_that_dies_fails_that_trial_alone(self) -> None:
        with self.assertLogs("extrema") as logs:
            study = self.extrema.minimize(dies_at_two, THREE, 3, workers=2, processes=True, progress=False)
        processes = {trial.objectives[0] for trial in study.trials() if trial.objectives}
        self.assertEqual(2, len(processes - {os.getpid()}))
        self.assertIn("exit code 7", "".join(logs.output))

    def test_a_misshapen_result_is_raised_and_spends_nothing(self) -> None:
        study = self.extrema.create_study(X, budget=5)
        for workers, returned in ((1, None), (2, (1, 2)), (1, "low"), (1, {"loss": 1})):
            with self.subTest(returned), self.assertRaisesRegex(TypeError, "must be a number, for f"):
                study.optimize(lambda x: returned, workers=workers, progress=False)
        self.assertEqual({"OPEN"}, {trial.status for trial in study.trials()})

    def test_a_function_that_cannot_take_the_variables_makes_no_study(self) -> None:
        name = uuid.uuid4().hex
        with self.assertRaisesRegex(TypeError, r"bowl\(n=...\)"):
            self.extrema.minimize(bowl, THREE, 3, name=name)
        with self.assertRaisesRegex(TypeError, "needs a default"):
            self.extrema.minimize(lambda n, x: 0, [*THREE, {**X[0], "when": {"n": [1]}}], 3, name=name)
        self.assertEqual([], list(self.extrema.studies(name=name)))

    def test_a_long_trial_keeps_its_lease(self) -> None:
        study = self.extrema.create_study(X, budget=1)
        ends = set()

        def watch_the_lease(x: float) -> float:
            deadline = time.monotonic() + 60
            while len(ends) < 3 and time.monotonic() < deadline:
                ends.add(study.trials()[0].lease_ends_at)
                time.sleep(0.05)
            return x

        study.optimize(watch_the_lease, lease_seconds=0.4, progress=False)
        self.assertEqual(3, len(ends))

    def test_a_trial_that_lags_behind_is_stopped(self) -> None:
        steps = []

        def ever_worse(x: float, trial: Trial) -> float:
            for step in (1, 2, 3):
                steps.append(step)
                trial.report(step, trial.id + 1 / step)
            return trial.id

        study = self.extrema.minimize(ever_worse, X, 8, progress=False)
        trials = study.trials()
        self.assertEqual(("SUCCEEDED", "STOPPED"), (trials[0].status, trials[-1].status))
        self.assertLess(len(steps), 24)

    def test_resume_goes_on_with_the_same_study_and_no_other(self) -> None:
        options = {"name": uuid.uuid4().hex, "resume": True, "progress": False}
        first = self.extrema.minimize(bowl, X, 2, **options)
        second = self.extrema.minimize(bowl, X, 4, **options)
        self.assertEqual((first.id, 4), (second.id, len(second.trials())))
        with self.assertRaisesRegex(ExtremaError, "another problem"):
            self.extrema.maximize(bowl, X, 4, **options)

    def test_a_study_can_be_left_and_joined_by_its_id(self) -> None:
        study = self.extrema.create_study(X, budget=4).optimize(bowl, trials=3, workers=2, progress=False)
        self.assertEqual(("RUNNING", 3), (study.status, len(study.trials())))
        self.assertEqual("SUCCEEDED", Client().study(study.id).optimize(bowl, progress=False).status)

    def test_earlier_results_and_corrections_move_the_best(self) -> None:
        study = self.extrema.create_study(X, budget=2)
        self.assertEqual([1, 2], study.add_table({"x": [0.125, 1], "f": [3.5, 1]}))
        study.add_trials([{"variables": {"x": 2}}])
        (trial,) = study.ask()
        study.tell(trial, 0)
        self.assertEqual({"x": 2}, study.best.variables)
        study.correct(trial, objectives=[9])
        self.assertEqual({"x": 1}, study.best.variables)

        twin = self.extrema.create_study(X, budget=2)
        twin.add_table(io.StringIO(study.csv()))
        self.assertEqual([[3.5], [1], [9]], [trial.objectives for trial in twin.trials()])

    def test_an_error_carries_the_message_of_the_service(self) -> None:
        with self.assertRaisesRegex(Refused, "did you mean 'budget'") as raised:
            self.extrema.create_study(X, budgett=3)
        self.assertEqual((400, "budgett"), (raised.exception.status, raised.exception.errors[0]["field"]))
