import hashlib
import socket
import threading
import time
from dataclasses import replace
from datetime import UTC, datetime, timedelta
from email.utils import format_datetime
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from itertools import pairwise
from types import SimpleNamespace

import pytest

from stationarity.errors import InputError
from stationarity.replication.sources import download
from stationarity.replication.sources.download import Downloader, Patience
from stationarity.replication.sources.publishers.fred import read_fred
from stationarity.replication.sources.register import SOURCES

GOOD = b"DATE,X\n2000-01-01,1.5\n2000-02-01,2.5\n"
BRISK = Patience(timeout=10, retries=2, backoff=0, interval=0)
SILENCE = None


def reply(status=200, body=GOOD, headers=None):
    return status, body, {"Content-Length": str(len(body)), **(headers or {})}


class Scripted(BaseHTTPRequestHandler):
    """Gives the server's replies in order, and then repeats the last."""

    def do_GET(self):
        server = self.server
        server.arrivals.append(time.monotonic())
        server.agents.append(self.headers["User-Agent"])
        answer = server.replies[min(len(server.arrivals), len(server.replies)) - 1]
        if answer is SILENCE:
            server.finished.wait()
            return
        status, body, headers = answer
        self.send_response(status)
        for header in headers.items():
            self.send_header(*header)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, *arguments):
        pass


@pytest.fixture(autouse=True)
def no_proxy(monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")


@pytest.fixture
def server():
    with ThreadingHTTPServer(("127.0.0.1", 0), Scripted) as server:
        server.replies, server.arrivals, server.finished = [reply()], [], threading.Event()
        server.agents, server.address = [], f"http://127.0.0.1:{server.server_port}/x"
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.finished.set()
        server.shutdown()


def fetch(server, downloader, path="fred/X.csv"):
    series = downloader.fetch(server.address, path, "FRED X", lambda c: read_fred(c, "X", "FRED X"))
    return series.tolist()


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.rglob("*") if path.is_file()}


def test_a_download_is_recorded_and_reused(server, tmp_path):
    for _ in range(2):
        assert fetch(server, Downloader(tmp_path, BRISK)) == [1.5, 2.5]
    assert len(server.arrivals) == 1
    record = f"{hashlib.sha256(GOOD).hexdigest()}  X.csv\n".encode()
    assert contents(tmp_path) == {"X.csv": GOOD, "X.csv.sha256": record}


@pytest.mark.parametrize(
    "damage",
    [
        lambda folder: (folder / "X.csv").write_bytes(GOOD.replace(b"1.5", b"9.5")),
        lambda folder: (folder / "X.csv.sha256").unlink(),
    ],
)
def test_an_unverified_cache_is_fetched_again(server, tmp_path, caplog, damage):
    fetch(server, Downloader(tmp_path, BRISK))
    before = contents(tmp_path)
    damage(tmp_path / "fred")
    assert fetch(server, Downloader(tmp_path, BRISK)) == [1.5, 2.5]
    assert (len(server.arrivals), contents(tmp_path)) == (2, before)
    assert "checksum" in caplog.text


@pytest.mark.parametrize(
    ("answer", "message", "requests"),
    [
        (reply(body=b"<html>Sorry</html>"), "is an HTML page", 1),
        (reply(body=GOOD[:-2]), "is truncated", 1),
        (reply(headers={"Content-Length": "999"}), "transfer was truncated", 1),
        (reply(404), "answered 404", 1),
        (reply(206), "answered 206", 1),
        (reply(429), "answered 429", 3),
        (reply(503), "answered 503", 3),
    ],
)
def test_a_failure_is_named_and_replaces_nothing(server, tmp_path, answer, message, requests):
    (tmp_path / "X.csv").write_bytes(b"earlier")
    server.replies = [answer]
    with pytest.raises(InputError, match=f"^FRED X .*{message}"):
        fetch(server, Downloader(tmp_path, BRISK), "X.csv")
    assert len(server.arrivals) == requests
    assert contents(tmp_path) == {"X.csv": b"earlier"}


def test_a_silent_server_times_out(server, tmp_path):
    server.replies = [SILENCE]
    with pytest.raises(InputError, match=r"^FRED X .*timed out"):
        fetch(server, Downloader(tmp_path, replace(BRISK, timeout=0.05)))


def test_a_refused_connection_is_named(tmp_path):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        server = SimpleNamespace(address=f"http://127.0.0.1:{deaf.getsockname()[1]}")
        with pytest.raises(InputError, match="FRED X could not be downloaded"):
            fetch(server, Downloader(tmp_path, BRISK))


def test_waits_back_off_and_honour_retry_after(server, tmp_path, monkeypatch):
    waits = []
    clock = SimpleNamespace(sleep=waits.append, monotonic=time.monotonic)
    monkeypatch.setattr(download, "time", clock)
    asked = [reply(429, headers={"Retry-After": text}) for text in ("7", "60", "0", "soon")]
    server.replies = [reply(500), reply(502), *asked, reply()]
    assert fetch(server, Downloader(tmp_path, Patience(retries=6))) == [1.5, 2.5]
    assert waits == [0, 1, 2, 7, 60, 0.5, 32]


def test_requests_to_one_host_are_spaced(server, tmp_path):
    downloader = Downloader(tmp_path, replace(BRISK, interval=0.1))
    for path in "abc":
        fetch(server, downloader, path)
    assert [b - a >= 0.1 for a, b in pairwise(server.arrivals)] == [True, True]


@pytest.mark.parametrize("status", [429, 503])
@pytest.mark.parametrize("wait", ["600", "Fri, 01 Jan 2100 00:00:00 GMT"])
def test_a_long_retry_after_stops_and_says_when(server, tmp_path, status, wait):
    server.replies = [reply(status, headers={"Retry-After": wait}), reply()]
    with pytest.raises(InputError, match=r"try again after \d{4}-\d\d-\d\d \d\d:\d\d UTC"):
        fetch(server, Downloader(tmp_path, BRISK))
    assert len(server.arrivals) == 1


@pytest.mark.parametrize("seconds", [61, 86_400, 10**12])
def test_a_long_wait_is_given_in_the_servers_own_figure(server, tmp_path, seconds):
    server.replies = [reply(500), reply(429, headers={"Retry-After": str(seconds)})]
    with pytest.raises(InputError, match=f"a wait of {seconds:,} seconds"):
        fetch(server, Downloader(tmp_path, BRISK))


def test_a_distant_date_is_the_time_to_try_again(server, tmp_path):
    date = datetime.now(UTC).replace(second=30, microsecond=0) + timedelta(days=3)
    server.replies = [reply(503, headers={"Retry-After": format_datetime(date, usegmt=True)})]
    next_minute = date + timedelta(minutes=1)
    with pytest.raises(InputError, match=f"after {next_minute:%Y-%m-%d %H:%M} UTC"):
        fetch(server, Downloader(tmp_path, BRISK))


def test_requests_name_the_program_unless_the_publisher_stalls_that(server, tmp_path):
    for key in ("ons_spending", "fred_cpi"):
        Downloader(tmp_path, BRISK).fetch(server.address, key, key, bytes, SOURCES[key].named)
    assert [agent.startswith("stationarity/") for agent in server.agents] == [True, False]
