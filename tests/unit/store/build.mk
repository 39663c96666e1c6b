unit-store.sources += tests/unit/subscription/sample.c
