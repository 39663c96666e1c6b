"""What the tests of the stores share: subscribers, cxctl, the driver, and a model of what it said."""

import json
import os
import re
import signal
import subprocess
import sys
import tempfile
import time
import unittest
from collections.abc import Callable, Iterable
from pathlib import Path
from typing import Any

HERE = Path(__file__).resolve().parent
BUILD = Path(os.environ.get("BUILDDIR", "build")).resolve()
CXCTL = str(BUILD / "bin/cxctl")
SANITIZED = bool(os.environ.get("SANITIZE"))
PATIENCE = 300  # seconds after which something counts as hanging

K = b"k".hex() * 16
OPC = b"o".hex() * 16
SQN_STEP = 32  # the next SEQ, above 5 bits of IND
SUCCESS, USER_UNKNOWN, NOT_REGISTERED, UNABLE_TO_COMPLY = "2001", "5001", "5003", "5012"


def subscription(user: int, devices: int = 1, profile: str = "") -> str:
    """Device N has the private identity uUSER.N@ims.test and a set of its own."""
    parts = [
        f'<PrivateIdentity name="u{user}.{n}@ims.test" sets="d{n}">'
        f'<AKA k="{K}" opc="{OPC}"/></PrivateIdentity>'
        f'<ImplicitSet id="d{n}"><ServiceProfile><PublicIdentity>'
        f"<Identity>sip:u{user}.{n}@ims.test</Identity></PublicIdentity>"
        f"{profile}</ServiceProfile></ImplicitSet>"
        for n in range(devices)
    ]
    return f'<Subscription id="u{user}">{"".join(parts)}</Subscription>\n'


def subscribers(*elements: str) -> str:
    return f"<Subscribers>\n{''.join(elements)}</Subscribers>\n"


def ifc(server: str) -> str:
    return (
        "<InitialFilterCriteria><Priority>1</Priority><ApplicationServer>"
        f"<ServerName>{server}</ServerName></ApplicationServer></InitialFilterCriteria>"
    )


def wait_until(condition: Callable[[], object], what: str) -> None:
    deadline = time.monotonic() + PATIENCE / 5
    while not condition():
        if time.monotonic() > deadline:
            raise TimeoutError(f"waiting until {what}")
        time.sleep(0.02)


class Driver:
    """A running HSS: see driver.c."""

    def __init__(self, store: str, timeout_ms: int = 60000, pool: int = 0) -> None:
        command = [str(BUILD / "bin/store-driver"), store, str(timeout_ms), str(pool)]
        self.process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
        )
        assert self.process.stdin and self.process.stdout
        self.orders, self.lines = self.process.stdin, self.process.stdout
        self.greeting = self.answer()

    def send(self, order: str) -> None:
        print(order, file=self.orders, flush=True)

    def answer(self) -> list[str]:
        """The lines up to the end of an answer, or of the process."""
        lines = []
        while (line := self.lines.readline()) not in (".\n", ""):
            lines.append(line.rstrip())
        return lines

    def ask(self, order: str) -> list[str]:
        self.send(order)
        return self.answer()

    def mar(self, user: int = 0) -> list[str]:
        """Its result, SQN, number of syncs and detail."""
        self.send(f"mar {user}")
        return self.mar_answer()

    def mar_answer(self) -> list[str]:
        return (self.answer()[0] + " ").split(" ", 5)[2:]

    def lir(self, identity: str) -> str:
        return self.ask(f"lir {identity}")[0].split()[1]

    def close(self) -> int:
        self.orders.close()
        try:
            return self.process.wait(PATIENCE / 10)
        finally:
            self.process.kill()
            self.lines.close()


class StoreTest(unittest.TestCase):
    """Each test has a folder of its own, and a subclass gives it a `store`."""

    store = "memory"

    def setUp(self) -> None:
        folder = tempfile.TemporaryDirectory(prefix="cx-stores-")
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def cxctl(self, command: str, *words: str, feed: str = "", status: int = 0) -> str:
        """Its standard output, or its standard error if it is to fail."""
        done = subprocess.run(
            [CXCTL, command, "--store", self.store, *words],
            input=feed,
            capture_output=True,
            text=True,
            timeout=PATIENCE,
            cwd=self.folder,
        )
        news = re.sub(r"(?m)^ok .*\n", "", done.stdout)[-3000:]
        self.assertEqual(done.returncode, status, news + done.stderr)
        return done.stderr + done.stdout if status else done.stdout

    def json(self, command: str, *words: str, feed: str = "") -> Any:
        return json.loads(self.cxctl(command, "--json", *words, feed=feed))

    def load(self, *elements: str) -> Any:
        return self.json("import", "-", feed=subscribers(*elements))

    def driver(self, timeout_ms: int = 60000, pool: int = 0) -> Driver:
        driver = Driver(self.store, timeout_ms, pool)
        self.addCleanup(lambda: self.assertEqual(driver.close(), 0))
        self.assertEqual(driver.greeting, [])
        return driver

    def assert_conforms(self) -> None:
        """The whole suite and the contract pass, with nothing skipped."""
        report = self.cxctl("check", "--tap", *(["--rules", "rel18"] if SANITIZED else []))
        self.assertRegex(report, r"\b\d{3,} passed, 0 failed\n")
        self.assertEqual(len(re.findall(r"(?m)^ok .*store contract", report)), 13)


class Ledger:
    """What the drivers were told, against which the store is then held."""

    def __init__(self, test: StoreTest) -> None:
        self.test = test
        self.sqns: dict[int, set[int]] = {}
        self.registered: dict[tuple[int, int], bool] = {}  # not while a SAR's fate is open
        self.acknowledged = self.refused = 0

    def read(self, lines: Iterable[str]) -> None:
        before: dict[tuple[int, int], bool | None] = {}
        for kind, *words in (line.split() for line in lines):
            if kind == "mar":
                self.note_vector(int(words[0]), words[1], words[2])
                continue
            device = (int(words[0]), int(words[1]))
            if kind == "try":
                before[device] = self.registered.pop(device, None)
            elif self.count(words[3]):
                self.registered[device] = now = words[2] == "1"
                if before[device] is not None:
                    changed = words[4] == "1"
                    self.test.assertEqual(changed, before[device] != now, "a SAR was lost")

    def count(self, result: str) -> bool:
        self.test.assertIn(result, (SUCCESS, UNABLE_TO_COMPLY))
        self.acknowledged += result == SUCCESS
        self.refused += result != SUCCESS
        return result == SUCCESS

    def note_vector(self, user: int, result: str, sqn: str) -> None:
        self.test.assertEqual(self.count(result), sqn != "-")
        if sqn != "-":
            used = self.sqns.setdefault(user, set())
            self.test.assertFalse(int(sqn) in used, f"SQN {sqn} of u{user} was used twice")
            used.add(int(sqn))

    def audit(self) -> None:
        stored = {s["subscription"]: s for s in self.test.json("export")["subscriptions"]}
        for user, used in self.sqns.items():
            last = stored[f"u{user}"]["private_identities"][0]["sqn"]
            self.test.assertGreaterEqual(last, max(used), "an SQN was lost")
        for (user, device), registered in self.registered.items():
            state = stored[f"u{user}"]["sets"][device]["state"]
            self.test.assertEqual(state == "registered", registered, "a SAR was lost")


def main() -> None:
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    result = unittest.main(exit=False).result
    failed = len(result.failures) + len(result.errors)
    passed = max(result.testsRun - failed - len(result.skipped), 0)
    print(f"{passed} passed, {failed} failed, {len(result.skipped)} skipped")
    sys.exit(1 if failed else 0)
