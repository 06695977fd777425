"""A trial while a worker holds it."""

from __future__ import annotations

import math
import socket
import threading
import uuid
from contextlib import suppress
from typing import Any, SupportsFloat

from .errors import ExtremaError, Refused, TrialStopped, Unreachable
from .transport import BRIEF_PATIENCE, BUSY_OR_AWAY, Transport


def worker_name() -> str:
    """A name for one ask. Asking again under it gives the same trials, so a lost answer loses none."""
    return f"{socket.gethostname()[:40]}-{uuid.uuid4().hex[:12]}"


class Trial:
    """Values to try. They are leased: if the lease runs out before a result is told, another worker gets them."""

    def __init__(self, transport: Transport, study_path: str, id: int, variables: dict[str, Any]) -> None:
        self.id = id
        self.variables = variables
        self._transport = transport
        self._study_path = study_path
        self._released = False
        # A report that overtook the release would lease the trial again.
        self._one_at_a_time = threading.Lock()

    def __repr__(self) -> str:
        return f"Trial(id={self.id}, variables={self.variables})"

    def __reduce__(self) -> tuple[Any, ...]:
        return Trial, (self._transport, self._study_path, self.id, self.variables)

    def report(self, step: SupportsFloat, value: SupportsFloat) -> None:
        """Tells the objective so far, such as the loss after an epoch; raises `TrialStopped` if it lags behind.

        A report is left out if its value is not finite or the service is away, so it never costs the trial.
        """
        news = {"step": float(step), "value": float(value)} if math.isfinite(value) else {}
        try:
            stop = self._post(news)
        except (Refused, Unreachable) as failure:
            if isinstance(failure, Refused) and failure.status < 500 and failure.status not in BUSY_OR_AWAY:
                raise
            stop = False
        if stop:
            raise TrialStopped(f"trial {self.id} was stopped at step {step}")

    def renew(self) -> None:
        """Starts the lease afresh."""
        self._post({})

    def release(self) -> None:
        """Gives it back untold, so that the next ask gets it. If the service is away, its lease just runs out."""
        self._released = True
        in_turn = self._one_at_a_time.acquire(timeout=BRIEF_PATIENCE)
        try:
            with suppress(ExtremaError):
                self._call({"leaseSeconds": 0})
        finally:
            if in_turn:
                self._one_at_a_time.release()

    def _post(self, news: dict[str, float]) -> bool:
        with self._one_at_a_time:
            return self._released or self._call(news)

    def _call(self, news: dict[str, float]) -> bool:
        path = f"{self._study_path}/trials/{self.id}/progress"
        return bool(self._transport.call("POST", path, news, hurried=True)["stop"])
