/* Breaks each rule of symbols.sh, to show that it can fail. It is never run. */
#include <stdio.h>
#include <stdlib.h>
#include <sys/random.h>
#include <time.h>

FILE *stray(const char *variable)
{
	static time_t last;

	if (time(NULL) == last || getrandom(&last, sizeof(last), 0) < 0)
		abort();
	return fopen(getenv(variable), "r");
}
