/* What the fuzz targets share. */
#ifndef CX_TESTS_FUZZ_FUZZ_H
#define CX_TESTS_FUZZ_FUZZ_H

#include <cx/cx.h>

#include "base/scan.h"

/* Each target defines this. `input` is a heap block of exactly its size. */
void fuzz(cx_str input);

/* Made afresh for each input, so that every failure can be repeated from one file. */
extern cx_context *context;
extern cx_arena *arena;
extern cx_error error;

_Noreturn void broken(const char *file, int line, const char *property);

#define REQUIRE(property) ((property) ? (void)0 : broken(__FILE__, __LINE__, #property))
#define REQUIRE_OK(call)  REQUIRE((call) == CX_OK)

/* Whether a call that was given &error succeeded. A refusal must be for the input, and say why. */
bool accepted(cx_status status);

/* While this is set, the input is in the store, so a failure of the store counts as a refusal. */
extern bool store_may_be_damaged;

/* Whether `text` is UTF-8 with no control character. */
bool printable(cx_str text);

/* A copy with nothing after it, not even a NUL, so that ASan sees a read past the end. */
cx_str isolated(cx_str text);

/* Takes the first line off `input`, isolated. */
cx_str take_line(cx_str *input);

/* A file of the source tree, whose top is the working directory. It is read once. */
cx_str fixture(const char *path);

#endif
