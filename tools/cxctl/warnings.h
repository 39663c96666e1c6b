/* What the profile reader forgave, on standard error. */
#ifndef CXCTL_WARNINGS_H
#define CXCTL_WARNINGS_H

#include <cx/profile.h>

void cxctl_print_warnings(const char *path, cx_warning_list warnings);

#endif
