"""Stands between the client and the service at EXTREMA_URL, and fails as a restart or a network would."""

from __future__ import annotations

import http.client
import os
import threading
import urllib.parse
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from typing import Callable


class Relay(ThreadingHTTPServer):
    """`fate` decides on each request: "pass", "drop" it, "lose" its answer, or answer with an HTTP status."""

    def __init__(self, fate: Callable[[BaseHTTPRequestHandler], str | int]) -> None:
        super().__init__(("127.0.0.1", 0), Forwarder)
        self.fate = fate
        self.url = f"http://127.0.0.1:{self.server_port}"
        threading.Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()

    def __exit__(self, *exception: object) -> None:
        self.shutdown()
        self.server_close()

    def handle_error(self, *request: object) -> None:
        """Some tests hang up before the answer."""


class Forwarder(BaseHTTPRequestHandler):
    server: Relay

    def forward(self) -> None:
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        fate = self.server.fate(self)
        if isinstance(fate, int):
            self.answer(fate, b"<html>", {"Location": self.server.url + "/moved"} if fate < 400 else {})
        elif fate != "drop":
            service = http.client.HTTPConnection(urllib.parse.urlsplit(os.environ["EXTREMA_URL"]).netloc)
            headers = {name: self.headers[name] for name in ("Content-Type", "Idempotency-Key") if name in self.headers}
            service.request(self.command, self.path, body, headers)
            with service.getresponse() as answer:
                content = answer.read()
            service.close()
            if fate != "lose":
                self.answer(answer.status, content, {"Content-Type": answer.headers.get("Content-Type", "")})

    do_GET = do_POST = do_PATCH = do_DELETE = forward

    def answer(self, status: int, content: bytes, headers: dict[str, str]) -> None:
        self.send_response(status)
        for name, value in {**headers, "Content-Length": str(len(content))}.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(content)

    def log_message(self, *message: object) -> None:
        pass
