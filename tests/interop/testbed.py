"""What the parts share: processes, cx-hss, cxctl, the capture, and the report.

A part runs in its own folder and its own network namespace; see run.sh.
"""

import json
import os
import re
import signal
import socket
import subprocess
import sys
import time
import traceback
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar

TOP = Path(__file__).resolve().parents[2]
BIN = Path(os.environ["BUILDDIR"]).resolve() / "bin"
SUBSCRIBERS = TOP / "examples/hss/subscribers.xml"
STORE = "sqlite:cx-hss.db"  # the default of cx-hss
PATIENCE = 90  # seconds; only a failure waits that long

T = TypeVar("T")
Word = str | Path


def equal(actual: object, expected: object) -> None:
    assert actual == expected, f"got {actual!r}, expected {expected!r}"


def contains(text: str, part: str) -> None:
    assert part in text, f"{part!r} is not in:\n{text[-3000:]}"


def until(what: str, probe: Callable[[], T | None]) -> T:
    """Polls until `probe` gives something true, and returns that."""
    deadline = time.monotonic() + PATIENCE
    while not (found := probe()):
        assert time.monotonic() < deadline, f"waited in vain for {what}"
        time.sleep(0.05)
    return found


def run(*command: Word, status: int | None = 0, timeout: int = PATIENCE) -> str:
    """Gives the standard output of a command, after its errors if it may fail."""
    done = subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True,
                          errors="replace", timeout=timeout)
    assert status in (None, done.returncode), (
        f"{command} ended with {done.returncode}:\n{done.stderr[-3000:]}{done.stdout[-3000:]}")
    return done.stdout if status == 0 else done.stderr + done.stdout


def listening(protocol: str) -> list[str]:
    """The local addresses of the tcp or udp servers in the namespace."""
    return sorted(line.split()[3] for line in run("ss", "-Hln", "--" + protocol).splitlines())


class Process:
    """A program in the background, with its output in NAME.log. `with` stops it."""

    def __init__(self, name: str, *command: Word) -> None:
        self.path = Path(name + ".log")
        with self.path.open("ab") as log:
            self.start = log.tell()
            self.child = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=log, stderr=log)

    def __enter__(self: T) -> T:
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    def log(self) -> str:
        return self.path.read_bytes()[self.start:].decode(errors="replace")

    def logs(self, pattern: str) -> None:
        """Waits for a line of the log."""
        def has_line() -> bool:
            ended = self.child.poll() is not None
            found = re.search(pattern, self.log(), re.MULTILINE)
            assert found or not ended, f"it ended without {pattern!r}:\n{self.log()[-3000:]}"
            return bool(found)
        until(f"{pattern!r} in {self.path}", has_line)

    def stop(self) -> int:
        self.child.terminate()
        try:
            return self.child.wait(PATIENCE)
        except subprocess.TimeoutExpired:
            self.child.kill()
            return self.child.wait()


class Hss(Process):
    """cx-hss, once it listens. It must stop cleanly, unless the test has killed it."""

    def __init__(self, *options: Word) -> None:
        super().__init__("cx-hss", BIN / "cx-hss", *options)
        try:
            self.logs(" ready: ")
            until("the port of cx-hss", lambda: f"pid={self.child.pid}," in run("ss", "-Hltnp"))
        except BaseException:
            self.kill()
            raise
        self.killed = False

    def kill(self) -> None:
        self.killed = True
        self.child.kill()
        self.child.wait()

    def stop(self) -> int:
        status = super().stop()
        assert self.killed or (status == 0 and self.log().endswith(" stopped\n")), (
            f"cx-hss ended with {status}:\n{self.log()[-3000:]}")
        return status


def peers(*hosts: str) -> list[str]:
    return [f"--peer={host}.ims.test" for host in hosts]


def forget_store() -> None:
    for file in Path().glob("cx-hss.db*"):
        file.unlink()


def cxctl(command: str, *arguments: Word) -> str:
    return run(BIN / "cxctl", command, "--store", STORE, *arguments)


def stored(user: str) -> Any:
    return json.loads(cxctl("show", "--json", user + "@ims.test"))


def state(user: str) -> tuple[str, str | None]:
    """The stored state and S-CSCF name of a user's one implicit set."""
    (only,) = stored(user)["sets"]
    return only["state"], only["server_name"]


def sqn(user: str) -> int:
    return int(stored(user)["private_identities"][0]["sqn"])


def tshark(capture: str, condition: str, field: str = "_ws.col.Info") -> list[str]:
    """One line for each packet that meets the condition."""
    return run("tshark", "-n", "-r", capture, "-Y", condition, "-Tfields", "-e", field).splitlines()


@contextmanager
def capturing(capture: str) -> Iterator[None]:
    """Captures Diameter. A marker at either end shows that dumpcap has missed nothing."""
    def has_seen(marker: bytes) -> bool:
        with socket.socket(type=socket.SOCK_DGRAM) as probe:
            probe.sendto(marker, ("127.0.0.1", 9))
        assert dumpcap.child.poll() is None, dumpcap.log()
        return Path(capture).exists() and marker in Path(capture).read_bytes()

    with Process("dumpcap", "dumpcap", "-q", "-i", "lo", "-f", "tcp port 3868 or udp port 9",
                 "-w", capture) as dumpcap:
        until("the capture to start", lambda: has_seen(b"capture starts"))
        yield
        until("the capture to end", lambda: has_seen(b"capture ends"))


def check_capture(capture: str, commands: set[int]) -> None:
    """tshark decodes these Cx commands from cx-hss, and finds nothing malformed in what it sent."""
    sent = "tcp.srcport == 3868"
    codes = tshark(capture, f"{sent} && diameter.applicationId == 16777216", "diameter.cmd.code")
    equal({int(code) for line in codes for code in line.split(",") if int(code) >= 300}, commands)
    equal(tshark(capture, f"{sent} && diameter && (_ws.malformed || _ws.expert.severity == error)"),
          [])


class Report:
    """Runs checks as they are declared, and ends the part with the counts."""

    def __init__(self) -> None:
        self.passed = self.failed = 0
        signal.signal(signal.SIGTERM, self.interrupt)

    @staticmethod
    def interrupt(*_: object) -> None:
        """Unwinds, so that every process is stopped."""
        signal.signal(signal.SIGTERM, signal.SIG_IGN)
        sys.exit("interrupted")

    def check(self, test: Callable[[], None]) -> None:
        title = test.__name__.replace("_", " ")
        try:
            test()
        except Exception:
            self.failed += 1
            print(f"FAIL {title}\n{traceback.format_exc()}", flush=True)
        else:
            self.passed += 1
            print("ok  ", title, flush=True)

    def finish(self) -> None:
        print(f"{self.passed} passed, {self.failed} failed")
        sys.exit(1 if self.failed or not self.passed else 0)
