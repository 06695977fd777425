"""Keeps the trials under way from being offered to another worker."""

from __future__ import annotations

import threading
from contextlib import suppress

from .errors import ExtremaError
from .trial import Trial

RENEWALS_A_LEASE = 4


class Leases:
    """Within `with`, a thread renews the lease of each trial in `held`. Those left at the end are given back."""

    def __init__(self, seconds: float) -> None:
        self.seconds = seconds
        self.held: dict[int, Trial] = {}
        # Held while a process is forked, which would inherit any lock that a renewal has taken, and never get it.
        self.quiet = threading.Lock()
        self._over = threading.Event()

    def __enter__(self) -> Leases:
        threading.Thread(target=self._renew, name="extrema-leases", daemon=True).start()
        return self

    def __exit__(self, *exception: object) -> None:
        self._over.set()
        for trial in self.held.values():
            trial.release()

    def _renew(self) -> None:
        while not self._over.wait(self.seconds / RENEWALS_A_LEASE):
            for trial in self.held.copy().values():
                with self.quiet, suppress(ExtremaError):
                    trial.renew()
