LIBRARIES += cx-sqlite
cx-sqlite.description = A store for libcx in an SQLite file
cx-sqlite.if = SQLITE
cx-sqlite.sources = $(wildcard adapters/sqlite/*.c adapters/sql/*.c)
cx-sqlite.headers = include/cx/sqlite.h
cx-sqlite.uses = cx sqlite3
cx-sqlite.cflags = -Iadapters
