#include "platform.h"

void report(const char *name, double value) {
  uint64_t bits = bits_of(value);
  print("%-26s %08x%08x %.17g\n", name, (unsigned)(bits >> 32), (unsigned)bits, value);
}

unsigned repeats(int argc, char **argv) {
  if (argc < 2) {
    return 1;
  }
  unsigned count = 0;
  const char *text = argv[1];
  for (; *text >= '0' && *text <= '9' && count < 100000000; text++) {
    count = count * 10 + *text - '0';
  }
  if (*text || count == 0) {
    print("give a repeat count from 1 to 999999999\n");
    platform_exit(2);
  }
  return count;
}

/* Marsaglia's 32-bit xorshift generator. */
uint32_t random_bits(void) {
  static uint32_t state = 0x3010;
  state ^= state << 13;
  state ^= state >> 17;
  return state ^= state << 5;
}

double random_fraction(void) {
  return (int)(random_bits() >> 1) * 0x1p-31;
}
