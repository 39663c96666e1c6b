/* A subscription and its state, without its keys, for people and for programs. */
#ifndef CXCTL_DESCRIBE_H
#define CXCTL_DESCRIBE_H

#include <cx/store/store.h>

#include "cxctl.h"

void cxctl_describe_text(FILE *out, const cx_snapshot *snapshot);

/* The members of an object, without its braces. */
void cxctl_describe_json(FILE *out, const cx_snapshot *snapshot);

#endif
