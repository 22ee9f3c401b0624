/* Draws the Lorenz attractor. The orbit is chaotic, so its end depends on the last bit of every step. */
#include "rom.h"

enum { COLUMNS = 72, ROWS = 20, STEPS = 200000 };

struct point {
  double x, y, z;
};

static unsigned visits[ROWS][COLUMNS];

static inline struct point step(struct point p, double rho) {
  const double dt = 0.002;
  return (struct point){
      p.x + dt * 10 * (p.y - p.x),
      p.y + dt * (p.x * (rho - p.z) - p.y),
      p.z + dt * (p.x * p.y - 8.0 / 3 * p.z),
  };
}

static double follow(double rho, unsigned rounds) {
  struct point p = {9, 9, 25};
  while (rounds--) {
    for (int i = 0; i < STEPS; i++) {
      p = step(p, rho);
      unsigned row = (int)((48 - p.z) * (ROWS / 46.0));
      unsigned column = (int)((p.x + 20) * (COLUMNS / 40.0));
      if (row < ROWS && column < COLUMNS) {
        visits[row][column]++;
      }
    }
  }
  return p.x;
}

static char shade(unsigned count) {
  const char *shades = " .:-=+*#%@";
  for (unsigned threshold = 8; count >= threshold && shades[1]; threshold *= 2) {
    shades++;
  }
  return *shades;
}

static void draw(unsigned rounds) {
  for (int row = 0; row < ROWS; row++) {
    char line[COLUMNS + 1];
    int length = 0;
    for (int column = 0; column < COLUMNS; column++) {
      line[column] = shade(visits[row][column] / rounds);
      length = line[column] == ' ' ? length : column + 1;
    }
    line[length] = 0;
    print("%s\n", line);
  }
}

int main(int argc, char **argv) {
  unsigned rounds = repeats(argc, argv);
  double end = follow(28, rounds);
  double neighbour = follow(double_of(bits_of(28) + 1), rounds);
  draw(rounds);
  report("With rho = 28, x ends at", end);
  report("With rho one bit more, at", neighbour);
  return 0;
}
