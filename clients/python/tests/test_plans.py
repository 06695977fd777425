"""Plans from tables, on the service at EXTREMA_URL."""

import importlib.util
import os
import tempfile
import unittest
from pathlib import Path

from extrema import Client

TRANSPORT = {
    "variables": [{"name": "ship", "over": ["depot", "shop"], "min": 0}],
    "objectives": [{"formula": "sum(cost*ship)"}],
    "constraints": [
        "each(d in depot, sum(s in shop, ship[d, s]) <= stock[d])",
        "each(s in shop, sum(d in depot, ship[d, s]) >= need[s])",
    ],
}
COST = {"North": {"Leeds": 4, "York": 6.125}, "South": {"York": 7, "Leeds": 10}}
SHOPS = {"shop": ["York", "Leeds"], "need": [31, 25]}
FREIGHT = 25 * 4 + 15 * 6.125 + 16 * 7


class PlanTest(unittest.TestCase):
    extrema = Client()

    def check(self, tables: object) -> None:
        best = self.extrema.solve(TRANSPORT, tables=tables).best
        self.assertAlmostEqual(FREIGHT, best.objectives[0], places=5)
        self.assertAlmostEqual(16, best.variables["ship"]["South"]["York"], places=5)

    def test_dicts_by_column_and_by_label(self) -> None:
        self.check({"cost": COST, "shops": SHOPS, "stock": {"North": 40, "South": 55}})

    def test_files_are_named_after_themselves(self) -> None:
        texts = {
            "cost": "depot,shop,cost\nNorth,Leeds,4\nNorth,York,6.125\nSouth,York,7\nSouth,Leeds,10",
            "shops": "shop,need\nYork,31\nLeeds,25",
            "depots": "depot,stock\nNorth,40\nSouth,55",
        }
        with tempfile.TemporaryDirectory() as folder:
            for name, text in texts.items():
                Path(folder, name + ".csv").write_text(text)
            self.check(list(Path(folder).iterdir()))

    @unittest.skipUnless(importlib.util.find_spec("pandas") or os.environ.get("CI") == "true", "needs pandas")
    def test_frames_and_series_are_labelled_by_their_index(self) -> None:
        import pandas

        cost = pandas.DataFrame(COST).T
        stock = pandas.Series({"South": 55, "North": 40}).rename_axis("depot")
        self.check({"cost": cost, "shops": pandas.DataFrame(SHOPS), "stock": stock})
        self.check({"cost": cost.stack(), "shops": pandas.DataFrame(SHOPS).set_index("shop"), "stock": stock})

    @unittest.skipUnless(importlib.util.find_spec("pandas") or os.environ.get("CI") == "true", "needs pandas")
    def test_a_named_index_of_durations_is_a_column_of_seconds(self) -> None:
        import pandas

        index = pandas.to_timedelta([1, 2, 4], unit="min").rename("time")
        fit = self.extrema.fit(pandas.DataFrame({"y": [30, 60, 120]}, index), "y = a*time")
        self.assertAlmostEqual(0.5, fit.parameters["a"].value)
