"""The conformance suite over Diameter against cx-hss, which restarts for each case."""

import os
import re
from pathlib import Path

from testbed import BIN, TOP, Report, capturing, check_capture, run

os.environ.update(RESET=str(TOP / "tests/interop/reset.sh"), CX_HSS=str(BIN / "cx-hss"))
report = Report()


@report.check
def the_suite_passes() -> None:
    for rules in os.environ.get("RULES", "rel18").split():
        try:
            with capturing("cx.pcapng"):
                output = run(BIN / "cxctl", "check", "--peer=127.0.0.1:3868", f"--rules={rules}",
                             "--timeout=60", '--reset="$RESET" . "$CX_HSS" --peer=cxctl.ims.test',
                             status=None, timeout=850)
        finally:
            run(os.environ["RESET"], ".")
        Path(f"{rules}.out").write_text(output)
        tally = re.search(r"^[1-9]\d* passed, 0 failed, \d+ skipped$", output, re.MULTILINE)
        assert tally, re.sub(r"^SKIP .*\n.*\n", "", output, flags=re.MULTILINE)
        print(f"     {rules}: {tally[0]}")


@report.check
def tshark_finds_nothing_malformed() -> None:
    check_capture("cx.pcapng", {300, 301, 302, 303, 304})


report.finish()
