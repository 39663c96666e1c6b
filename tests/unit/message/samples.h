/* Messages for the tests of this folder. */
#ifndef CX_TESTS_MESSAGE_SAMPLES_H
#define CX_TESTS_MESSAGE_SAMPLES_H

#include <cx/field.h>

#define COMMAND_COUNT (CX_PPA + 1)

/* A message with a different value in every field, and five of whatever may repeat. */
void *full_message(cx_arena *arena, cx_command command);

/* Every value of a message, one a line, as Group/Member=value. */
const char *listing(cx_command command, const void *message);

const cx_field *member_named(const cx_field *group, const char *name);

#endif
