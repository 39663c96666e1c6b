"""cx-hss as a program: its options, its addresses, TLS, and its end."""

import signal
import ssl
from pathlib import Path

from client import LIR, SUCCESS, Cscf, Refused, result
from testbed import (BIN, PATIENCE, SUBSCRIBERS, Hss, Report, Word, contains, equal, forget_store,
                     listening, peers, run, state)

S1 = peers("s1")


def fails(status: int, complaint: str, *options: Word) -> None:
    contains(run(BIN / "cx-hss", *options, status=status), complaint)


def make_certificate(name: str) -> None:
    signer = [] if name == "ca" else ["-CA", "ca.pem", "-CAkey", "ca.key",
                                      "-addext", "basicConstraints=CA:FALSE"]
    run("openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes",
        "-subj", f"/CN={name}.ims.test", "-addext", f"subjectAltName=DNS:{name}.ims.test",
        "-keyout", f"{name}.key", "-out", f"{name}.pem", *signer)


def credentials(name: str) -> ssl.SSLContext:
    context = ssl.create_default_context(cafile="ca.pem")
    context.load_cert_chain(f"{name}.pem", f"{name}.key")
    return context


def refusal_of(name: str, port: int, tls: ssl.SSLContext | None) -> int:
    try:
        Cscf(name, port=port, tls=tls)
    except Refused as refused:
        return int(refused.args[0])
    raise AssertionError(f"{name} was admitted")


report = Report()


@report.check
def it_listens_on_loopback_unless_told_otherwise() -> None:
    with Hss(*S1):
        equal(listening("tcp") + listening("udp"), ["127.0.0.1:3868"])
    equal(Path("cx-hss.db").stat().st_mode & 0o777, 0o600)
    with Hss(*S1, "--listen=127.0.0.9", "--port=3999"):
        equal(listening("tcp"), ["127.0.0.9:3999"])
    Path("plain.conf").write_text('SecPort = 0; No_SCTP; Port = 3998; ListenOn = "127.0.0.1";')
    with Hss("--config=plain.conf"):
        equal(listening("tcp"), ["127.0.0.1:3998"])


@report.check
def wrong_usage_is_explained() -> None:
    fails(2, "name each with --peer", SUBSCRIBERS)
    fails(2, "without wildcards", "--peer=*.ims.test")
    fails(2, "--port takes", *S1, "--port=65536")
    fails(2, "--timeout takes", *S1, "--timeout=1x")
    fails(2, "--rules takes", *S1, "--rules=rel19")
    fails(2, "try --help", *S1, "--colour")


@report.check
def a_failed_start_names_its_cause_and_changes_nothing() -> None:
    forget_store()
    text = SUBSCRIBERS.read_text()
    Path("typo.xml").write_text(text.replace('id="carol"', 'id="carol" may-regster="false"'))
    line = text[:text.index('id="carol"')].count("\n") + 1
    fails(1, f"typo.xml:{line}: ", *S1, "typo.xml")
    run(BIN / "cxctl", "show", "--store=sqlite:cx-hss.db", "alice", status=1)
    fails(1, "absent.xml: No such file", *S1, "absent.xml")
    fails(1, "absent.conf", *S1, "--config=absent.conf")
    fails(1, "not an IP address", *S1, "--listen=localhost")
    output = run(BIN / "cx-hss", *S1, "--store=mysql://user:hunter2@127.0.0.1", status=1)
    assert "store: unknown" in output and "hunter2" not in output, output
    with Hss(*S1):
        fails(1, "cannot listen", *S1)


@report.check
def a_signal_disconnects_the_peers_and_stops_it() -> None:
    for number in signal.SIGTERM, signal.SIGINT:
        forget_store()
        with Hss(*S1, SUBSCRIBERS) as hss:
            s1 = Cscf("s1")
            s1.register("alice")
            hss.child.send_signal(number)
            equal(s1.receive(), None)  # the DPR, which it answers
            equal(hss.child.wait(PATIENCE), 0)
            s1.socket.close()
        equal(state("alice"), ("registered", s1.server_name))


@report.check
def with_TLS_a_peer_needs_a_certificate_in_its_own_name() -> None:
    for name in "ca", "hss", "s1", "other":
        make_certificate(name)
    run("openssl", "genpkey", "-genparam", "-algorithm", "DH", "-pkeyopt", "group:ffdhe2048",
        "-out", "dh.pem")
    Path("tls.conf").write_text('No_SCTP; TLS_Cred = "hss.pem", "hss.key"; TLS_CA = "ca.pem";\n'
                                'TLS_DH_File = "dh.pem";\n')
    forget_store()
    with Hss(*peers("s1", "s2", "s3"), "--config=tls.conf", SUBSCRIBERS):
        with Cscf("s1", port=5868, tls=credentials("s1")) as s1:
            s1.register("alice")
            equal(result(s1.ask(LIR, s1.lir("alice"))), SUCCESS)
        equal(listening("tcp"), ["127.0.0.1:3868", "127.0.0.1:5868"])
        equal(refusal_of("s2", 5868, credentials("other")), 3010)
        equal(refusal_of("other", 5868, credentials("other")), 3010)
        equal(refusal_of("s3", 3868, None), 3010)


report.finish()
