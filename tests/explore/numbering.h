/* Gives each distinct string of bytes a number, counting from 0. */
#ifndef CX_TESTS_EXPLORE_NUMBERING_H
#define CX_TESTS_EXPLORE_NUMBERING_H

#include "model.h"

typedef struct numbering {
	cx_arena *arena;
	cx_str *keys;
	size_t count;
	uint32_t *slots; /* a number plus one, or 0 */
	size_t slot_count;
} numbering;

/* A new key is copied, and gets the number `count` had. */
uint32_t number_of(numbering *numbering, cx_str key);

#endif
