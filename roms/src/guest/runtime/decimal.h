#pragma once

#include "rom.h"

enum { DECIMAL_SIZE = 32, MAX_PRECISION = 17 };

/* Writes a double as printf's %g does. It uses integers alone, so it is exact and leaves the FPU's flags alone. */
void format_decimal(char text[DECIMAL_SIZE], uint64_t bits, int precision);
