/* Each program checks itself, prints the checks that fail, and ends with "done". It links the ROMs' runtime. */
#include "platform.h"

#define CHECK(condition) ((condition) ? (void)0 : print("line %d: %s\n", __LINE__, #condition))
