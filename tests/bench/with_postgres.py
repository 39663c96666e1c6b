"""Runs a command with BENCH_POSTGRES set to the URI of a new server that syncs its commits."""

import os
import subprocess
import sys

from cluster import Cluster, uri

server = Cluster()
# The two sides' tables together outgrow the default cache, and would evict each other's pages.
server.sql(f"ALTER SYSTEM SET shared_buffers = '{int(os.environ.get('CACHE_MB', 1024))}MB'")
server.stop()
server.start()
server.configure("fsync", "on")
sys.exit(subprocess.call(sys.argv[1:], env={**os.environ, "BENCH_POSTGRES": uri(server.port)}))
