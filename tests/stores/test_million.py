"""One million subscribers with the typical profile import in bounded memory. It takes minutes."""

import os
import re
import subprocess
import time

import harness
from cluster import Cluster, uri
from harness import CXCTL, HERE, subscription

COUNT = int(os.environ.get("COUNT", 1000000))
MOST_MEBIBYTES = 128


class Million(harness.StoreTest):
    def import_all(self) -> None:
        typical = (HERE.parent / "data/volte.xml").read_text()
        ifcs = "".join(re.findall("<InitialFilterCriteria>.*?</InitialFilterCriteria>", typical))
        began = time.monotonic()
        command = [CXCTL, "import", "--store", self.store, "-"]
        process = subprocess.Popen(command, stdin=subprocess.PIPE, text=True)
        assert process.stdin
        with process.stdin as feed:
            feed.write("<Subscribers>\n")
            for user in range(COUNT):
                more = f"<PublicIdentity><Identity>tel:+1555{user:07}</Identity></PublicIdentity>"
                feed.write(subscription(user, profile=more + ifcs))
            feed.write("</Subscribers>\n")
        _, process.returncode, usage = os.wait4(process.pid, 0)
        peak = usage.ru_maxrss / 1024
        print(f"{self.id()}: {time.monotonic() - began:.0f} s, at most {peak:.0f} MiB resident")
        self.assertEqual(process.returncode, 0)
        self.assertLess(peak, MOST_MEBIBYTES)
        last = self.json("show", f"tel:+1555{COUNT - 1:07}")
        self.assertEqual(last["subscription"], f"u{COUNT - 1}")

    def test_sqlite(self) -> None:
        self.store = f"sqlite:{self.folder}/hss.db"
        self.import_all()
        print((self.folder / "hss.db").stat().st_size // COUNT, "bytes a subscriber")

    def test_postgres(self) -> None:
        server = Cluster()
        self.addCleanup(server.destroy)
        self.store = uri(server.port)
        self.import_all()
        print(int(server.sql("SELECT pg_database_size('postgres')")) // COUNT, "bytes a subscriber")


if __name__ == "__main__":
    harness.main()
