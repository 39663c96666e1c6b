"""The PostgreSQL store, on servers that these tests start and stop."""

import signal
import socket
import subprocess

import database
import harness
from cluster import PASSWORD, Cluster, free_port, program, signal_all, uri
from harness import NOT_REGISTERED, SQN_STEP, SUCCESS, UNABLE_TO_COMPLY
from harness import Ledger, subscribers, subscription, wait_until

# Short enough to wait out, and long enough for a busy machine to connect in.
TIMEOUT_MS = 1500
REQUESTS_EACH = 1000


class Postgres(database.DatabaseTest):
    fixture = "format-1.postgres.sql"
    server: Cluster

    @classmethod
    def setUpClass(cls) -> None:
        cls.server = Cluster()
        cls.addClassCleanup(cls.server.destroy)

    def setUp(self) -> None:
        super().setUp()
        self.sql("SET client_min_messages = error; DROP SCHEMA public CASCADE; CREATE SCHEMA public")
        self.store = uri(self.server.port)

    def sql(self, script: str) -> None:
        self.server.sql(script)

    def contents(self) -> object:
        dump = subprocess.check_output([program("pg_dump"), uri(self.server.port)], text=True)
        return [line for line in dump.splitlines() if not line.startswith("\\")]

    def assert_no_vector(self, answer: list[str], cause: str) -> None:
        self.assertEqual(answer[:2], [UNABLE_TO_COMPLY, "-"])
        self.assertRegex(answer[3], cause)

    def test_a_restart_between_requests_goes_unnoticed(self) -> None:
        self.load(subscription(0, devices=5))
        hss, taker = self.driver(), self.driver()
        hss.ask("race 1 4 20 1")  # fills the pool
        taker.ask("take")
        self.server.stop()
        self.server.start()
        self.assertEqual(taker.ask("take"), [])  # a write, with no read before it
        self.assertEqual(hss.mar()[:2], [SUCCESS, str(41 * SQN_STEP)])

    def test_service_resumes_after_an_outage(self) -> None:
        self.load(subscription(0))
        hss = self.driver()
        self.server.stop()
        try:
            self.assert_no_vector(hss.mar(), "PostgreSQL: connection")
            self.assertEqual(hss.lir("sip:nobody@ims.test"), UNABLE_TO_COMPLY)
        finally:
            self.server.start()
        self.assertEqual(hss.mar()[0], SUCCESS)

    def test_a_frozen_server_costs_the_timeout(self) -> None:
        self.load(subscription(0))
        hss = self.driver(TIMEOUT_MS)
        frozen = self.server.processes()
        signal_all(frozen, signal.SIGSTOP)
        try:
            self.assert_no_vector(hss.mar(), "no answer within the time-out")
            self.assert_no_vector(hss.mar(), "did not answer in time")
        finally:
            signal_all(frozen, signal.SIGCONT)
        wait_until(lambda: hss.mar()[0] == SUCCESS, "service has resumed")

    def test_dead_and_silent_hosts_are_passed_over(self) -> None:
        self.load(subscription(0))
        with socket.create_server(("127.0.0.1", 0)) as silent:
            self.store = uri(silent.getsockname()[1], free_port(), self.server.port)
            self.assertEqual(self.driver(3 * TIMEOUT_MS).mar()[0], SUCCESS)

    def test_a_write_that_waits_for_a_lock_fails_for_certain(self) -> None:
        self.load(subscription(0))
        hss = self.driver(2 * TIMEOUT_MS)
        command = self.server.psql("postgres")
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as holder:
            assert holder.stdin and holder.stdout
            holder.stdin.write(b"BEGIN; SELECT 1 FROM cx_subscription FOR UPDATE;\n")
            holder.stdin.flush()
            holder.stdout.readline()
            self.assertEqual(hss.lir("sip:u0.0@ims.test"), NOT_REGISTERED)
            self.assert_no_vector(hss.mar(), "statement timeout")
        self.assertEqual(hss.mar()[1], str(SQN_STEP))

    def test_a_commit_that_no_standby_confirms_gives_no_vector(self) -> None:
        self.load(*map(subscription, range(3)))
        self.server.configure("synchronous_standby_names", "absent")
        self.addCleanup(self.server.configure, "synchronous_standby_names", "")
        self.store += "?options=-csynchronous_commit%3Doff"  # which the store overrules
        self.sql("CHECKPOINT")  # it is the checkpointer that puts the setting into effect
        for user, interrupt, cause in (
            (0, "pg_cancel_backend", "standby did not confirm.*may have happened"),
            (1, "pg_terminate_backend", "may have happened"),
        ):
            hss = self.driver()
            hss.send(f"mar {user}")
            order = f"SELECT {interrupt}(pid) FROM pg_stat_activity WHERE wait_event = 'SyncRep'"
            wait_until(lambda: self.server.sql(order), "the commit waits")
            self.assert_no_vector(hss.mar_answer(), cause)
            self.assertEqual(self.json("show", f"u{user}")["private_identities"][0]["sqn"], SQN_STEP)
        self.assert_no_vector(self.driver(TIMEOUT_MS).mar(2), "time-out.*may have happened")

    def test_a_store_that_vanishes_is_a_failure_and_not_an_unknown_user(self) -> None:
        self.load(subscription(0))
        hss = self.driver()
        self.sql(
            "SET client_min_messages = error; DROP SCHEMA public CASCADE; CREATE SCHEMA public;"
            "SELECT pg_terminate_backend(pid, 9000) FROM pg_stat_activity"
            " WHERE application_name = 'libcx'"
        )
        self.assert_no_vector(hss.mar(), "no libcx store")

    def test_a_schema_of_its_own_lets_it_share_a_database(self) -> None:
        self.sql("CREATE TABLE invoices (amount integer); CREATE SCHEMA hss")
        self.store += "?options=-csearch_path%3Dhss"
        self.assertEqual(self.load(subscription(0))["added"], 1)

    def test_no_message_quotes_a_password(self) -> None:
        place = f"127.0.0.1:{self.server.port}/postgres"
        for self.store, cause in (
            (f"postgresql://cx:hunter2@{place}", "authentication failed"),
            (f"postgresql://cx@{place}?password=hunter2", "authentication failed"),
            (f"postgresql://cx:hunter2%zz@{place}", "malformed"),
            (f"postgresql://cx:a@hunter2@{place}", "%40"),
            (f"postgresql://cx:1/hunter2@{place}", "%2F"),
            (f"postgresql://cx:hunter2@{place}?typo=1", "malformed"),
            ("postgresql://127.0.0.1:hunter2", "port is not a number"),
            (uri(free_port()), "connection"),
        ):
            message = self.cxctl("import", "-", feed=subscribers(), status=1)
            self.assertIn(cause, message)
            self.assertNotRegex(message, f"hunter2|{PASSWORD}")


class Failover(harness.StoreTest):
    def test_killing_the_primary_under_load_loses_no_acknowledged_change(self) -> None:
        primary = Cluster()
        self.addCleanup(primary.destroy)
        standby = Cluster(primary)
        self.addCleanup(standby.destroy)
        primary.configure("synchronous_standby_names", "*")
        states = "CHECKPOINT; SELECT sync_state FROM pg_stat_replication"
        wait_until(lambda: primary.sql(states) == "sync", "the standby is synchronous")
        self.store = uri(standby.port, primary.port)
        self.load(*(subscription(user, devices=5) for user in range(3)))

        ledger, hss = Ledger(self), self.driver()
        hss.ask("race 1 4 20 3")  # fills the pool, so that these are all its processes
        victims = primary.processes()
        hss.send(f"race 1 4 {REQUESTS_EACH} 3")
        lines = [hss.lines.readline() for _ in range(2 * REQUESTS_EACH)]
        signal_all(victims, signal.SIGKILL)
        standby.run("pg_ctl", "promote", "--wait")
        ledger.read(lines + hss.answer())
        self.assertGreater(ledger.acknowledged, REQUESTS_EACH)
        self.assertGreater(ledger.refused, 0)
        ledger.audit()

        refused = ledger.refused
        ledger.read(hss.ask("race 1 4 100 3"))
        self.assertEqual(ledger.refused, refused)
        ledger.audit()
        primary.stop()
        primary.start()  # which frees the shared memory that the kill left behind


if __name__ == "__main__":
    harness.main()
