"""The SQLite store."""

import os
import pty
import random
import resource
import signal
import sqlite3
import subprocess
import time
from contextlib import closing

import database
import harness
from harness import CXCTL, K, NOT_REGISTERED, SANITIZED, SUCCESS, UNABLE_TO_COMPLY
from harness import Driver, Ledger, subscribers, subscription


class SQLite(database.DatabaseTest):
    fixture = "format-1.sqlite.sql"

    def setUp(self) -> None:
        super().setUp()
        self.file = self.folder / "hss.db"
        self.store = f"sqlite:{self.file}"

    def sql(self, script: str) -> None:
        with closing(sqlite3.connect(self.file)) as connection:
            connection.executescript(script)

    def contents(self) -> object:
        return {path.name: (path.stat().st_mode, path.read_bytes()) for path in self.folder.iterdir()}

    def test_sigkill_loses_no_acknowledged_change(self) -> None:
        self.load(subscription(0, devices=3), subscription(1, devices=3))
        ledger, chance = Ledger(self), random.Random(1)
        for _ in range(3 if SANITIZED else 200):
            hss = Driver(self.store)
            hss.send("race 1 2 100000 2")
            lines = [hss.lines.readline() for _ in range(chance.randrange(5, 100))]
            time.sleep(chance.random() / 1000)
            hss.process.kill()
            ledger.read(lines + hss.answer())
            self.assertEqual(hss.close(), -signal.SIGKILL)
            ledger.audit()
        self.assertEqual(ledger.refused, 0)
        with closing(sqlite3.connect(self.file)) as connection:
            self.assertEqual(connection.execute("PRAGMA integrity_check").fetchall(), [("ok",)])

    def test_a_vector_leaves_only_after_a_sync(self) -> None:
        self.load(subscription(0))
        hss = self.driver()
        hss.mar()
        result, first, syncs, _ = hss.mar()
        self.assertEqual((result, syncs), (SUCCESS, "1"))
        hss.ask("fail-sync 1")
        self.assertEqual(hss.mar()[:2], [UNABLE_TO_COMPLY, "-"])
        hss.ask("fail-sync 0")
        self.assertGreater(int(hss.mar()[1]), int(first))

    def test_another_writer_delays_only_writes_and_only_until_the_timeout(self) -> None:
        self.load(subscription(0))
        hss = self.driver(timeout_ms=200)
        with closing(sqlite3.connect(self.file)) as writer:
            writer.execute("BEGIN IMMEDIATE")
            self.assertEqual(hss.lir("sip:u0.0@ims.test"), NOT_REGISTERED)
            result, sqn, _, detail = hss.mar()
        self.assertEqual((result, sqn), (UNABLE_TO_COMPLY, "-"))
        self.assertIn("time-out", detail)
        self.assertEqual(hss.mar()[0], SUCCESS)

    def test_its_files_are_private(self) -> None:
        self.file.touch()
        self.file.chmod(0o666)
        for self.store in (self.store, f"sqlite:{self.folder}/new.db"):
            subprocess.run(
                [CXCTL, "import", "--store", self.store, "-"],
                input=subscribers(subscription(0)).encode(),
                stdout=subprocess.DEVNULL,
                umask=0,
                check=True,
            )
            self.driver().mar()
        modes = [path.stat().st_mode & 0o777 for path in self.folder.iterdir()]
        self.assertEqual(modes, [0o600] * 6)

    def test_a_file_that_is_no_database_is_refused(self) -> None:
        self.file.write_text(subscribers(subscription(0)))
        self.assert_refused_untouched("not an SQLite database")

    def test_special_names_are_plain_files(self) -> None:
        for name in (":memory:", "file:x?mode=memory"):
            self.store = f"sqlite:{name}"
            self.load(subscription(0))
            self.cxctl("show", "u0")
            self.assertTrue((self.folder / name).exists())

    def test_a_full_disk_keeps_nothing_of_an_import(self) -> None:
        def limit_files() -> None:
            signal.signal(signal.SIGXFSZ, signal.SIG_IGN)
            resource.setrlimit(resource.RLIMIT_FSIZE, (200000, 200000))

        self.load(subscription(0))
        done = subprocess.run(
            [CXCTL, "import", "--store", self.store, "-"],
            input=subscribers(*map(subscription, range(1, 2000))).encode(),
            capture_output=True,
            preexec_fn=limit_files,
        )
        self.assertEqual(done.returncode, 1)
        self.assertIn(b"SQLite: ", done.stderr)
        self.assertEqual(len(self.json("export")["subscriptions"]), 1)

    def test_export_does_not_overwrite_the_store(self) -> None:
        self.load(subscription(0))
        self.assertIn("the store itself", self.cxctl("export", "--output", "hss.db", status=1))
        self.cxctl("show", "u0")

    def test_a_deleted_key_does_not_stay_in_the_file(self) -> None:
        self.load(subscription(0))
        self.assertIn(bytes.fromhex(K), self.file.read_bytes())
        self.cxctl("delete", "u0")
        self.assertNotIn(bytes.fromhex(K), self.file.read_bytes())


class Commands(harness.StoreTest):
    """What cxctl does in the same way on any store."""

    def setUp(self) -> None:
        super().setUp()
        self.store = f"sqlite:{self.folder}/hss.db"

    def test_export_without_a_store_keeps_the_last_backup(self) -> None:
        (self.folder / "backup.xml").write_text("good")
        self.store = "memory"
        self.assertIn("needs --store", self.cxctl("export", "--output", "backup.xml", status=2))
        self.assertEqual((self.folder / "backup.xml").read_text(), "good")

    def test_deregister_says_when_it_has_only_asked(self) -> None:
        self.load(subscription(0))
        self.driver().ask("sar 0 0 1")
        order = ["u0.0@ims.test", "--rules", "classic", "--reason"]
        for reason, action, state in (
            ("USER_REAUTHENTICATION", "requested", "registered"),
            ("PERMANENT_TERMINATION", "deregistered", "not-registered"),
        ):
            self.assertEqual(self.json("deregister", *order, reason)["action"], action)
            self.assertEqual(self.json("show", "u0")["sets"][0]["state"], state)

    def test_import_pushes_in_the_schema_of_the_hss(self) -> None:
        self.load(subscription(0))
        hss = self.driver()
        hss.ask("sar 0 0 1")
        changed = subscribers(subscription(0, profile=harness.ifc("sip:as.test")))
        self.cxctl("import", "--schema", "rel5", "-", feed=changed, status=2)
        self.cxctl("import", "--schema", "flat", "-", feed=changed)
        pushed = "".join(hss.ask("take"))
        self.assertIn("sip:as.test", pushed)
        self.assertNotIn("<Extension>", pushed)

    def test_show(self) -> None:
        self.load(subscription(0, devices=2))
        hss = self.driver()
        hss.mar()
        hss.ask("sar 0 1 1")
        self.assertEqual(
            self.cxctl("show", "SIP:u0.1@IMS.test;transport=tcp"),
            "subscription u0\n"
            "  private u0.0@ims.test: Digest-AKAv1-MD5; SQN 0x000000000020\n"
            "  private u0.1@ims.test: Digest-AKAv1-MD5; SQN 0x000000000000\n"
            "  set d0: not-registered, S-CSCF sip:scscf.ims.test\n"
            "    sip:u0.0@ims.test\n"
            "    open to u0.0@ims.test (authentication pending)\n"
            "  set d1: registered, S-CSCF sip:scscf.ims.test\n"
            "    sip:u0.1@ims.test\n"
            "    registered by u0.1@ims.test\n",
        )

    def test_delete_does_not_take_an_identity_for_its_subscription(self) -> None:
        self.load(subscription(0, devices=2))
        self.assertIn("give the id u0", self.cxctl("delete", "sip:u0.1@ims.test", status=1))
        self.assertIn("no subscription has the id u9", self.cxctl("delete", "u9", status=1))
        self.assertIn("not a public or private", self.cxctl("deregister", "u0", status=1))
        self.cxctl("deregister", "u0.0@ims.test", "--reason", "BOREDOM", status=2)
        self.cxctl("show", "u0")

    def test_keys_leave_only_on_request_and_survive_an_import_without_them(self) -> None:
        self.load(subscription(0))
        for command in (["export"], ["export", "--json"], ["show", "u0"], ["show", "--json", "u0"]):
            self.assertNotIn(K, self.cxctl(*command).lower())
        self.cxctl("import", "-", feed=self.cxctl("export"))
        self.assertIn(K, self.cxctl("export", "--with-secrets"))

    def test_progress_is_shown_only_on_a_terminal(self) -> None:
        (self.folder / "in.xml").write_text(subscribers(subscription(0)))
        command = [CXCTL, "import", "--store", self.store, str(self.folder / "in.xml")]
        self.assertEqual(subprocess.run(command, capture_output=True, check=True).stderr, b"")
        screen, terminal = pty.openpty()
        subprocess.run(command, stdout=subprocess.DEVNULL, stderr=terminal, check=True)
        os.close(terminal)
        self.assertIn(b"#] 100%", os.read(screen, 4096))
        os.close(screen)


if __name__ == "__main__":
    harness.main()
