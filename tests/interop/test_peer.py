"""`cxctl check --peer` itself: it fails what is wrong, and skips what it cannot see."""

import socket
import threading
from pathlib import Path

from testbed import (BIN, SUBSCRIBERS, Hss, Report, Word, contains, equal, forget_store, peers, run)

ALICE = "User-Name=alice@ims.test Public-Identity=sip:alice@ims.test"
UAR = f"send UAR {ALICE} Visited-Network-Identifier=ims.test\n"
SAR = (f"send SAR {ALICE} Server-Name=sip:s1.ims.test Server-Assignment-Type=REGISTRATION "
       "User-Data-Already-Available=USER_DATA_NOT_AVAILABLE\nexpect DIAMETER_SUCCESS\n")
FIRST = UAR + "expect DIAMETER_FIRST_REGISTRATION\n"
PEER = "--peer=127.0.0.1:3868"


def check(status: int, cases: list[str], *options: Word) -> str:
    Path("subscribers.xml").write_bytes(SUBSCRIBERS.read_bytes())
    Path("cases.cx").write_text("subscribers subscribers.xml\n" + "".join(
        f"case number {number}\n{text}" for number, text in enumerate(cases)))
    return run(BIN / "cxctl", "check", *options, "cases.cx", status=status)


def hss(*admitted: str) -> Hss:
    forget_store()
    return Hss(*peers(*admitted), SUBSCRIBERS)


report = Report()


@report.check
def a_wrong_answer_fails_and_the_unseen_is_skipped() -> None:
    with hss("cxctl"):
        output = check(1, [FIRST, UAR + "expect DIAMETER_SUCCESS\n",
                           FIRST + "state sip:alice@ims.test not-registered\n"], PEER)
    contains(output, "actual:   DIAMETER_FIRST_REGISTRATION")
    contains(output, "1 passed, 1 failed, 1 skipped")


@report.check
def without_a_reset_the_cases_after_a_change_are_skipped() -> None:
    with hss("cxctl"):
        output = check(0, [FIRST, SAR, FIRST], PEER)
    contains(output, "there is no --reset")
    contains(output, "2 passed, 0 failed, 1 skipped")


@report.check
def a_request_that_does_not_come_fails_the_case() -> None:
    with hss("cxctl"):
        contains(check(1, [SAR + "expect-request RTR\n"], PEER, "--timeout=3"), "0 passed, 1 failed")


@report.check
def the_reset_command_gets_its_case_in_the_environment() -> None:
    with hss("cxctl"):
        output = check(0, [FIRST], PEER, "--rules=classic", "--tap", "--reset",
                       'echo noise; echo "$CX_RULES $CX_SUBSCRIBERS" >seen; '
                       'cat "$CX_SUBSCRIBERS"/*.xml >given')
        assert "noise" not in output, output
        rules, folder = Path("seen").read_text().split(" ", 1)
        equal((rules, Path(folder.strip()).exists()), ("classic", False))
        equal(Path("given").read_bytes(), SUBSCRIBERS.read_bytes())
        contains(check(0, [FIRST], PEER, "--reset=exit 77"), "0 passed, 0 failed, 1 skipped")
        contains(check(1, [FIRST], PEER, "--reset=exit 3"), "--reset failed with exit status 3")


@report.check
def a_peer_that_cannot_be_used_is_an_error() -> None:
    contains(check(1, [FIRST], PEER, "--timeout=1"), "127.0.0.1 port 3868: Connection refused")
    with hss("tester"):
        contains(check(1, [FIRST], PEER), "refuses cxctl.ims.test with Result-Code 3010")
        contains(check(0, [FIRST], PEER, "--identity=tester.ims.test"), "1 passed, 0 failed")
    with socket.create_server(("127.0.0.1", 3869)):
        contains(check(1, [FIRST], "--peer=127.0.0.1:3869", "--timeout=1"), "nothing came")


@report.check
def another_protocol_is_recognised() -> None:
    def babble() -> None:
        while True:
            held.append(server.accept()[0])
            held[-1].sendall(b"HTTP/1.1 400 Bad Request\r\n\r\n")

    held: list[socket.socket] = []
    server = socket.create_server(("127.0.0.1", 3870))
    threading.Thread(target=babble, daemon=True).start()
    contains(check(1, [FIRST], "--peer=127.0.0.1:3870", "--timeout=1"), "does not speak Diameter")


@report.check
def wrong_usage_is_explained() -> None:
    for address in "", "127.0.0.1", ":3868", "::1:3868", "127.0.0.1:65536":
        contains(check(2, [FIRST], f"--peer={address}"), "--peer")
    contains(check(2, [FIRST], "--reset=true"), "go with --peer")
    contains(check(2, [FIRST], PEER, "--store=memory"), "exclude each other")
    contains(check(2, [FIRST], PEER, "--identity=cxctl"), "--identity takes")


report.finish()
