/* Takes timer interrupts, first while powered down and then in the middle of a recursive computation. */
#include "leon3/leon3.h"

enum { PERIOD = 10000, SLEEPS = 5, BUSY_TICKS = 3 };

static volatile unsigned ticks;

static void count_tick(void) {
  ticks++;
}

static unsigned ackermann(unsigned m, unsigned n) {
  return m == 0 ? n + 1 : ackermann(m - 1, n == 0 ? 1 : ackermann(m, n - 1));
}

int main(int argc, char **argv) {
  (void)argc, (void)argv;
  volatile struct gptimer *unit = find_device(GPTIMER);
  volatile struct irqmp *controller = find_device(IRQMP);
  unsigned line = unit->configuration >> 3 & 31;
  trap_handlers[TT_INTERRUPT + line] = count_tick;
  controller->mask = 1 << line;

  /* The loader has set the scaler to tick each microsecond. */
  unit->timer[0].reload = PERIOD - 1;
  unit->timer[0].control = TIMER_ENABLE | TIMER_RESTART | TIMER_LOAD | TIMER_INTERRUPT;
  print("The timer interrupts every %u ms.\n", PERIOD / 1000);
  for (unsigned tick = 1; tick <= SLEEPS; tick++) {
    while (ticks < tick) {
      power_down();
    }
    print("woken by tick %u\n", tick);
  }

  volatile unsigned n = 4;
  unsigned result = ackermann(3, n);
  for (unsigned end = ticks + BUSY_TICKS; ticks < end;) {
    if (ackermann(3, n) != result) {
      print("an interrupt has changed the result\n");
      return 1;
    }
  }
  print("Ackermann(3, %u) stayed %u through %u more ticks.\n", n, result, BUSY_TICKS);
  return 0;
}
