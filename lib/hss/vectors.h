/* Authentication data: from the AuC, or for the schemes without keys from the credential. */
#ifndef CX_HSS_VECTORS_H
#define CX_HSS_VECTORS_H

#include "hss/job.h"

/*
 * The items for a request that lacks only its size, its private identity and its SQN. Advances the
 * SQN in job->now.state. NULL on failure.
 */
const cx_auth_response *cx__authenticate(cx__job *job, size_t private_index,
					 cx_auth_request request);

/* Lets the vectors outlive their snapshot, for the next attempt. */
void cx__detach_vectors(cx__job *job);

/* Bytes that are equal if credentials give the same items. Absent without memory. */
cx_str cx__credential_bytes(cx_arena *arena, const cx_credential *credential);

#endif
