/* Linkage and version: what every other header needs. */
#ifndef CX_COMMON_H
#define CX_COMMON_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define CX_VERSION "1.0.0"

#ifdef __cplusplus
#define CX_BEGIN_DECLS extern "C" {
#define CX_END_DECLS   }
#else
#define CX_BEGIN_DECLS
#define CX_END_DECLS
#endif

#ifdef __GNUC__
#define CX_API                        __attribute__((visibility("default")))
#define CX_PRINTF(format_at, args_at) __attribute__((format(printf, format_at, args_at)))
#else
#define CX_API
#define CX_PRINTF(format_at, args_at)
#endif

CX_BEGIN_DECLS

/**
 * Get the version of the library that is running.
 *
 * It may be later than CX_VERSION, the version that the program was compiled with.
 *
 * Returns: a static string such as "1.0.0".
 */
CX_API const char *cx_version(void);

CX_END_DECLS

#endif
