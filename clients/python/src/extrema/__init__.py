"""The client of Extrema, optimisation as a service.

    from extrema import Client

    study = Client().minimize(lambda x: (x - 2) ** 2, [{"name": "x", "min": -5, "max": 5}], budget=20)
    print(study.best.variables)
"""

from .client import Client
from .errors import ExtremaError, Refused, TrialStopped, Unreachable, WorkFailed
from .job import Fit, Job
from .records import Parameter, Recommendation, Solution, TrialRecord
from .study import Study
from .trial import Trial

__all__ = [
    "Client",
    "ExtremaError",
    "Fit",
    "Job",
    "Parameter",
    "Recommendation",
    "Refused",
    "Solution",
    "Study",
    "Trial",
    "TrialRecord",
    "TrialStopped",
    "Unreachable",
    "WorkFailed",
]
