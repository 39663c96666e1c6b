"""The tests that every database must pass."""

import re
from concurrent.futures import ThreadPoolExecutor

import harness
from harness import HERE, NOT_REGISTERED, SANITIZED, SQN_STEP, SUCCESS, UNABLE_TO_COMPLY
from harness import USER_UNKNOWN, Ledger, ifc, subscribers, subscription

USES_SET_7 = "<Extension><SharedIFCSetID>7</SharedIFCSetID></Extension>"


def shared_set(server: str) -> str:
    return f'<SharedIFCSet id="7">{ifc(server)}</SharedIFCSet>\n'


def wildcard(name: str, text: str) -> str:
    return (
        f'<Subscription id="{name}"><PrivateIdentity name="{name}@ims.test"/>'
        f'<ImplicitSet id="s"><ServiceProfile><PublicIdentity><Identity>{text}</Identity>'
        "<Extension><IdentityType>2</IdentityType></Extension>"
        "</PublicIdentity></ServiceProfile></ImplicitSet></Subscription>\n"
    )


class DatabaseTest(harness.StoreTest):
    fixture = ""

    def sql(self, script: str) -> None:
        """Runs SQL on the database, behind libcx's back."""
        raise NotImplementedError

    def contents(self) -> object:
        """Something that differs if anything in the database does."""
        raise NotImplementedError

    def assert_refused_untouched(self, cause: str) -> None:
        before = self.contents()
        self.assertIn(cause, self.cxctl("import", "-", feed=subscribers(), status=1))
        self.assertIn(cause, self.cxctl("show", "u0", status=1))
        self.assertEqual(self.contents(), before)

    def test_conformance(self) -> None:
        self.assert_conforms()

    def test_check_refuses_a_store_with_subscribers(self) -> None:
        self.load(subscription(0))
        before = self.contents()
        self.assertIn("already holds", self.cxctl("check", status=1))
        self.assertEqual(self.contents(), before)

    def test_two_processes_race(self) -> None:
        users, threads, total = 3, 4, 1600 if SANITIZED else 20000
        self.load(*(subscription(user, devices=1 + 2 * threads) for user in range(users)))
        ledger, drivers = Ledger(self), [self.driver(), self.driver(pool=2)]
        orders = [f"race {1 + n * threads} {threads} {total // 2 // threads} {users}" for n in (0, 1)]
        with ThreadPoolExecutor() as both:
            for lines in both.map(harness.Driver.ask, drivers, orders):
                ledger.read(lines)
        self.assertEqual(ledger.acknowledged, total)
        for used in ledger.sqns.values():
            self.assertEqual(max(used), len(used) * SQN_STEP)
        ledger.audit()

    def test_processes_that_create_the_store_at_once_all_succeed(self) -> None:
        with ThreadPoolExecutor(4) as several:
            list(several.map(self.load, map(subscription, range(4))))
        self.assertEqual(len(self.json("export")["subscriptions"]), 4)

    def test_format_1_opens(self) -> None:
        self.sql((HERE / self.fixture).read_text())
        main = self.json("show", "sip:u0.0@ims.test")["sets"][0]
        self.assertEqual((main["state"], main["server_name"]), ("registered", "sip:scscf.ims.test"))
        self.assertEqual(self.json("show", "sip:room-1@ims.test")["subscription"], "rooms")
        hss = self.driver()
        self.assertEqual(hss.mar()[:2], [SUCCESS, str(2 * SQN_STEP)])
        self.assertEqual(hss.ask("take"), ["RTR u0.1@ims.test 0 format 1"])
        self.assertIn("sip:old.ims.test", self.cxctl("export"))
        self.assertEqual(self.load(shared_set("sip:new.ims.test"))["queued"], 1)
        self.assertIn("sip:new.ims.test", "".join(hss.ask("take")))

    def test_a_later_format_is_refused(self) -> None:
        self.load(subscription(0))
        self.sql("UPDATE cx_format SET version = 2")
        self.assert_refused_untouched("format 2, from a later release")

    def test_somebody_elses_database_is_refused(self) -> None:
        self.sql("CREATE TABLE invoices (amount integer)")
        self.assert_refused_untouched("not a libcx store")

    def test_only_a_real_import_creates_a_store(self) -> None:
        before = self.contents()
        for command in (["show", "u0"], ["export"], ["delete", "u0"], ["deregister", "u0"]):
            self.cxctl(*command, status=1)
        report = self.json("import", "--dry-run", "-", feed=subscribers(subscription(0)))
        self.assertEqual((report["dry_run"], report["added"]), (True, 1))
        self.assertEqual(self.contents(), before)

    def test_damaged_rows_are_a_failure_and_not_an_unknown_user(self) -> None:
        self.load(subscription(0), subscription(1))
        hss = self.driver()
        self.assertEqual(hss.lir("sip:u0.0@ims.test"), NOT_REGISTERED)
        self.sql("UPDATE cx_subscription SET data = substr(data, 1, 20)")
        self.assertEqual(hss.lir("sip:u0.0@ims.test"), UNABLE_TO_COMPLY)
        self.assertEqual(hss.lir("sip:nobody@ims.test"), USER_UNKNOWN)

    def test_import_is_all_or_nothing(self) -> None:
        self.load(subscription(0))
        hss = self.driver()
        hss.ask("sar 0 0 1")
        before = self.cxctl("export", "--with-secrets")
        good = [shared_set("sip:a.test"), subscription(0, 1, ifc("sip:as.test")), subscription(1)]
        thief = subscription(2).replace("sip:u2.0", "sip:u1.0")
        refusal = self.cxctl("import", "-", feed=subscribers(*good, thief), status=1)
        self.assertRegex(refusal, r":5: .*sip:u1\.0@ims\.test.* u1\n")
        self.cxctl("import", "-", feed=subscribers(*good)[:-5], status=1)
        report = self.json("import", "--dry-run", "-", feed=subscribers(*good))
        self.assertEqual([report[n] for n in ("added", "replaced", "shared_sets")], [1, 1, 1])
        self.assertEqual(self.cxctl("export", "--with-secrets"), before)
        self.assertEqual(hss.ask("take"), [])

    def test_changes_leave_their_requests_in_order(self) -> None:
        self.load(shared_set("sip:a.test"), subscription(0, 2), subscription(1, 1, USES_SET_7))
        hss = self.driver()
        for device in ("0 0", "0 1", "1 0"):
            hss.ask(f"sar {device} 1")
        self.assertEqual(self.load(shared_set("sip:b.test"))["queued"], 1)
        self.assertEqual(self.load(subscription(1, 1, ifc("sip:c.test")))["queued"], 1)
        self.cxctl("deregister", "sip:u0.1@ims.test", "--info", "it's <over>")
        self.assertEqual(self.json("deregister", "sip:u0.1@ims.test")["action"], "unchanged")
        self.cxctl("deregister", "u0.0@ims.test", "--reason", "SERVER_CHANGE")
        self.assertEqual(self.json("delete", "u1")["queued"], 1)
        expected = [
            "PPR u1.0@ims.test .*\n.*sip:b.test.*",
            "PPR u1.0@ims.test .*\n.*sip:c.test.*",
            "RTR u0.1@ims.test 0 it's <over>",
            "RTR u0.0@ims.test 2",
            "RTR u1.0@ims.test 0.*",
        ]
        self.assertRegex("\n".join(hss.ask("take")), "^" + "\n".join(expected) + "$")
        self.assertEqual(hss.lir("sip:u0.0@ims.test"), NOT_REGISTERED)
        self.assertEqual(hss.lir("sip:u1.0@ims.test"), USER_UNKNOWN)

    def test_export_imports_again_with_its_sqn(self) -> None:
        self.load(shared_set("sip:a.test"), *(subscription(n, 1, USES_SET_7) for n in range(1001)))
        hss = self.driver()
        self.assertEqual(hss.mar()[1], str(SQN_STEP))
        self.cxctl("export", "--with-secrets", "--output", "all.xml")
        saved = self.folder / "all.xml"
        self.assertEqual(saved.stat().st_mode & 0o777, 0o600)
        self.assertEqual(len(set(re.findall(r'<Subscription id="u\d+"', saved.read_text()))), 1001)
        self.cxctl("delete", "u0")
        self.assertEqual(self.json("import", "all.xml")["replaced"], 1000)
        self.assertEqual(self.cxctl("export", "--with-secrets"), saved.read_text())
        self.assertEqual(hss.mar()[1], str(2 * SQN_STEP))

    def test_text_stays_text(self) -> None:
        name = "x');DROP/**/TABLE/**/cx_key;--\\é"
        self.load(subscription(0).replace('id="u0"', f'id="{name}"'), subscription(1))
        self.assertEqual(self.json("show", "u0.0@ims.test")["subscription"], name)
        self.cxctl("show", "u%", status=1)
        self.assertEqual(self.json("delete", name)["subscription"], name)
        self.cxctl("show", "sip:u1.0@ims.test")

    def test_wildcards_with_either_fixed_part_empty_or_shared(self) -> None:
        self.load(
            wildcard("any", "tel:+1!.*!"),
            wildcard("range", "tel:+1555![0-9]{2}!"),
            wildcard("overlap", "sip:ab!.*!ba@x.test"),
            *(wildcard(f"w{n}", f"sip:!.*!@{n}.test") for n in range(20)),
        )
        for identity, holder in ("tel:+155512", "range"), ("tel:+1555", "any"), ("sip:a@13.test", "w13"):
            self.assertEqual(self.json("show", identity)["subscription"], holder)
        self.cxctl("show", "sip:aba@x.test", status=1)
