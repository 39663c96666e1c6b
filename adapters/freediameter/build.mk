LIBRARIES += cx-freediameter
cx-freediameter.description = The Cx messages of libcx on freeDiameter
cx-freediameter.if = FREEDIAMETER
cx-freediameter.sources = $(wildcard adapters/freediameter/*.c)
cx-freediameter.headers = include/cx/freediameter.h
cx-freediameter.uses = cx fdcore
