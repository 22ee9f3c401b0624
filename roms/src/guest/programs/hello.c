/* A greeting that also shows the arguments it was given. */
#include "rom.h"

int main(int argc, char **argv) {
  volatile double tenth = 0.1;
  print("Hello from Escapade, where 0.1 + 0.2 is %.17g.\n", tenth + 0.2);
  for (int i = 1; i < argc; i++) {
    print("argument %d: %s\n", i, argv[i]);
  }
  return 0;
}
