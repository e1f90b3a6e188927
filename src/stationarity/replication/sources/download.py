"""Fetch a file once, patiently, and keep it only if it can be read."""

import hashlib
import logging
import sys
import time
from collections.abc import Callable
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import Any, TypeVar
from urllib.parse import urlsplit

import requests
from requests.adapters import HTTPAdapter
from urllib3.exceptions import InvalidHeader, ReadTimeoutError
from urllib3.util import Retry

from stationarity.errors import InputError
from stationarity.storage import write_atomically
from stationarity.version import __version__

Parsed = TypeVar("Parsed")
_log = logging.getLogger(__name__)


@dataclass
class _AskedToWait(Exception):
    seconds: float


@dataclass(frozen=True)
class Patience:
    """How long to wait for a server. Times are in seconds."""

    timeout: float = 30.0  # to connect, and for each silence after that
    retries: int = 4
    backoff: float = 1.0  # doubles with each failure
    longest_wait: float = 60.0  # a server that asks for more is left alone until the next run
    interval: float = 0.5  # between requests to one host


class Downloader:
    """Files by address, through a cache folder that records their checksums."""

    def __init__(self, cache: Path, patience: Patience | None = None, contact: str = "") -> None:
        purpose = "; ".join(filter(None, ["a research replication", contact]))
        self._name = {"User-Agent": f"stationarity/{__version__} ({purpose})"}
        self._cache = cache
        self._patience = patience or Patience()
        self._next_request: dict[str, float] = {}

    def fetch(
        self,
        address: str,
        path: str,
        origin: str,
        parse: Callable[[bytes], Parsed],
        named: bool = True,
    ) -> Parsed:
        """Parse the cached file at `path`, downloading it first unless its checksum holds.

        If `parse` raises on a download, the cache stays as it was. A `named` request says which
        program makes it.
        """
        file = self._cache / path
        record = file.with_name(file.name + ".sha256")
        if file.is_file():
            content = file.read_bytes()
            if record.is_file() and record.read_bytes() == _checksum_line(content, file):
                return parse(content)
            _log.warning("%s does not match a recorded checksum; downloading it again.", file)
        content = self._get(address, origin, named)
        parsed = parse(content)
        # A stop between these two writes leaves a mismatch, which the next run repairs.
        write_atomically(file, content)
        write_atomically(record, _checksum_line(content, file))
        return parsed

    def _get(self, address: str, origin: str, named: bool) -> bytes:
        host = urlsplit(address).netloc
        time.sleep(max(0.0, self._next_request.get(host, 0.0) - time.monotonic()))
        try:
            with _session(self._patience) as session:
                response = session.get(
                    address, headers=self._name if named else {}, timeout=self._patience.timeout
                )
        except _AskedToWait as asked:
            again = datetime.now(UTC) + timedelta(seconds=min(asked.seconds, 1e9) + 60)
            raise InputError(
                f"{origin} could not be downloaded: the server asks for a wait of"
                f" {asked.seconds:,.0f} seconds, so try again after {again:%Y-%m-%d %H:%M} UTC."
            ) from None
        except requests.RequestException as error:
            raise InputError(f"{origin} could not be downloaded: {_cause(error)}.") from error
        finally:
            self._next_request[host] = time.monotonic() + self._patience.interval
        if response.status_code != requests.codes.ok:
            raise InputError(
                f"{origin} could not be downloaded: the server answered {response.status_code}."
            )
        return response.content


def _checksum_line(content: bytes, file: Path) -> bytes:
    """The format that `sha256sum --check` reads."""
    return f"{hashlib.sha256(content).hexdigest()}  {file.name}\n".encode()


def _session(patience: Patience) -> requests.Session:
    class PacedRetry(Retry):
        """Retry no sooner than the server asks, and than the host's rate allows."""

        def parse_retry_after(self, retry_after: str) -> float:
            # Newer urllib3 cuts the figure to six hours; older takes no argument to stop that.
            self.retry_after_max = sys.maxsize
            return super().parse_retry_after(retry_after)

        def sleep(self, response: Any = None) -> None:
            try:
                asked = self.get_retry_after(response) if response else None
            except InvalidHeader:
                asked = None
            if asked is not None and asked > patience.longest_wait:
                raise _AskedToWait(asked)
            wait = patience.backoff * 2 ** (len(self.history) - 1) if asked is None else asked
            time.sleep(max(patience.interval, min(wait, patience.longest_wait)))

    retry = PacedRetry(
        total=patience.retries, status_forcelist=[429, *range(500, 600)], raise_on_status=False
    )
    session = requests.Session()
    for scheme in ("http://", "https://"):
        session.mount(scheme, HTTPAdapter(max_retries=retry))
    return session


def _cause(error: requests.RequestException) -> str:
    # requests reports a read time-out as a ConnectionError, wrapped once more after retries.
    inner = error.args[0] if error.args else None
    if isinstance(getattr(inner, "reason", inner), ReadTimeoutError) or isinstance(
        error, requests.Timeout
    ):
        return "the server timed out"
    if isinstance(error, requests.exceptions.ChunkedEncodingError):
        return "the transfer was truncated"
    return f"the request failed ({type(error).__name__})"
