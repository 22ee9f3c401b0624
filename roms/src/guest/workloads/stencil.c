/* The wave equation on a square drum, by a five-point stencil: doubles streaming through memory. */
#include "rom.h"

enum { SIDE = 98, STEP_PAIRS = 10 };

typedef double grid[SIDE][SIDE];

static grid even, odd;

/* The next state overwrites the previous one. */
static void advance(grid now, grid other) {
  for (int y = 1; y < SIDE - 1; y++) {
    for (int x = 1; x < SIDE - 1; x++) {
      double bend = now[y - 1][x] + now[y + 1][x] + now[y][x - 1] + now[y][x + 1] - 4 * now[y][x];
      other[y][x] = 2 * now[y][x] - other[y][x] + 0.3 * bend;
    }
  }
}

int main(int argc, char **argv) {
  for (int y = 1; y < SIDE - 1; y++) {
    for (int x = 1; x < SIDE - 1; x++) {
      even[y][x] = odd[y][x] = random_fraction() - 0.5;
    }
  }
  for (unsigned left = repeats(argc, argv); left > 0; left--) {
    for (int i = 0; i < STEP_PAIRS; i++) {
      advance(even, odd);
      advance(odd, even);
    }
  }
  double squares = 0;
  for (int y = 0; y < SIDE; y++) {
    for (int x = 0; x < SIDE; x++) {
      squares += even[y][x] * even[y][x];
    }
  }
  report("centre", even[SIDE / 2][SIDE / 2]);
  report("sum of squares", squares);
  return 0;
}
