/* Transitions, found by comparing states, so that they are exactly what changed. */
#ifndef CX_HSS_CHANGES_H
#define CX_HSS_CHANGES_H

#include "hss/job.h"

/* What leads from job->now.before to job->now.state. It borrows from neither. */
cx_transitions cx__list_changes(cx__job *job);

#endif
