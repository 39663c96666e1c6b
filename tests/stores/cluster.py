"""A PostgreSQL server of the tests' own: on a free loopback port, in a folder that goes with it."""

import atexit
import glob
import os
import pwd
import shutil
import signal
import socket
import subprocess
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import Any

from harness import PATIENCE, wait_until

PASSWORD = "pw" + os.urandom(12).hex()

# Killing a process loses nothing that it has written, so the tests need not wait for the disk.
SETTINGS = """
listen_addresses = '127.0.0.1'
unix_socket_directories = ''
fsync = off
dynamic_shared_memory_type = mmap
"""


def program(name: str) -> str:
    """Debian keeps the server's programs off the path."""
    folders = glob.glob("/usr/lib/postgresql/*/bin/initdb")
    initdb = max(folders, default=None) or shutil.which("initdb")
    if not initdb:
        raise FileNotFoundError("PostgreSQL's initdb is missing; on Debian, run 'make deps check'")
    return str(Path(initdb).resolve().with_name(name))


def free_port() -> int:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        return int(probe.getsockname()[1])


def uri(*ports: int, database: str = "postgres") -> str:
    hosts = ",".join(f"127.0.0.1:{port}" for port in ports)
    return f"postgresql://cx:{PASSWORD}@{hosts}/{database}"


def signal_all(pids: list[int], how: signal.Signals) -> None:
    for pid in pids:
        with suppress(ProcessLookupError):
            os.kill(pid, how)


class Cluster:
    """A new server, or a standby of `primary`. The server refuses to run as root."""

    def __init__(self, primary: "Cluster | None" = None) -> None:
        self.folder = Path(tempfile.mkdtemp(prefix="cx-postgres-"))
        self.data = self.folder / "data"
        self.port = free_port()
        self.server: subprocess.Popen[bytes] | None = None
        self.as_owner: dict[str, Any] = {"cwd": self.folder}
        if os.geteuid() == 0:
            nobody = pwd.getpwnam("nobody")
            os.chown(self.folder, nobody.pw_uid, nobody.pw_gid)
            self.as_owner.update(user=nobody.pw_uid, group=nobody.pw_gid, extra_groups=[])
        atexit.register(self.destroy)  # for a test that is interrupted
        self.create(primary)
        self.start()

    def create(self, primary: "Cluster | None") -> None:
        if primary:
            self.run("pg_basebackup", "-d", uri(primary.port), "-R", "--checkpoint=fast", "-N")
            return
        (self.folder / "password").write_text(PASSWORD)
        (self.folder / "password").chmod(0o644)
        self.run("initdb", "-U", "cx", "--pwfile=password", "-A", "md5", "--no-locale", "-N")
        with open(self.data / "postgresql.conf", "a") as settings:
            settings.write(SETTINGS)

    def run(self, name: str, *words: str) -> None:
        command = [program(name), "-D", str(self.data), *words]
        done = subprocess.run(command, capture_output=True, timeout=PATIENCE, **self.as_owner)
        if done.returncode:
            raise RuntimeError(f"{name}: {done.stderr!r}")

    def start(self) -> None:
        command = [program("postgres"), "-D", str(self.data), "-p", str(self.port)]
        with open(self.folder / "log", "ab") as log:
            self.server = subprocess.Popen(command, stdout=log, stderr=log, **self.as_owner)
        wait_until(self.ready, "PostgreSQL has started")

    def ready(self) -> bool:
        if not self.server or self.server.poll() is not None:
            raise RuntimeError((self.folder / "log").read_text())
        return subprocess.run([program("pg_isready"), "-qd", uri(self.port)]).returncode == 0

    def stop(self, how: signal.Signals = signal.SIGINT) -> None:
        if self.server:
            self.server.send_signal(how)
            self.server.wait(PATIENCE)
            self.server = None

    def processes(self) -> list[int]:
        """The server and each process that it has started."""
        assert self.server
        pids = self.sql("SELECT pid FROM pg_stat_activity WHERE pid <> pg_backend_pid()").split()
        return [self.server.pid, *map(int, pids)]

    def destroy(self) -> None:
        atexit.unregister(self.destroy)
        self.stop(signal.SIGQUIT)
        shutil.rmtree(self.folder)

    def psql(self, database: str) -> list[str]:
        return [program("psql"), "-XqAt", "-v", "ON_ERROR_STOP=1", uri(self.port, database=database)]

    def sql(self, script: str, database: str = "postgres") -> str:
        command = self.psql(database)
        return subprocess.check_output(command, input=script, text=True, timeout=PATIENCE).strip()

    def configure(self, name: str, value: str) -> None:
        self.sql(f"ALTER SYSTEM SET {name} = '{value}'; SELECT pg_reload_conf()")
        wait_until(lambda: self.sql(f"SHOW {name}") == value, f"{name} has changed")
