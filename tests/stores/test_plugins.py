"""The store in memory, the example store and stores that are broken on purpose."""

import harness
from harness import BUILD, SANITIZED, subscription


class Plugins(harness.StoreTest):
    def test_the_store_in_memory_conforms(self) -> None:
        self.assert_conforms()

    def test_the_example_conforms(self) -> None:
        self.store = f"plugin:{BUILD}/modules/example-store-plugin.so"
        self.assert_conforms()

    def test_a_broken_store_is_told_which_promise_it_broke(self) -> None:
        for fault, promise in (
            ("lost-update", "conflicts"),
            ("partial-commit", "atomicity"),
            ("stale-read", "fresh reads"),
        )[: 1 if SANITIZED else None]:
            self.store = f"plugin:{BUILD}/modules/broken-store.so?{fault}"
            report = self.cxctl("check", "--rules", "classic", status=1)
            told = rf"FAIL {promise} \[store contract]\n.*\n.*\n.*a {fault.replace('-', ' ')}"
            self.assertRegex(report, told)

    def test_a_bare_name_is_a_file_here(self) -> None:
        (self.folder / "mine.so").symlink_to(BUILD / "modules/example-store-plugin.so")
        self.store = "plugin:mine.so"
        self.assertEqual(self.load(subscription(0))["added"], 1)

    def test_a_store_that_does_not_open_says_why_and_keeps_its_secret(self) -> None:
        for self.store, status, cause in (
            ("plugin:absent.so?secret", 1, "absent.so"),
            (f"plugin:{BUILD}/modules/broken-store.so?secret", 1, "no such fault"),
            ("postgresq://cx:secret@127.0.0.1/", 2, "unknown store"),
            ("sqlite:", 2, "unknown store"),
        ):
            message = self.cxctl("show", "u0", status=status)
            self.assertIn(cause, message)
            self.assertNotIn("secret", message)


if __name__ == "__main__":
    harness.main()
