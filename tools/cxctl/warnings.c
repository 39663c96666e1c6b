#include "warnings.h"

#include "cxctl.h"

void cxctl_print_warnings(const char *path, cx_warning_list warnings)
{
	for (size_t i = 0; i < warnings.count; i++)
		cxctl_fail(path, warnings.items[i].line, "warning: %s", warnings.items[i].message);
	if (warnings.dropped)
		cxctl_fail(path, 0, "warning: and %zu more", warnings.dropped);
}
