"""Calls Extrema at EXTREMA_URL, with the key in EXTREMA_API_KEY if the service needs one."""
import http.client
import json
import os
import sys
import time
import urllib.error
import urllib.request
import uuid

URL = os.environ.get("EXTREMA_URL", "http://127.0.0.1:8080").rstrip("/") + "/api/v1/"
RETRIES = 60


class Refused(Exception):
    def __init__(self, status, detail):
        super().__init__(f"{status}: {detail}")
        self.status = status


def call(path, body=None):
    """GETs, or POSTs the body. Tries again while the service is away: every study route is safe to repeat."""
    headers = {"Content-Type": "application/json", "Idempotency-Key": str(uuid.uuid4())}
    if "EXTREMA_API_KEY" in os.environ:
        headers["Authorization"] = "Bearer " + os.environ["EXTREMA_API_KEY"]
    request = urllib.request.Request(URL + path, None if body is None else json.dumps(body).encode(), headers)
    for _ in range(RETRIES):
        try:
            with urllib.request.urlopen(request, timeout=120) as answer:
                return json.load(answer)
        except urllib.error.HTTPError as error:
            if error.code < 500 and error.code != 429:
                raise Refused(error.code, error.read().decode()) from None
            reason = error
        except (OSError, http.client.HTTPException) as error:
            reason = error
        print(f"{URL}: {reason}; trying again", file=sys.stderr)
        time.sleep(2)
    raise ConnectionError(f"{URL}: {reason}")
