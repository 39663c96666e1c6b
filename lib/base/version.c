#include <cx/common.h>

const char *cx_version(void)
{
	return CX_VERSION;
}
