/*
 * The GRFPU leaves an operation with a denormal operand to software, by a trap that comes some instructions later. The
 * handler drains the queue and computes each entry with integers. It knows finite doubles, rounded to nearest.
 */
#include "leon3/leon3.h"

enum { FSR_QNE = 1 << 13, UNFINISHED_FPOP = 2, QUEUE_DEPTH = 16 };
enum { FADDD = 0x42, FSUBD = 0x46, FMULD = 0x4A };
enum { FRACTION_BITS = 52, LEAST_EXPONENT = -1074, GUARD_BITS = 9 };

/* Its magnitude is significand * 2^exponent. */
struct number {
  bool negative;
  int exponent;
  uint64_t significand;
};

static unsigned traps, completed;

static uint64_t shift_keeping_sticky(uint64_t value, int count) {
  return count > 63 ? value != 0 : value >> count | ((value & ((1ULL << count) - 1)) != 0);
}

/* Puts the leading one at bit 61. */
static void unpack(struct number *to, uint64_t bits) {
  int field = bits >> FRACTION_BITS & 0x7FF;
  to->negative = bits >> 63;
  to->significand = (bits & ((1ULL << FRACTION_BITS) - 1)) | (uint64_t)(field != 0) << FRACTION_BITS;
  to->exponent = LEAST_EXPONENT + field - (field != 0);
  for (int i = 0; i < 61 && to->significand >> 61 == 0; i++) {
    to->significand <<= 1;
    to->exponent--;
  }
}

static uint64_t pack(bool negative, int exponent, uint64_t significand) {
  uint64_t sign = (uint64_t)negative << 63;
  if (significand == 0) {
    return sign;
  }
  for (; significand >> 62 == 0; exponent--) {
    significand <<= 1;
  }
  int dropped = GUARD_BITS + 1;
  if (exponent + dropped < LEAST_EXPONENT) {
    dropped = LEAST_EXPONENT - exponent;
  }
  uint64_t guarded = shift_keeping_sticky(significand, dropped - 2);
  uint64_t rounded = (guarded + 1 + (guarded >> 2 & 1)) >> 2;
  return sign | (((uint64_t)(exponent + dropped - LEAST_EXPONENT) << FRACTION_BITS) + rounded);
}

static uint64_t add(const struct number *a, const struct number *b) {
  if (a->exponent < b->exponent || (a->exponent == b->exponent && a->significand < b->significand)) {
    return add(b, a);
  }
  uint64_t aligned = shift_keeping_sticky(b->significand, a->exponent - b->exponent);
  uint64_t sum = a->negative == b->negative ? a->significand + aligned : a->significand - aligned;
  return pack(a->negative && (sum != 0 || b->negative), a->exponent, sum);
}

static uint64_t multiply(const struct number *a, const struct number *b) {
  uint64_t product = 0;
  for (int bit = GUARD_BITS; bit <= 61; bit++) {
    product = shift_keeping_sticky(product, 1) + (b->significand >> bit & 1 ? a->significand : 0);
  }
  return pack(a->negative != b->negative, a->exponent + b->exponent + 61, product);
}

static void complete(uint32_t instruction, uint64_t *registers) {
  unsigned operation = instruction >> 5 & 0x1FF;
  if (operation != FADDD && operation != FSUBD && operation != FMULD) {
    print("the handler does not know the instruction %08x\n", (unsigned)instruction);
    __builtin_trap();
  }
  struct number a, b;
  unpack(&a, registers[(instruction >> 14 & 31) / 2]);
  unpack(&b, registers[(instruction & 31) / 2]);
  b.negative ^= operation == FSUBD;
  registers[(instruction >> 25 & 31) / 2] = operation == FMULD ? multiply(&a, &b) : add(&a, &b);
  completed++;
}

static uint32_t read_fsr(void) {
  uint32_t fsr;
  __asm__ volatile("st %%fsr, %0" : "=m"(fsr));
  return fsr;
}

#define EACH_DOUBLE(instruction) ".irp n, 0,2,4,6,8,10,12,14,16,18,20,22,24,26,28,30\n" instruction "\n.endr"

static void handle_fp_exception(void) {
  if ((read_fsr() >> 14 & 7) != UNFINISHED_FPOP) {
    __builtin_trap();
  }
  /* Until the queue is empty, the FPU runs nothing but stores. */
  _Alignas(8) struct {
    uint32_t address, instruction;
  } queue[QUEUE_DEPTH];
  int length = 0;
  while (read_fsr() & FSR_QNE) {
    __asm__ volatile("std %%fq, [%0]" : : "r"(&queue[length++]) : "memory");
  }

  uint64_t registers[16];
  __asm__ volatile(EACH_DOUBLE("std %%f\\n, [%0 + 4 * \\n]") : : "r"(registers) : "memory");
  for (int i = 0; i < length; i++) {
    complete(queue[i].instruction, registers);
  }
  __asm__ volatile(EACH_DOUBLE("ldd [%0 + 4 * \\n], %%f\\n") : : "r"(registers) : "memory");
  traps++;
}

int main(int argc, char **argv) {
  (void)argc, (void)argv;
  trap_handlers[TT_FP_EXCEPTION] = handle_fp_exception;
  volatile double denormal = 0x1.8p-1070, least_normal = 0x1p-1022, large = 0x1.5555555555555p1000, third = 1.0 / 3;
  report("denormal * large", denormal * large);
  report("denormal * third", denormal * third);
  report("denormal + denormal", denormal + denormal);
  report("least normal - denormal", least_normal - denormal);

  double product, sum;
  __asm__("fmuld %2, %3, %0\n faddd %3, %3, %1" : "=&e"(product), "=&e"(sum) : "e"(denormal), "e"(large));
  report("the first of two at once", product);
  report("the one queued behind it", sum);

  if (traps == 0) {
    print("This FPU finished them all itself. Try --fpu grfpu.\n");
  } else {
    print("The handler completed %u operations in %u traps.\n", completed, traps);
  }
  return 0;
}
