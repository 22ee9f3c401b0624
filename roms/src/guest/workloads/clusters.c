/* Lloyd's k-means clustering in single precision: compares, unpredictable branches and conversions. */
#include "rom.h"

enum { POINTS = 1500, CLUSTERS = 12, AXES = 4, PASSES = 8 };

static float points[POINTS][AXES], centres[CLUSTERS][AXES], sums[CLUSTERS][AXES];
static int members[CLUSTERS];

static float squared_distance(const float *from, const float *to) {
  float sum = 0;
  for (int axis = 0; axis < AXES; axis++) {
    sum += (to[axis] - from[axis]) * (to[axis] - from[axis]);
  }
  return sum;
}

/* Returns the squared distance to the nearest centre. */
static float assign(const float *point) {
  int nearest = 0;
  float least = squared_distance(point, centres[0]);
  for (int cluster = 1; cluster < CLUSTERS; cluster++) {
    float distance = squared_distance(point, centres[cluster]);
    if (distance < least) {
      least = distance;
      nearest = cluster;
    }
  }
  members[nearest]++;
  for (int axis = 0; axis < AXES; axis++) {
    sums[nearest][axis] += point[axis];
  }
  return least;
}

static void move_centres(void) {
  for (int cluster = 0; cluster < CLUSTERS; cluster++) {
    for (int axis = 0; axis < AXES && members[cluster] > 0; axis++) {
      centres[cluster][axis] = sums[cluster][axis] / (float)members[cluster];
      sums[cluster][axis] = 0;
    }
    members[cluster] = 0;
  }
}

static void scatter(float (*places)[AXES], int count) {
  for (int i = 0; i < count; i++) {
    for (int axis = 0; axis < AXES; axis++) {
      places[i][axis] = (float)random_fraction();
    }
  }
}

int main(int argc, char **argv) {
  double total = 0;
  scatter(points, POINTS);
  for (unsigned left = repeats(argc, argv); left > 0; left--) {
    scatter(centres, CLUSTERS);
    for (int pass = 0; pass < PASSES; pass++) {
      float spread = 0;
      for (int i = 0; i < POINTS; i++) {
        spread += assign(points[i]);
      }
      move_centres();
      total += spread;
    }
  }
  report("first centre", centres[0][0]);
  report("total spread", total);
  return 0;
}
