unit-contract.sources += tests/stores/broken.c
