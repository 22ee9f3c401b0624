/* All the roots of random polynomials, by the Durand-Kerner method: dependent chains of complex arithmetic. */
#include "rom.h"

enum { DEGREE = 10, POLYNOMIALS = 60, MAX_SWEEPS = 100 };

typedef struct {
  double re, im;
} complex;

/* The leading coefficient is 1, and is left out. */
static double coefficients[DEGREE];
static complex roots[DEGREE];

static complex minus(complex a, complex b) {
  return (complex){a.re - b.re, a.im - b.im};
}

static complex times(complex a, complex b) {
  return (complex){a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
}

static double norm(complex a) {
  return a.re * a.re + a.im * a.im;
}

static complex over(complex a, complex b) {
  return times(a, (complex){b.re / norm(b), -b.im / norm(b)});
}

static complex correction(int which) {
  complex value = {1, 0}, separation = {1, 0};
  for (int i = 0; i < DEGREE; i++) {
    value = times(value, roots[which]);
    value.re += coefficients[i];
    if (i != which) {
      separation = times(separation, minus(roots[which], roots[i]));
    }
  }
  return over(value, separation);
}

/* Returns the number of sweeps. */
static int solve(void) {
  complex guess = {1, 0};
  for (int i = 0; i < DEGREE; i++) {
    coefficients[i] = 4 * random_fraction() - 2;
    roots[i] = guess = times(guess, (complex){0.4, 0.9});
  }
  int sweeps = 0;
  for (double moved = 1; moved > 1e-20 && sweeps < MAX_SWEEPS; sweeps++) {
    moved = 0;
    for (int i = 0; i < DEGREE; i++) {
      complex change = correction(i);
      roots[i] = minus(roots[i], change);
      moved += norm(change);
    }
  }
  return sweeps;
}

int main(int argc, char **argv) {
  double total = 0;
  unsigned sweeps = 0;
  for (unsigned left = repeats(argc, argv); left > 0; left--) {
    for (int polynomial = 0; polynomial < POLYNOMIALS; polynomial++) {
      sweeps += solve();
      for (int i = 0; i < DEGREE; i++) {
        total += norm(roots[i]);
      }
    }
  }
  report("sum of squared moduli", total);
  print("sweeps %u\n", sweeps);
  return 0;
}
