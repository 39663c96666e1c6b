"""A CSCF on scapy's Diameter codec, which shares nothing with libcx or freeDiameter."""

import importlib
import itertools
import logging
import socket
import ssl
from typing import Any

from testbed import PATIENCE, equal, until

logging.getLogger("scapy").setLevel(logging.ERROR)
scapy: Any = importlib.import_module("scapy.contrib.diameter")

CX, TGPP, RELAY = 16777216, 10415, 0xffffffff
CER, DWR, DPR, UAR, SAR, LIR, MAR, RTR, PPR = 257, 280, 282, 300, 301, 302, 303, 304, 305
REQUEST, PROXIABLE = 0x80, 0x40
SUCCESS = ("base", 2001)

# From RFC 6733 4.5, RFC 4590 and TS 29.229 6.3. Those from 600 up are 3GPP's.
CODES = {
    "User-Name": 1, "Digest-HA1": 121, "Host-IP-Address": 257, "Auth-Application-Id": 258,
    "Vendor-Specific-Application-Id": 260, "Session-Id": 263, "Origin-Host": 264, "Vendor-Id": 266,
    "Result-Code": 268, "Product-Name": 269, "Disconnect-Cause": 273, "Auth-Session-State": 277,
    "Failed-AVP": 279, "Destination-Realm": 283, "Destination-Host": 293, "Origin-Realm": 296,
    "Experimental-Result": 297, "Experimental-Result-Code": 298, "Visited-Network-Identifier": 600,
    "Public-Identity": 601, "Server-Name": 602, "Server-Capabilities": 603, "User-Data": 606,
    "SIP-Number-Auth-Items": 607, "SIP-Authentication-Scheme": 608, "SIP-Authenticate": 609,
    "SIP-Authorization": 610, "SIP-Auth-Data-Item": 612, "Server-Assignment-Type": 614,
    "Deregistration-Reason": 615, "Reason-Code": 616, "User-Data-Already-Available": 624,
    "Confidentiality-Key": 625, "Integrity-Key": 626, "Supported-Features": 628,
    "Feature-List-ID": 629, "Feature-List": 630, "SIP-Digest-Authenticate": 635,
    "SCSCF-Restoration-Info": 639, "Path": 640, "Contact": 641, "Restoration-Info": 649,
}


def avp(name: str, value: object) -> Any:
    code = CODES[name]
    return scapy.AVP([code, TGPP] if code >= 600 else code, val=value)


def every(parent: Any, name: str) -> list[Any]:
    """The values of an AVP in a message, or in the value of a group."""
    members = parent if isinstance(parent, list) else parent.avpList
    return [member.val for member in members if member.avpCode == CODES[name]]


def one(parent: Any, *path: str) -> Any:
    for name in path:
        found = every(parent, name)
        assert len(found) == 1, f"{len(found)} of {name} in {parent!r}"
        parent = found[0]
    return parent


def result(answer: Any) -> tuple[str, int]:
    if every(answer, "Result-Code"):
        return "base", one(answer, "Result-Code")
    return "experimental", one(answer, "Experimental-Result", "Experimental-Result-Code")


def application() -> Any:
    return avp("Vendor-Specific-Application-Id",
               [avp("Vendor-Id", TGPP), avp("Auth-Application-Id", CX)])


def identities(user: str) -> list[Any]:
    return [avp("User-Name", f"{user}@ims.test"), avp("Public-Identity", f"sip:{user}@ims.test")]


class Refused(Exception):
    """The Result-Code of a CEA."""


class Cscf:
    """One connection to the HSS. `with` disconnects it in good order."""

    numbers = itertools.count(1)

    def __init__(self, name: str, relay: bool = False, port: int = 3868,
                 tls: ssl.SSLContext | None = None) -> None:
        self.host, self.server_name = f"{name}.ims.test", f"sip:{name}.ims.test"
        self.requests: list[Any] = []
        until("a connection", lambda: self.connect(relay, port, tls))

    def connect(self, relay: bool, port: int, tls: ssl.SSLContext | None) -> bool:
        """False while the HSS is still clearing away this host's last connection."""
        self.socket = socket.create_connection(("127.0.0.1", port), PATIENCE)
        if tls:
            self.socket = tls.wrap_socket(self.socket, server_hostname="hss.ims.test")
        try:
            code = result(self.exchange(CER, self.origin() + [
                avp("Host-IP-Address", "127.0.0.1"), avp("Vendor-Id", 0),
                avp("Product-Name", "scapy"),
                avp("Auth-Application-Id", RELAY) if relay else application()]))[1]
        except ConnectionError:
            code = 5012
        if code != 2001:
            self.socket.close()
        if code not in (2001, 5012):
            raise Refused(code)
        return code == 2001

    def __enter__(self) -> "Cscf":
        return self

    def __exit__(self, *_: object) -> None:
        with self.socket:
            self.exchange(DPR, self.origin() + [avp("Disconnect-Cause", 0)])
            self.socket.recv(1)  # the HSS closes first

    def origin(self) -> list[Any]:
        return [avp("Origin-Host", self.host), avp("Origin-Realm", "ims.test")]

    def envelope(self) -> list[Any]:
        return [avp("Session-Id", f"{self.host};{next(self.numbers):07}"), application(),
                avp("Auth-Session-State", 1), *self.origin(), avp("Destination-Realm", "ims.test")]

    def read(self, size: int) -> bytes:
        data = b""
        while len(data) < size:
            if not (more := self.socket.recv(size - len(data))):
                raise ConnectionError("the HSS closed the connection")
            data += more
        return data

    def receive(self) -> Any:
        """Gives the next answer, or None after dealing with a request."""
        start = self.read(4)
        message = scapy.DiamG(start + self.read(int.from_bytes(start[1:], "big") - 4))
        if not int(message.drFlags) & REQUEST:
            return message
        if message.drCode in (DWR, DPR):
            self.reply(message)
        else:
            self.requests.append(message)
        return None

    def encode(self, code: int, avps: list[Any]) -> bytes:
        number, is_cx = next(self.numbers), code >= UAR
        return bytes(scapy.DiamG(drCode=code, drFlags=REQUEST | PROXIABLE * is_cx,
                                 drAppId=CX * is_cx, drHbHId=number, drEtEId=number, avpList=avps))

    def exchange(self, code: int, avps: list[Any]) -> Any:
        request = self.encode(code, avps)
        self.socket.sendall(request)
        while (answer := self.receive()) is None:
            pass
        equal((answer.drCode, answer.drHbHId), (code, int.from_bytes(request[12:16], "big")))
        return answer

    def ask(self, code: int, avps: list[Any]) -> Any:
        return self.exchange(code, self.envelope() + avps)

    def take(self, code: int) -> Any:
        """Waits for the next request of the HSS, which must have this code."""
        while not self.requests:
            assert self.receive() is None
        equal(self.requests[0].drCode, code)
        return self.requests.pop(0)

    def reply(self, request: Any, outcome: tuple[str, int] = SUCCESS) -> None:
        avps = [avp("Session-Id", one(request, "Session-Id")), application(),
                avp("Auth-Session-State", 1)] if request.drAppId else []
        avps.append(avp("Result-Code", outcome[1]) if outcome[0] == "base" else avp(
            "Experimental-Result",
            [avp("Vendor-Id", TGPP), avp("Experimental-Result-Code", outcome[1])]))
        self.socket.sendall(bytes(scapy.DiamG(
            drCode=request.drCode, drFlags=int(request.drFlags) & PROXIABLE,
            drAppId=request.drAppId, drHbHId=request.drHbHId, drEtEId=request.drEtEId,
            avpList=avps + self.origin())))

    def uar(self, user: str) -> list[Any]:
        return identities(user) + [avp("Visited-Network-Identifier", "ims.test")]

    def sar(self, user: str, kind: int = 1) -> list[Any]:
        return identities(user) + [avp("Server-Name", self.server_name),
                                   avp("Server-Assignment-Type", kind),
                                   avp("User-Data-Already-Available", 0)]

    def lir(self, user: str) -> list[Any]:
        return identities(user)[1:]

    def mar(self, user: str, scheme: str = "Digest-AKAv1-MD5", resync: bytes = b"") -> list[Any]:
        item = [avp("SIP-Authentication-Scheme", scheme)]
        if resync:
            item.append(avp("SIP-Authorization", resync))
        return identities(user) + [avp("SIP-Auth-Data-Item", item), avp("SIP-Number-Auth-Items", 1),
                                   avp("Server-Name", self.server_name)]

    def register(self, user: str, *more: Any) -> Any:
        answer = self.ask(SAR, self.sar(user) + list(more))
        equal(result(answer), SUCCESS)
        return answer
