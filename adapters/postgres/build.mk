LIBRARIES += cx-postgres
cx-postgres.description = A store for libcx in a PostgreSQL database
cx-postgres.if = POSTGRES
cx-postgres.sources = $(wildcard adapters/postgres/*.c adapters/sql/*.c)
cx-postgres.headers = include/cx/postgres.h
cx-postgres.uses = cx libpq
cx-postgres.cflags = -Iadapters
