/* A chain of masses on stiffening springs, by fourth-order Runge-Kutta: short loops over small vectors. */
#include "rom.h"

enum { MASSES = 16, SIZE = 2 * MASSES, STEPS = 1500 };

/* Positions, then velocities. Both ends of the chain are fixed at zero. */
static double state[SIZE];

static double tension(double stretch) {
  return stretch + 0.7 * stretch * stretch * stretch;
}

static void differentiate(const double *at, double *slope) {
  double behind = tension(at[0]);
  for (int i = 0; i < MASSES; i++) {
    double ahead = tension((i + 1 < MASSES ? at[i + 1] : 0) - at[i]);
    slope[i] = at[MASSES + i];
    slope[MASSES + i] = ahead - behind;
    behind = ahead;
  }
}

static void slope_after(double time, const double *direction, double *slope) {
  double trial[SIZE];
  for (int i = 0; i < SIZE; i++) {
    trial[i] = state[i] + time * direction[i];
  }
  differentiate(trial, slope);
}

static void step(double dt) {
  double k1[SIZE], k2[SIZE], k3[SIZE], k4[SIZE];
  differentiate(state, k1);
  slope_after(dt / 2, k1, k2);
  slope_after(dt / 2, k2, k3);
  slope_after(dt, k3, k4);
  for (int i = 0; i < SIZE; i++) {
    state[i] += dt / 6 * (k1[i] + 2 * (k2[i] + k3[i]) + k4[i]);
  }
}

int main(int argc, char **argv) {
  for (int i = 0; i < SIZE; i++) {
    state[i] = random_fraction() - 0.5;
  }
  for (unsigned left = repeats(argc, argv); left > 0; left--) {
    for (int i = 0; i < STEPS; i++) {
      step(0.01);
    }
  }
  report("first position", state[0]);
  report("last velocity", state[SIZE - 1]);
  return 0;
}
