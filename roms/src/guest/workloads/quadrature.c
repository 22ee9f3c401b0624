/* Adaptive Simpson quadrature: recursion, and calls through a function pointer. */
#include "rom.h"

typedef double integrand(double x, double shape);

struct sample {
  double x, y;
};

static integrand *function;
static double shape;
static unsigned evaluations;

static double peak(double x, double width) {
  return width / (width * width + (x - 0.3) * (x - 0.3));
}

static double continued_fraction(double x, double offset) {
  return 1 / (offset + x / (2 + x / (3 + x / 4)));
}

/* The fourth iterate of the logistic map. */
static double ripples(double x, double excess) {
  for (int i = 0; i < 4; i++) {
    x = (3.7 + excess) * x * (1 - x);
  }
  return x;
}

static struct sample sample_at(double x) {
  evaluations++;
  return (struct sample){x, function(x, shape)};
}

static double simpson(const struct sample *left, const struct sample *middle, const struct sample *right) {
  return (right->x - left->x) / 6 * (left->y + 4 * middle->y + right->y);
}

static double refine(const struct sample *left, const struct sample *middle, const struct sample *right, double whole) {
  struct sample quarter = sample_at((left->x + middle->x) / 2);
  struct sample three_quarters = sample_at((middle->x + right->x) / 2);
  double lower = simpson(left, &quarter, middle);
  double upper = simpson(middle, &three_quarters, right);
  double error = lower + upper - whole;
  if (error < 1e-14 && error > -1e-14) {
    return lower + upper + error / 15;
  }
  return refine(left, &quarter, middle, lower) + refine(middle, &three_quarters, right, upper);
}

static double integrate(integrand *chosen) {
  function = chosen;
  shape = 0.01 + 0.1 * random_fraction();
  struct sample left = sample_at(0), middle = sample_at(0.5), right = sample_at(1);
  return refine(&left, &middle, &right, simpson(&left, &middle, &right));
}

int main(int argc, char **argv) {
  double total = 0;
  for (unsigned left = repeats(argc, argv); left > 0; left--) {
    for (int i = 0; i < 8; i++) {
      total += integrate(peak) + integrate(continued_fraction) + integrate(ripples);
    }
  }
  report("sum of integrals", total);
  print("evaluations %u\n", evaluations);
  return 0;
}
