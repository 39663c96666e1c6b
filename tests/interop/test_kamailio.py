"""SIPp, through Kamailio's I-CSCF and S-CSCF, against cx-hss. Each step builds on the last."""

import base64
import os
import re
import socket
import uuid
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

import usim
from testbed import (PATIENCE, SUBSCRIBERS, TOP, Hss, Process, Report, Word, capturing,
                     check_capture, contains, cxctl, equal, listening, peers, run, sqn, state,
                     stored, tshark, until)

LAB = TOP / "examples/lab"
ICSCF, SCSCF, PHONE, SERVER = 4060, 6060, 5070, 5072
REGISTERED = ("registered", "sip:127.0.0.1:6060")
UNREGISTERED = ("unregistered", "sip:127.0.0.1:6060")
NOT_REGISTERED = ("not-registered", None)


def find_xsd() -> Path:
    """Some images strip the documentation from packages, and the schema with it."""
    shared = TOP / os.environ.get("CX_SHARED", "../shared") / "data/xsd"
    for folder in Path("/usr/share/doc/kamailio/examples/ims/scscf"), shared:
        if (folder / "CxDataType_Rel8.xsd").is_file():
            return (folder / "CxDataType_Rel8.xsd").resolve()
    raise SystemExit(f"CxDataType_Rel8.xsd is neither in Kamailio's documentation nor in {shared}")


def has_link_to_hss(port: int) -> bool:
    with socket.socket(type=socket.SOCK_DGRAM) as probe:
        probe.connect(("127.0.0.1", port))
        probe.settimeout(1)
        unique = uuid.uuid4().hex
        probe.send(f"OPTIONS sip:127.0.0.1 SIP/2.0\r\n"
                   f"Via: SIP/2.0/UDP 127.0.0.1:{probe.getsockname()[1]};branch=z9hG4bK{unique}\r\n"
                   f"From: <sip:probe@ims.test>;tag=1\r\nTo: <sip:probe@ims.test>\r\n"
                   f"Call-ID: {unique}\r\nCSeq: 1 OPTIONS\r\nContent-Length: 0\r\n\r\n".encode())
        try:
            return probe.recv(4096).startswith(b"SIP/2.0 200")
        except OSError:
            return False


def await_links() -> None:
    for role, port in ("icscf", ICSCF), ("scscf", SCSCF):
        hss.logs(f"peer {role}.ims.test: connected")
        until(f"the link of the {role}", lambda: has_link_to_hss(port))


def start_hss(*options: str) -> Hss:
    return running.enter_context(Hss(*peers("icscf", "scscf"), *options, SUBSCRIBERS))


def restart_hss(*options: str) -> None:
    global hss
    hss.stop()
    hss = start_hss(*options)
    await_links()


def sipp(scenario: str, port: int, trace: Path) -> list[Word]:
    return ["sipp", "-sf", LAB / f"{scenario}.xml", "-i", "127.0.0.1", "-p", str(port), "-m", "1",
            "-nostdin", "-default_behaviors", "abortunexp", "-nr",
            "-trace_msg", "-message_file", trace]


def new_trace() -> Path:
    return Path(f"sip-{len(list(Path().glob('sip-*')))}.log")


def call(scenario: str, port: int, *options: Word) -> tuple[int, str]:
    """Plays a scenario towards the I-CSCF. Gives the last status, and every message."""
    trace = new_trace()
    output = run(*sipp(scenario, port, trace), *options, f"127.0.0.1:{ICSCF}", status=None)
    statuses = re.findall(r"^SIP/2\.0 ([2-6]\d\d) ", trace.read_text(), re.MULTILINE)
    assert statuses, f"no final response:\n{output}"
    return int(statuses[-1]), trace.read_text()


@contextmanager
def answering(port: int) -> Iterator[Path]:
    """SIPp accepts one request on this port. The trace is complete after the block."""
    trace = new_trace()
    trace.touch()
    with Process("sipp", *sipp("answer", port, trace)) as server:
        until("SIPp's port", lambda: f"127.0.0.1:{port}" in listening("udp"))
        yield trace
        equal(server.child.wait(PATIENCE), 0)


def try_to_register(fields: Path) -> tuple[int, str]:
    """On a busy host Kamailio now and then answers the credentials with a new challenge."""
    for _ in range(5):
        status, trace = call("register", PHONE, "-inf", fields, "-auth_uri", "ims.test")
        if status != 401:
            break
    return status, trace


def register(user: str, password: str = "secret", expires: int = 600) -> int:
    Path("user.csv").write_text(f"SEQUENTIAL\n{user};MD5;{expires};"
                                f"[authentication username={user}@ims.test password={password}]\n")
    return try_to_register(Path("user.csv"))[0]


def register_with_aka() -> int:
    """SIPp cuts RES at a zero byte, which 3 % of them have. Only then is a refusal tried again."""
    for _ in range(10):
        status, trace = try_to_register(LAB / "bob.csv")
        challenge = base64.b64decode(re.findall(r'WWW-Authenticate:.* nonce="([^"]+)"', trace)[-1])
        equal(usim.sqn_in(challenge[:32]), sqn("bob"))
        if status != 403 or 0 not in usim.keys(challenge[:16]).res:
            break
    return status


def message_to(user: str) -> int:
    return call("message", PHONE + 1, "-s", user)[0]


def is_delivered_to(user: str) -> None:
    with answering(PHONE) as trace:
        equal(message_to(user), 200)
    contains(trace.read_text(), f"MESSAGE sip:{user}@127.0.0.1:{PHONE} SIP/2.0")


report = Report()
os.environ["XSD"] = str(find_xsd())
with capturing("cx.pcapng"), ExitStack() as running:
    hss = start_hss()
    running.enter_context(Process("icscf", LAB / "cscf.sh", "icscf"))
    scscf = running.enter_context(Process("scscf", LAB / "cscf.sh", "scscf"))
    await_links()

    @report.check
    def a_wrong_password_does_not_register() -> None:
        equal(register("alice", password="guess"), 403)
        # Kamailio sends no SAR after a failure, so the MAR's marks remain.
        equal(state("alice"), ("not-registered", REGISTERED[1]))
        assert stored("alice")["sets"][0]["private_identities"][0]["authentication_pending"]

    @report.check
    def an_unknown_user_does_not_register() -> None:
        equal(register("nobody"), 403)
        hss.logs("UAR icscf.ims.test nobody@ims.test sip:nobody@ims.test DIAMETER_ERROR_USER_UNK")

    @report.check
    def registration_with_SIP_Digest() -> None:
        equal(register("alice"), 200)
        equal(state("alice"), REGISTERED)
        equal(stored("alice")["sets"][0]["private_identities"],
              [{"name": "alice@ims.test", "registered": True, "authentication_pending": False}])

    @report.check
    def re_registration() -> None:
        equal(register("alice"), 200)
        equal(state("alice"), REGISTERED)

    @report.check
    def a_request_reaches_a_registered_user() -> None:
        is_delivered_to("alice")
        equal(state("alice"), REGISTERED)

    @report.check
    def a_request_to_a_user_without_services_is_refused() -> None:
        equal(message_to("bob"), 480)
        hss.logs("LIR icscf.ims.test - sip:bob@ims.test DIAMETER_ERROR_IDENTITY_NOT_REGISTERED")
        equal(state("bob"), NOT_REGISTERED)

    @report.check
    def a_request_to_an_unregistered_user_loads_the_profile() -> None:
        equal(state("carol"), NOT_REGISTERED)
        equal(message_to("carol"), 480)
        equal(state("carol"), UNREGISTERED)

    @report.check
    def an_iFC_causes_a_third_party_REGISTER() -> None:
        with answering(SERVER) as trace:
            equal(register("carol"), 200)
        contains(trace.read_text(), f"REGISTER sip:127.0.0.1:{SERVER} SIP/2.0")
        contains(trace.read_text(), "<service-info>voicemail-box-7</service-info>")
        equal(state("carol"), REGISTERED)

    @report.check
    def registration_with_AKA() -> None:
        equal(register_with_aka(), 200)
        equal(state("bob"), REGISTERED)

    @report.check
    def registrations_and_SQN_survive_a_restart() -> None:
        before = stored("bob")
        restart_hss()
        equal(stored("bob"), before)
        is_delivered_to("bob")
        equal(register_with_aka(), 200)
        assert sqn("bob") > before["private_identities"][0]["sqn"] > 0
        assert " PPR " not in hss.log() and " RTR " not in hss.log(), hss.log()

    @report.check
    def de_registration() -> None:
        equal(register("alice", expires=0), 200)
        until("alice's SAR", lambda: state("alice") == NOT_REGISTERED)
        equal(message_to("alice"), 480)

    @report.check
    def cxctl_deregister_sends_an_RTR() -> None:
        # Kamailio does not answer an RTR that names no public identity.
        cxctl("deregister", "sip:bob@ims.test")
        hss.logs("RTR scscf.ims.test bob@ims.test sip:bob@ims.test DIAMETER_SUCCESS")
        equal(state("bob"), NOT_REGISTERED)
        equal(message_to("bob"), 480)

    @report.check
    def the_XSD_is_in_force() -> None:
        assert "validity error" not in scscf.log(), scscf.log()
        restart_hss("--schema", "flat")
        equal(register("alice"), 500)
        scscf.logs("IdentityType.*not expected")


@report.check
def tshark_finds_nothing_malformed() -> None:
    check_capture("cx.pcapng", {300, 301, 302, 303, 304})
    equal(tshark("cx.pcapng", "diameter && _ws.malformed"), [])


@report.check
def Kamailio_sent_each_kind_of_SAR() -> None:
    """REGISTRATION, RE_REGISTRATION, UNREGISTERED_USER and USER_DEREGISTRATION."""
    field = "diameter.Server-Assignment-Type"
    equal(set(tshark("cx.pcapng", field, field)), {"1", "2", "3", "5"})


report.finish()
