/* A tour of what sets a MIPS FPU apart. Each operation is written in assembly so that the FPU, not the compiler,
   computes it. */
#include "linux-mips/linux.h"
#include "rom.h"

enum { NEAREST, TO_ZERO, UPWARD, DOWNWARD };
enum { FIRST_FLAG = 2, ENABLE_DIVIDE_BY_ZERO = 1 << 10 };
enum { SIGFPE = 8, SA_SIGINFO = 8 };

struct signal_information {
  int number, code;
};

struct user_context {
  uint32_t flags, link, stack[3];
  struct {
    uint32_t register_mask, status;
    uint64_t pc;
  } machine;
};

struct signal_action {
  unsigned flags;
  void (*handler)(int, struct signal_information *, struct user_context *);
  uint32_t mask[4];
};

static void write_fcr31(unsigned value) {
  __asm__ volatile("ctc1 %0, $31\n nop" : : "r"(value) : "memory");
}

static unsigned read_fcr31(void) {
  unsigned value;
  __asm__ volatile("cfc1 %0, $31\n nop" : "=r"(value) : : "memory");
  return value;
}

static void show_result(const char *name, double result) {
  static const char *const FLAGS[] = {"inexact", "underflow", "overflow", "divide-by-zero", "invalid"};
  unsigned flags = read_fcr31() >> FIRST_FLAG;
  uint64_t bits = bits_of(result);
  print("  %-20s %08x%08x %23.17g", name, (unsigned)(bits >> 32), (unsigned)bits, result);
  for (int i = 0; i < COUNT(FLAGS); i++) {
    if (flags >> i & 1) {
      print(" %s", FLAGS[i]);
    }
  }
  print("\n");
}

/* The destination starts at 42, which shows when a trap leaves it alone. */
#define OPERATE(mnemonic, control, left, right)                                                                  \
  ({                                                                                                             \
    double result = 42;                                                                                          \
    write_fcr31(control);                                                                                        \
    __asm__ volatile(mnemonic " %0, %1, %2\n nop" : "+f"(result) : "f"((double)(left)), "f"((double)(right))     \
                     : "memory");                                                                                \
    result;                                                                                                      \
  })

static void identify(void) {
  unsigned fcr0;
  __asm__ volatile("cfc1 %0, $0\n nop" : "=r"(fcr0));
  print("FCR0 is %08x: implementation %u, revision %u.%u\n", fcr0, fcr0 >> 8 & 0xFF, fcr0 >> 4 & 0xF, fcr0 & 0xF);
}

static void round_four_ways(void) {
  print("Rounding modes\n");
  show_result("1/10 to nearest", OPERATE("div.d", NEAREST, 1, 10));
  show_result("1/10 toward zero", OPERATE("div.d", TO_ZERO, 1, 10));
  show_result("-1/10 upward", OPERATE("div.d", UPWARD, -1, 10));
  show_result("-1/10 downward", OPERATE("div.d", DOWNWARD, -1, 10));
}

static void raise_flags(void) {
  print("Flags\n");
  show_result("1/4", OPERATE("div.d", NEAREST, 1, 4));
  show_result("1/0", OPERATE("div.d", NEAREST, 1, 0));
  show_result("1e200 * 1e200", OPERATE("mul.d", NEAREST, 1e200, 1e200));
  show_result("1e-200 * 1e-200", OPERATE("mul.d", NEAREST, 1e-200, 1e-200));
}

static void make_nans(void) {
  print("NaNs: a set top fraction bit means signalling, the reverse of a PC\n");
  show_result("0/0", OPERATE("div.d", NEAREST, 0, 0));
  show_result("7ff8000000000000 + 1", OPERATE("add.d", NEAREST, double_of(0x7FF8000000000000), 1));
  show_result("7ff7ffffffffffff + 1", OPERATE("add.d", NEAREST, double_of(0x7FF7FFFFFFFFFFFF), 1));
}

static void use_denormals(void) {
  print("Denormals, which an R3010 leaves for the kernel to finish\n");
  show_result("2^-1022 / 4", OPERATE("div.d", NEAREST, 0x1p-1022, 4));
  show_result("2^-1074 * 2^1000", OPERATE("mul.d", NEAREST, 0x1p-1074, 0x1p1000));
}

static void skip_instruction(int number, struct signal_information *information, struct user_context *context) {
  write_fcr31(0);
  print("  caught signal %d with si_code %d\n", number, information->code);
  context->machine.pc += 4;
}

static void catch_trap(void) {
  static const struct signal_action action = {.flags = SA_SIGINFO, .handler = skip_instruction};
  print("An enabled trap is SIGFPE, and leaves the destination alone\n");
  system_call(SYS_RT_SIGACTION, SIGFPE, (long)&action, 0, sizeof action.mask);
  double result = OPERATE("div.d", ENABLE_DIVIDE_BY_ZERO, 1, 0);
  write_fcr31(0);
  show_result("1/0 over a 42", result);
}

int main(int argc, char **argv) {
  (void)argc;
  (void)argv;
  identify();
  round_four_ways();
  raise_flags();
  make_nans();
  use_denormals();
  catch_trap();
  return 0;
}
