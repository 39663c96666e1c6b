# The tests write their requests as text, and read them as cxctl does.

unit-match.sources += tools/cxctl/sip_reader.c
unit-match.cflags += -Itools/cxctl
