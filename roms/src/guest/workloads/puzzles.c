/* No floating point: the queens problem by recursion, edit distance over bytes, and Euclid's algorithm. */
#include "rom.h"

enum { QUEENS = 10, LENGTH = 1000, PAIRS = 50000 };

static unsigned char source[LENGTH], target[LENGTH];
static uint16_t costs[LENGTH + 1];

static unsigned placements(unsigned free_columns, unsigned rising, unsigned falling) {
  unsigned count = free_columns == 0;
  for (unsigned safe = free_columns & ~(rising | falling); safe; safe &= safe - 1) {
    unsigned queen = safe & -safe;
    count += placements(free_columns ^ queen, (rising | queen) << 1, (falling | queen) >> 1);
  }
  return count;
}

static unsigned least(unsigned a, unsigned b) {
  return a < b ? a : b;
}

static unsigned edit_distance(void) {
  for (int i = 0; i < LENGTH; i++) {
    source[i] = random_bits() >> 30;
    target[i] = random_bits() >> 30;
    costs[i + 1] = i + 1;
  }
  for (int row = 0; row < LENGTH; row++) {
    unsigned diagonal = row;
    costs[0] = row + 1;
    for (int column = 0; column < LENGTH; column++) {
      unsigned above = costs[column + 1];
      costs[column + 1] = least(least(above, costs[column]) + 1, diagonal + (source[row] != target[column]));
      diagonal = above;
    }
  }
  return costs[LENGTH];
}

static uint32_t common_divisor(uint32_t a, uint32_t b) {
  return b ? common_divisor(b, a % b) : a;
}

int main(int argc, char **argv) {
  static volatile unsigned all_columns = (1 << QUEENS) - 1;
  unsigned boards = 0, edits = 0, coprime = 0;
  for (unsigned left = repeats(argc, argv); left > 0; left--) {
    boards += placements(all_columns, 0, 0);
    edits += edit_distance();
    for (int i = 0; i < PAIRS; i++) {
      uint32_t first = random_bits();
      coprime += common_divisor(first, random_bits()) == 1;
    }
  }
  print("boards %u\nedits %u\ncoprime pairs %u\n", boards, edits, coprime);
  return 0;
}
