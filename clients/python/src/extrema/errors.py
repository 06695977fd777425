"""What the client raises."""

from __future__ import annotations

from typing import Sequence


class ExtremaError(Exception):
    """A call to the service did not give what was asked for."""


class Refused(ExtremaError):
    """The service answered with an error, whose own words are in `detail`.

    For an invalid request, `errors` holds each fault with its `field` and `message`.
    """

    def __init__(self, status: int, detail: str, errors: Sequence[dict[str, str]] = ()) -> None:
        super().__init__(status, detail, errors)
        self.status = status
        self.detail = detail
        self.errors = list(errors)

    def __str__(self) -> str:
        return f"{self.detail} (HTTP {self.status})"


class Unreachable(ExtremaError, ConnectionError):
    """No answer came for as long as the client was told to keep trying."""


class WorkFailed(ExtremaError):
    """A job or a study ended as FAILED; the message is the service's reason."""


class TrialStopped(Exception):
    """Raised by `Trial.report` if the trial is not worth finishing. Let it pass out of your function."""
