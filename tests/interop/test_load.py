"""100,000 requests on one connection: every answer comes and is right, and memory stays flat.

WINDOW users at a time each go through UAR, MAR, UAR, SAR and LIR, a request after the last answer.
The requests are encoded once, by scapy. STORE and WINDOW can be set in the environment.
"""

import os
import re
import socket
import struct
import time
from collections.abc import Iterator
from pathlib import Path

from client import DWR, LIR, MAR, REQUEST, SAR, UAR, Cscf, scapy
from testbed import Hss, Report, equal, peers

REQUESTS, USERS = 100_000, 1000
WARM_UP = 20_000
WINDOW = int(os.environ.get("WINDOW", 32))
STORE = os.environ.get("STORE", "memory")
PLACEHOLDER = "user0000"

# Result-Code 2001, and Experimental-Result-Code 2001 or 2002, as they are on the wire.
SUCCESS = re.compile(re.escape(struct.pack("!III", 268, 0x4000000c, 2001)))
MAY_REGISTER = re.compile(re.escape(struct.pack("!II", 298, 0x4000000c)) + b"\0\0\x07[\xd1\xd2]")

Step = tuple[bytes, re.Pattern[bytes]]


def write_subscribers() -> None:
    Path("subscribers.xml").write_text("<Subscribers>" + "".join(f"""
        <Subscription id="user{n:04}">
          <PrivateIdentity name="user{n:04}@ims.test">
            <AKA k="{n + 1:032x}" opc="{n + 2:032x}"/>
          </PrivateIdentity>
          <ImplicitSet id="main"><ServiceProfile>
            <PublicIdentity><Identity>sip:user{n:04}@ims.test</Identity></PublicIdentity>
          </ServiceProfile></ImplicitSet>
          <Charging primary-collection="aaa://cdf.ims.test"/>
        </Subscription>""" for n in range(USERS)) + "</Subscribers>")


def one_registration(cscf: Cscf) -> list[Step]:
    uar = UAR, cscf.uar(PLACEHOLDER), MAY_REGISTER
    return [(cscf.encode(code, cscf.envelope() + avps), expected) for code, avps, expected in (
        uar, (MAR, cscf.mar(PLACEHOLDER), SUCCESS), uar, (SAR, cscf.sar(PLACEHOLDER), SUCCESS),
        (LIR, cscf.lir(PLACEHOLDER), SUCCESS))]


def lane(steps: list[Step], first_user: int) -> Iterator[Step]:
    """The requests of every WINDOWth user, so that no user is in two lanes."""
    while True:
        for user in range(first_user, USERS, WINDOW):
            for request, expected in steps:
                yield request.replace(PLACEHOLDER.encode(), b"user%04d" % user), expected


def resident_kib(hss: Hss) -> int:
    return int(re.findall(r"VmRSS:\s*(\d+)", Path(f"/proc/{hss.child.pid}/status").read_text())[0])


class Load:
    def __init__(self, cscf: Cscf) -> None:
        self.cscf, self.sent = cscf, 0
        self.waiting: dict[bytes, tuple[Iterator[Step], re.Pattern[bytes], float]] = {}
        self.latencies: list[float] = []
        self.answers = cscf.socket.makefile("rb")
        cscf.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)

    def send(self, steps: Iterator[Step]) -> None:
        request, expected = next(steps)
        self.sent += 1
        ids = struct.pack("!II", self.sent, self.sent)
        session = request.index(b";") + 1
        self.waiting[ids] = steps, expected, time.perf_counter()
        self.cscf.socket.sendall(request[:12] + ids + request[20:session] + b"%07d" % self.sent
                                 + request[session + 7:])

    def run_until(self, answered: int) -> None:
        while len(self.latencies) < answered:
            start = self.answers.read(4)
            message = start + self.answers.read(int.from_bytes(start[1:], "big") - 4)
            if message[4] & REQUEST:
                equal(int.from_bytes(message[5:8], "big"), DWR)
                self.cscf.reply(scapy.DiamG(message))
                continue
            steps, expected, sent_at = self.waiting.pop(message[12:20])
            self.latencies.append(time.perf_counter() - sent_at)
            assert expected.search(message), repr(scapy.DiamG(message))
            if self.sent < REQUESTS:
                self.send(steps)


report = Report()


@report.check
def every_request_is_answered_with_flat_memory() -> None:
    write_subscribers()
    with Hss(*peers("s1"), f"--store={STORE}", "subscribers.xml") as hss, Cscf("s1") as cscf:
        load, steps, began = Load(cscf), one_registration(cscf), time.perf_counter()
        for first_user in range(WINDOW):
            load.send(lane(steps, first_user))
        load.run_until(WARM_UP)
        warm = resident_kib(hss)
        load.run_until(REQUESTS)
        seconds, end = time.perf_counter() - began, resident_kib(hss)
        load.answers.close()
        equal(load.waiting, {})
    ranked = sorted(load.latencies)
    print(f"     {REQUESTS / seconds:.0f} requests a second, {WINDOW} at a time;", ", ".join(
        f"p{share} {ranked[int(REQUESTS * share / 100)] * 1000:.2f} ms" for share in (50, 99, 99.9)))
    print(f"     resident: {warm} KiB after {WARM_UP} requests, {end} KiB after {REQUESTS}")
    # The smallest leak, one heap block a request, would be 2500 KiB.
    assert end - warm < 1500, "memory grows"
    equal(len(re.findall(r"Z (UAR|MAR|SAR|LIR) ", hss.log())), REQUESTS)
    hss.path.unlink()


report.finish()
