"""Runs a command with BENCH_POSTGRES set to the URI of a new server that syncs its commits."""

import os
import subprocess
import sys

from cluster import Cluster, uri

server = Cluster()
server.configure("fsync", "on")
sys.exit(subprocess.call(sys.argv[1:], env={**os.environ, "BENCH_POSTGRES": uri(server.port)}))
