"""A shared host, reached over HTTP."""

from __future__ import annotations

import contextlib
import os
import select
from http import HTTPStatus, client
from pathlib import Path
from typing import Any
from urllib.parse import urlsplit

from .cells import DECODER

PATIENCE_SECONDS = 3  # For anything but a call's own work.


class Server:
    def __init__(self, settings: dict[str, Any]) -> None:
        self._url = urlsplit(settings["url"])
        self._token_file: str = settings.get("token_file", "")
        self._timeout: float = settings["timeout"] + PATIENCE_SECONDS
        self._connection = self._new_connection()
        self._headers: dict[str, str] = {}

    def __str__(self) -> str:
        return str(self._url.geturl())

    def ask(self, calls: list[bytes]) -> list[dict[str, Any]]:
        body = b'{"tag_dates":true,"calls":[' + b",".join(calls) + b"]}"
        if self._connection.sock:
            # The server may have closed a connection that lay idle.
            with contextlib.suppress(ConnectionError):
                return self._post(body)
        self._headers = self._authorization()
        return self._post(body)

    def _new_connection(self) -> client.HTTPConnection:
        secure = self._url.scheme == "https"
        kind = client.HTTPSConnection if secure else client.HTTPConnection
        return kind(self._url.netloc, timeout=PATIENCE_SECONDS)

    def _authorization(self) -> dict[str, str]:
        token = os.environ.get("ABACO_TOKEN", "")
        if not token and self._token_file:
            with contextlib.suppress(OSError):
                token = Path(self._token_file).read_text("utf-8")
        if not token.strip().isprintable():  # http.client would quote it in its error.
            raise ValueError("its token must be one line of text")
        return {"Authorization": f"Bearer {token.strip()}"} if token else {}

    def _post(self, body: bytes) -> list[dict[str, Any]]:
        try:
            path = self._url.path + "/v1/call"
            self._connection.request("POST", path, body, self._headers)
            self._await_response()
            return _read_results(self._connection.getresponse())
        except (OSError, ValueError):
            self._connection.close()
            raise
        except (client.HTTPException, LookupError, TypeError) as error:
            self._connection.close()
            raise ConnectionError(f"its reply cannot be read ({error!r})") from error

    def _await_response(self) -> None:
        """Waits out a long call, for as long as the server shows that it is alive."""
        sock = self._connection.sock
        for _ in range(int(self._timeout)):
            if select.select([sock], [], [], 1)[0]:
                # Under TLS, what has come may be no more than a session ticket.
                sock.settimeout(self._timeout)
                return
            with contextlib.closing(self._new_connection()) as check:
                check.request("GET", self._url.path + "/healthz")
                check.getresponse()
        raise TimeoutError(f"no result came in {self._timeout:g} seconds")


def _read_results(response: client.HTTPResponse) -> list[dict[str, Any]]:
    text = response.read().decode()
    if response.status == HTTPStatus.UNAUTHORIZED:
        raise OSError(
            "it needs its token; set ABACO_TOKEN and run abaco bridge calc --install"
            " with --url again"
        )
    if response.status != HTTPStatus.OK:
        is_problem = "problem+json" in response.getheader("Content-Type", "")
        detail = DECODER.decode(text)["detail"] if is_problem else response.reason
        raise OSError(f"{detail} (status {response.status})")
    return list(DECODER.decode(text)["results"])
