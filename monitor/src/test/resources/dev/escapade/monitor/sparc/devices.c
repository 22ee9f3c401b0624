/* The board's cores against the GRLIB IP manual. Standard input holds "abc". */
#include "check.h"
#include "leon3/leon3.h"

static volatile struct irqmp *const irqmp = (void *)0x80000200;
static volatile struct gptimer *const unit = (void *)0x80000300;
static volatile struct apbuart *const uart = (void *)0x80000100;
enum { RUN = TIMER_ENABLE | TIMER_LOAD, PENDING = 0x10, CHAIN = 0x20 };

static volatile uint32_t order;

static void note_level(void) {
  uint32_t tbr;
  __asm__ volatile("rd %%tbr, %0" : "=r"(tbr));
  order = order << 4 | (tbr >> 4 & 15);
}

static void set_pil(uint32_t level) {
  __asm__ volatile("rd %%psr, %%g1; andn %%g1, 0xF00, %%g1; wr %%g1, %0, %%psr; nop; nop; nop"
                   : : "r"(level << 8) : "g1", "memory");
}

static void records(void) {
  const volatile uint32_t *masters = (void *)0xFFFFF000, *slaves = (void *)0xFFFFF800;
  CHECK(masters[0] == 0x01003000 && masters[8] == 0);
  CHECK(slaves[0] >> 12 == 0x0400F && slaves[4] == 0x0003E002 && slaves[6] == 0x4003C002);
  CHECK(slaves[8] == 0x01006000 && slaves[12] == 0x8000FFF2 && slaves[16] == 0);
  CHECK(find_device(APBUART) == uart && find_device(IRQMP) == irqmp && find_device(GPTIMER) == unit);
  CHECK(*(volatile uint32_t *)0x800FF008 == 0x0100C022 && *(volatile uint8_t *)0x800FF018 == 1);
  CHECK(unit->scaler_reload == 49 && unit->configuration == 0x142 && ((volatile uint16_t *)unit)[5] == 0x142);
  uint32_t caches;
  __asm__ volatile("lda [%%g0] 2, %0" : "=r"(caches));
  CHECK(caches == 0x81000F);
  __asm__ volatile("sta %1, [%%g0] 2; sta %%g0, [%%g0] 0x11; lda [%%g0] 2, %0" : "=r"(caches) : "r"(0x600003));
  CHECK(caches == 3);
}

static void priorities(void) {
  set_pil(15);
  irqmp->mask = 0xFFFE & ~(1 << 9);
  irqmp->level = 1 << 3;
  irqmp->pending = 1 << 3 | 1 << 5 | 1 << 7 | 1 << 9;
  irqmp->force = 1 << 12 | 1 << 5;
  irqmp->clear = 1 << 7;
  CHECK(order == 0);
  set_pil(0);
  CHECK(order == 0x3C55 && irqmp->pending == 1 << 9 && irqmp->force == 0);

  order = irqmp->level = irqmp->pending = 0;
  set_pil(15);
  irqmp->force = 1 << 15 | 1 << 4;
  CHECK(order == 15);
  set_pil(4);
  CHECK(order == 15);
  set_pil(3);
  CHECK(order == 0xF4);
  set_pil(0);
}

static void timers(void) {
  uint32_t before, after;
  __asm__ volatile("ld [%2], %0; .rept 499; nop; .endr; ld [%2], %1" : "=&r"(before), "=r"(after) : "r"(unit->timer));
  CHECK(before - after == 10);

  /* An hour passes at once, and the first timer has counted all of it. */
  order = 0;
  irqmp->mask = 1 << 9;
  unit->timer[1].reload = 3600000000u - 1;
  before = unit->timer[0].value;
  unit->timer[1].control = RUN | TIMER_INTERRUPT;
  power_down();
  CHECK(before - unit->timer[0].value - 3600000000u < 3);
  CHECK(order == 9 && unit->timer[1].value == -1u && unit->timer[1].control == (TIMER_INTERRUPT | PENDING));
  unit->timer[1].control = PENDING;
  CHECK(unit->timer[1].control == 0);

  /* The second timer counts the first one's underflows. */
  unit->timer[0].reload = 99;
  unit->timer[1].reload = 6;
  unit->timer[1].control = RUN | CHAIN | TIMER_INTERRUPT;
  unit->timer[0].control = RUN | TIMER_RESTART;
  while (unit->timer[1].value != 3) {
  }
  CHECK(order == 9 && unit->timer[0].value >= 98);
  power_down();
  CHECK(order == 0x99 && unit->timer[0].value >= 96);
}

static void serial_line(void) {
  CHECK(uart->control == 3 && uart->status == 7 && uart->data == 'a');
  uart->control = 0x83;
  uart->data = 'x';
  uint32_t echoed = uart->data, status = uart->status;
  uart->control = 3;
  CHECK(echoed == 'x' && status == 6);

  irqmp->mask = 1 << 2;
  order = 0;
  set_pil(15);
  uart->control = 7;
  for (char expected = 'b'; expected <= 'c'; expected++) {
    power_down();
    CHECK(irqmp->pending == 1 << 2 && uart->data == (uint32_t)expected);
    irqmp->clear = 1 << 2;
  }
  set_pil(0);
  uart->control = 0xB;
  *((volatile char *)uart + 3) = 'd';
  uart->control = 3;
  CHECK(order == 2 && uart->status == 6);
}

int main(int argc, char **argv) {
  for (int level = 1; level <= 15; level++) {
    trap_handlers[TT_INTERRUPT + level] = note_level;
  }
  records();
  priorities();
  timers();
  serial_line();
  print("one\n");
  return 0;
}
