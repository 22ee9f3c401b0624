/* Even in a freestanding program, GCC for the SPARC copies strings with a call. */
#include "rom.h"

void *memcpy(void *to, const void *from, size_t length) {
  for (size_t i = 0; i < length; i++) {
    ((volatile char *)to)[i] = ((const char *)from)[i];
  }
  return to;
}
