/* Logs, dumps and datasheet tables. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	read_and_report(data, size);
	return 0;
}
