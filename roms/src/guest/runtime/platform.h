/* What each platform's folder supplies, beside start-up code that calls main and ends with its status. */
#pragma once

#include "rom.h"

void platform_write(const char *text, size_t length);
_Noreturn void platform_exit(int status);
