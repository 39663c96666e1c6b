"""What Kamailio cannot show, from a scripted client. Each check has an HSS and a store to itself."""

import hashlib
import re
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

import usim
from client import (CODES, LIR, MAR, PPR, RTR, SAR, SUCCESS, TGPP, UAR, Cscf, Refused, avp, every,
                    one, result, scapy)
from testbed import (SUBSCRIBERS, Hss, Report, capturing, check_capture, contains, cxctl, equal,
                     forget_store, peers, sqn, state, until)

NOT_REGISTERED = ("not-registered", None)
PEERS = peers("i1", "s1", "s2", "agent")


@contextmanager
def fresh_hss(*options: str) -> Iterator[Hss]:
    forget_store()
    with Hss(*PEERS, *options, SUBSCRIBERS) as hss:
        yield hss


def provision(old: str, new: str) -> None:
    Path("changed.xml").write_text(SUBSCRIBERS.read_text().replace(old, new))
    cxctl("import", "changed.xml")


def outbox_is_empty() -> bool:
    with closing(sqlite3.connect("cx-hss.db", timeout=30)) as store:
        return not store.execute("SELECT * FROM cx_outbox").fetchall()


def refusal(cscf: Cscf, code: int, avps: list[Any]) -> tuple[int, int]:
    """The Result-Code of a proper Cx answer, and the code of the AVP that it blames."""
    answer = cscf.exchange(code, avps)
    equal(one(answer, "Auth-Session-State"), 1)
    equal(one(answer, "Vendor-Specific-Application-Id", "Vendor-Id"), TGPP)
    equal(one(answer, "Origin-Host"), b"hss.ims.test")
    (blamed,) = one(answer, "Failed-AVP")
    return one(answer, "Result-Code"), blamed.avpCode


def each_request(cscf: Cscf) -> dict[int, list[Any]]:
    return {UAR: cscf.envelope() + cscf.uar("bob"), SAR: cscf.envelope() + cscf.sar("bob"),
            LIR: cscf.envelope() + cscf.lir("bob"), MAR: cscf.envelope() + cscf.mar("bob")}


def raw_avp(code: int, flags: int, value: bytes) -> Any:
    return scapy.AVP_Unknown(avpCode=code, avpFlags=flags, avpVnd=TGPP, val=value)


report = Report()
with capturing("cx.pcapng"):
    @report.check
    def resynchronisation() -> None:
        with fresh_hss() as hss, Cscf("s1") as s1:
            item = one(s1.ask(MAR, s1.mar("bob")), "SIP-Auth-Data-Item")
            rand = one(item, "SIP-Authenticate")[:16]
            keys = tuple(one(item, name) for name in (
                "SIP-Authorization", "Confidentiality-Key", "Integrity-Key"))
            equal(keys, usim.keys(rand)[:3])
            first = usim.sqn_in(one(item, "SIP-Authenticate"))

            auts = usim.auts(rand, 1 << 30)
            forged = s1.ask(MAR, s1.mar("bob", resync=rand + auts[:-1] + bytes([auts[-1] ^ 1])))
            equal((result(forged), every(forged, "SIP-Auth-Data-Item")), (("base", 5012), []))
            equal(sqn("bob"), first)

            answer = s1.ask(MAR, s1.mar("bob", resync=rand + auts))
            challenge = one(answer, "SIP-Auth-Data-Item", "SIP-Authenticate")
            equal((usim.sqn_in(challenge), sqn("bob")), ((1 << 30) + 32,) * 2)
            assert challenge[:16] != rand
            assert not any(key.hex() in hss.log().lower() for key in keys)

    @report.check
    def provisioning_sends_a_PPR_and_a_refusal_of_it_an_RTR() -> None:
        with fresh_hss() as hss, Cscf("s1") as s1:
            s1.register("carol")
            provision("voicemail-box-7", "voicemail-box-8")
            request = s1.take(PPR)
            equal(one(request, "Destination-Host"), b"s1.ims.test")
            equal(one(request, "User-Name"), b"carol@ims.test")
            contains(one(request, "User-Data").decode(), "<ServiceInfo>voicemail-box-8<")
            s1.reply(request)
            hss.logs("PPR s1.ims.test carol@ims.test - DIAMETER_SUCCESS")
            equal(state("carol"), ("registered", s1.server_name))

            # TS 29.228 6.2.2.1: after DIAMETER_ERROR_TOO_MUCH_DATA, SERVER_CHANGE.
            provision("voicemail-box-7", "voicemail-box-9")
            s1.reply(s1.take(PPR), ("experimental", 5008))
            request = s1.take(RTR)
            equal(one(request, "Deregistration-Reason", "Reason-Code"), 2)
            s1.reply(request)
            equal(state("carol"), NOT_REGISTERED)
            until("the outbox to empty", outbox_is_empty)

    @report.check
    def a_new_password_is_pushed_and_never_logged() -> None:
        ha1 = hashlib.md5(b"alice@ims.test:ims.test:changed").hexdigest()
        with fresh_hss() as hss:
            with Cscf("s1") as s1:
                equal(result(s1.ask(MAR, s1.mar("alice", "SIP Digest"))), SUCCESS)
                s1.register("alice")
                provision('password="secret"', 'password="changed"')
                first = s1.take(PPR)
            # The connection ended before the answer, so freeDiameter finds no route for the PPR.
            hss.logs("PPR .* no route")
            with Cscf("s1") as s1:
                again = s1.take(PPR)
                s1.reply(again)
                hss.logs("PPR s1.ims.test alice@ims.test - DIAMETER_SUCCESS")
            for request in first, again:
                equal(one(request, "SIP-Auth-Data-Item", "SIP-Digest-Authenticate", "Digest-HA1"),
                      ha1.encode())
            assert ha1 not in hss.log() and ha1[:8].encode().hex() not in hss.log().lower()

    @report.check
    def restoration_data_comes_back() -> None:
        features = avp("Supported-Features", [avp("Vendor-Id", TGPP), avp("Feature-List-ID", 1),
                                              avp("Feature-List", 4)])
        backup = avp("SCSCF-Restoration-Info", [
            avp("User-Name", "bob@ims.test"),
            avp("Restoration-Info", [avp("Path", "<sip:p1;lr>"), avp("Contact", "<sip:phone>")])])
        with fresh_hss(), Cscf("s1") as s1:
            s1.register("bob", features, backup)
        with Hss(*PEERS), Cscf("s1") as s1:
            # TS 23.380 4.3.2: the S-CSCF has lost its data, and a call for the user arrives.
            answer = s1.ask(SAR, s1.sar("bob", 3)[1:] + [features])
            equal(result(answer), ("experimental", 5007))
            contact = one(answer, "SCSCF-Restoration-Info", "Restoration-Info")
            equal((one(contact, "Path"), one(contact, "Contact")), (b"<sip:p1;lr>", b"<sip:phone>"))
            equal(state("bob"), ("registered", s1.server_name))

    @report.check
    def faulty_requests() -> None:
        with fresh_hss() as hss, Cscf("s1") as s1:
            for code, avps in each_request(s1).items():
                for member in avps:
                    blamed, rest = member.avpCode, [other for other in avps if other is not member]
                    if (code, blamed) != (SAR, CODES["Public-Identity"]):
                        equal(refusal(s1, code, avps + [member]), (5009, blamed))
                    # freeDiameter does not route a request without Destination-Realm.
                    if blamed != CODES["Destination-Realm"]:
                        equal(refusal(s1, code, rest), (5005, blamed))
            equal((state("bob"), sqn("bob")), (NOT_REGISTERED, 0))
            hss.logs(r"MAR .* DIAMETER_AVP_OCCURS_TOO_MANY_TIMES \(Server-Name occurs too often\)")

            answer = s1.ask(MAR, s1.mar("bob") + [avp("Server-Name", "sip:second")])
            equal(one(answer, "Failed-AVP", "Server-Name"), b"sip:second")
            equal((one(answer, "User-Name"), one(answer, "Public-Identity")),
                  (b"bob@ims.test", b"sip:bob@ims.test"))
            equal(refusal(s1, SAR, s1.envelope() + s1.sar("bob", 99)), (5004, 614))
            equal(result(s1.ask(RTR, s1.uar("bob"))), ("base", 3001))

    @report.check
    def an_unknown_AVP_counts_only_with_the_M_bit() -> None:
        with fresh_hss(), Cscf("i1") as i1:
            answer = i1.ask(UAR, i1.uar("bob") + [raw_avp(9999, 0x80, b"what")])
            equal((result(answer), every(answer, "Server-Capabilities")),
                  (("experimental", 2001), []))
            answer = i1.ask(UAR, i1.uar("bob") + [raw_avp(9999, 0xc0, b"what")])
            equal((result(answer), one(answer, "Failed-AVP")[0].avpCode), (("base", 5001), 9999))

    @report.check
    def what_freeDiameter_refuses_itself_is_logged() -> None:
        with fresh_hss() as hss, Cscf("i1") as i1:
            unrouted = i1.envelope()[:-1] + i1.lir("bob")
            equal(result(i1.exchange(LIR, unrouted)), ("base", 3001))
            equal(result(i1.exchange(LIR, unrouted + [avp("Destination-Realm", "other.test")])),
                  ("base", 3002))
            hss.logs("LIR i1.ims.test: refused: .*\n.*LIR i1.ims.test: no route: ")

    @report.check
    def an_unlisted_peer_is_refused_each_time() -> None:
        with fresh_hss() as hss:
            for name in "stranger", "stranger", "s1.ims.test.stranger", "s":
                try:
                    Cscf(name)
                except Refused as refused:
                    equal(refused.args, (3010,))
                else:
                    raise AssertionError(f"{name} was admitted")
            hss.logs("peer stranger.ims.test: not connected: DIAMETER_UNKNOWN_PEER")

    @report.check
    def a_request_is_one_line_of_the_log() -> None:
        with fresh_hss() as hss, Cscf("i1") as i1:
            hss.logs("connected")
            before = len(hss.log())
            i1.ask(UAR, i1.uar("a\nb \x1b[0m\0" + "é" * 3000))
            (line,) = hss.log()[before:].splitlines()
            assert re.fullmatch(r"[ -~]+", line), line
            contains(line, r"UAR i1.ims.test a\x0ab\x20\x1b[0m\x00\xc3\xa9")
            contains(line, "DIAMETER_INVALID_AVP_VALUE [")

    @report.check
    def an_unanswered_RTR_times_out() -> None:
        with fresh_hss("--timeout=1") as hss, Cscf("s1") as s1:
            equal(result(s1.ask(SAR, s1.sar("carol", 3)[1:])), SUCCESS)
            # Ruling 15: this reason takes effect when the answer or the time-out is reported.
            cxctl("deregister", "--reason=REMOVE_S-CSCF", "sip:carol@ims.test")
            request = s1.take(RTR)
            hss.logs("RTR s1.ims.test .* no answer .*it timed out")
            equal(state("carol"), NOT_REGISTERED)
            assert outbox_is_empty()
            s1.reply(request)
            s1.register("carol")

    @report.check
    def requests_outlast_a_crash_and_wait_for_their_own_S_CSCF() -> None:
        with fresh_hss() as hss:
            with Cscf("s1") as s1:
                for user in "alice", "bob", "carol":
                    s1.register(user)
            cxctl("deregister", "sip:carol@ims.test")
            cxctl("deregister", "sip:alice@ims.test")
            hss.kill()
        cxctl("deregister", "sip:bob@ims.test")
        with Hss(*PEERS, SUBSCRIBERS), Cscf("i1") as i1:
            i1.ask(LIR, i1.lir("bob"))
            with Cscf("s1") as s1:
                for user in "carol", "alice", "bob":
                    request = s1.take(RTR)
                    equal(one(request, "User-Name"), f"{user}@ims.test".encode())
                    s1.reply(request)
                until("the outbox to empty", outbox_is_empty)
            i1.ask(LIR, i1.lir("bob"))
            equal(i1.requests, [])

    @report.check
    def a_request_for_an_absent_S_CSCF_is_given_up() -> None:
        with fresh_hss("--hold=1") as hss:
            with Cscf("s1") as s1:
                s1.register("bob")
            cxctl("deregister", "sip:bob@ims.test")
            hss.logs("RTR s1.ims.test .* no answer .*cannot be reached")
            assert outbox_is_empty()

    @report.check
    def a_new_S_CSCF_cancels_the_old_one_through_a_relay() -> None:
        with fresh_hss():
            with Cscf("s1") as s1:
                s1.register("bob")
            with Cscf("s2") as s2, Cscf("agent", relay=True) as agent:
                equal(result(s2.ask(MAR, s2.mar("bob"))), SUCCESS)
                request = agent.take(RTR)
                equal(one(request, "Destination-Host"), b"s1.ims.test")
                equal(one(request, "Deregistration-Reason", "Reason-Code"), 1)
                agent.reply(request)
                until("the outbox to empty", outbox_is_empty)


@report.check
def tshark_finds_nothing_malformed() -> None:
    check_capture("cx.pcapng", {UAR, SAR, LIR, MAR, RTR, PPR})


report.finish()
