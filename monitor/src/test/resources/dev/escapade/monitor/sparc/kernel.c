/* Windows, traps and signal frames under Linux. With an argument, it leaves out what QEMU does differently. */
#include "check.h"

enum { CLOSE = 6, KILL = 37, GETPID = 20, SIGALTSTACK = 28, MMAP2 = 56, MPROTECT = 74, RT_SIGACTION = 102, PIPE = 42 };
enum { SIGILL = 4, SIGTRAP = 5, SIGEMT = 7, SIGFPE = 8, SIGBUS = 10, SIGSEGV = 11, SIGUSR1 = 30 };
enum { SA_ONSTACK = 1, SA_SIGINFO = 0x200, EBADF = 9 };

struct info {
  int signal, error, code;
  uint32_t address;
};

struct context {
  uint32_t psr, pc, npc, y, registers[16];
};

struct fpu {
  uint32_t registers[32], fsr, depth, address, instruction;
};

static volatile struct info seen;
static volatile struct fpu seen_fpu;
static volatile uint32_t seen_pc;
static long second_result;

static long call(long number, long a, long b, long c, long d, long e) {
  register long g1 __asm__("g1") = number, o0 __asm__("o0") = a, o1 __asm__("o1") = b, o2 __asm__("o2") = c;
  register long o3 __asm__("o3") = d, o4 __asm__("o4") = e, o5 __asm__("o5") = 0;
  __asm__ volatile("ta 0x10; bcs,a 1f; neg %0; 1:"
                   : "+r"(o0), "+r"(o1) : "r"(g1), "r"(o2), "r"(o3), "r"(o4), "r"(o5) : "cc", "memory");
  second_result = o1;
  return o0;
}

/* As a C library has them. A handler returns eight bytes past the address that it is given. */
extern char restorers[];
__asm__(".text; restorers: nop; nop; mov 216, %g1; ta 0x10; mov 101, %g1; ta 0x10");
static bool has_restorers;

static void handle(int signal, void *handler, int flags) {
  long action[5] = {(long)handler, flags}, restorer = (long)restorers + (flags & SA_SIGINFO ? 8 : 0);
  CHECK(call(RT_SIGACTION, signal, (long)action, 0, has_restorers ? restorer : 0, 8) == 0);
}

static unsigned recurse(unsigned depth) {
  volatile unsigned own = depth * depth;
  return depth == 0 ? 0 : (recurse(depth - 1) ^ depth) + own;
}

static unsigned iterate(unsigned depth) {
  unsigned result = 0;
  for (unsigned i = 1; i <= depth; i++) {
    result = (result ^ i) + i * i;
  }
  return result;
}

__attribute__((noinline)) static int count_frames(int depth, uint32_t *outermost) {
  int count = 0;
  if (depth > 0) {
    count = count_frames(depth - 1, outermost);
    __asm__ volatile("" : "+r"(count));
    return count;
  }
  uint32_t *frame;
  __asm__ volatile("ta 3; mov %%fp, %0" : "=r"(frame) : : "memory");
  for (; frame != outermost; frame = (uint32_t *)frame[14]) {
    count++;
  }
  return count;
}

__attribute__((noinline)) static void jump_out(int depth, void **buffer) {
  if (depth == 0) {
    __builtin_longjmp(buffer, 1);
  }
  jump_out(depth - 1, buffer);
  __asm__ volatile("");
}

static void windows(void) {
  for (unsigned depth = 0; depth < 70; depth++) {
    CHECK(recurse(depth) == iterate(depth));
  }
  CHECK(recurse(20000) == iterate(20000));
  uint32_t *frame;
  __asm__("mov %%sp, %0" : "=r"(frame));
  CHECK(count_frames(3, frame) == 3 && count_frames(100, frame) == 100);
  void *buffer[5];
  if (!__builtin_setjmp(buffer)) {
    jump_out(50, buffer);
  }
}

static void disturb(int signal, struct context *context) {
  seen.signal = signal;
  context->registers[4] = 44;
  __asm__ volatile("fnegs %%f2, %%f2; wr %%g0, %%y; cmp %%g0, 0; clr %%g2" : : : "f2", "g2", "cc");
  recurse(40);
}

static void disturb_with_info(int signal, struct info *info, struct context *context) {
  CHECK(info->signal == signal && info->code == 0);
  disturb(signal, context);
}

static void frames(void *handler, int flags) {
  handle(SIGUSR1, handler, flags);
  uint32_t after[6] = {0x40490FDB}, process = call(GETPID, 0, 0, 0, 0, 0);
  __asm__ volatile("ld [%0], %%f2; wr %%g0, 77, %%y; mov 22, %%g2; mov 55, %%l5; mov %1, %%o0; mov %2, %%o1\n"
                   "mov %3, %%g1; cmp %%g0, 1; ta 0x10; bneg,a 1f; st %%g2, [%0 + 20]; 1: rd %%y, %%o0\n"
                   "st %%f2, [%0]; st %%o0, [%0 + 4]; st %%g2, [%0 + 8]; st %%l5, [%0 + 12]; st %%g4, [%0 + 16]"
                   : : "r"(after), "r"(process), "i"(SIGUSR1), "i"(KILL)
                   : "f2", "g1", "g2", "g4", "l5", "o0", "o1", "cc", "memory");
  CHECK(seen.signal == SIGUSR1 && after[0] == 0x40490FDB && after[1] == 77 && after[2] == 22 && after[3] == 55);
  CHECK(after[4] == 44 && after[5] == 22);
  seen.signal = 0;
}

static void skip(int signal, struct info *info, struct context *context) {
  const struct fpu *fpu = ((struct fpu **)(context + 1))[2];
  seen.signal = signal, seen.code = info->code, seen.address = info->address, seen_pc = context->pc;
  seen_fpu.fsr = fpu->fsr, seen_fpu.depth = fpu->depth, seen_fpu.address = fpu->address;
  context->pc = context->npc;
  context->npc += 4;
}

/* Runs some instructions, of which label 1 marks one. */
#define RAISES(instructions, expected_signal, expected_code, expected_address) \
  __asm__ volatile("set 1f, %0; " instructions : "=&r"(label) : "r"(operands) : "g1", "f0", "f1", "f2", "cc", "memory"); \
  CHECK(seen.signal == expected_signal && seen.code == expected_code && seen.address == (expected_address)); \
  seen.signal = 0;

static _Alignas(8) uint32_t operands[] = {0x0F800000, 0, 0x7F000000, 0x00800001, 0x40400000, 0x3F800000};

#define FLOATS(a, b, operation, code) \
  RAISES("ld [%1], %%fsr; ld [%1 + " #a "], %%f0; ld [%1 + " #b "], %%f1; 1: " operation " %%f0, %%f1, %%f2; nop\n" \
         "fmovs %%f2, %%f2; ld [%1 + 4], %%fsr", SIGFPE, code, label) \
  CHECK(seen_pc == label + 8 && seen_fpu.depth == 1 && seen_fpu.address == label && (seen_fpu.fsr >> 14 & 7) == 1);

static void faults(void) {
  for (int signal = SIGILL; signal <= SIGSEGV; signal++) {
    if (signal != 9) {
      handle(signal, skip, SA_SIGINFO);
    }
  }
  uint32_t label;
  FLOATS(4, 4, "fdivs", 7) FLOATS(20, 4, "fdivs", 3) FLOATS(8, 8, "fmuls", 4)
  FLOATS(12, 12, "fmuls", 5) FLOATS(20, 16, "fdivs", 6)
  RAISES("1: udiv %1, 0, %%g1", SIGFPE, 1, label)
  RAISES("1: ta 2", SIGFPE, 1, label)
  RAISES("1: ta 1", SIGTRAP, 1, label)
  RAISES("1: ta 9", SIGILL, 4, label)
  RAISES("1: unimp 0", SIGILL, 1, label)
  RAISES("1: rd %%psr, %%g1", SIGILL, 5, label)
  RAISES("1: std %%fq, [%1]", SIGILL, 5, label)
  RAISES("1: taddcctv %1, 1, %%g1", SIGEMT, 1, label)
  RAISES("1: ld [%1 + 2], %%g1", SIGBUS, 1, (uint32_t)operands + 2)
  RAISES("1: ldd [%1 + 4], %%f0", SIGBUS, 1, (uint32_t)operands + 4)
  RAISES("ba 2f; 1: st %%g0, [16]; unimp 0; 2:", SIGSEGV, 1, 16)
}

static long area;

static void open_stack(int signal) {
  seen.signal = signal;
  call(MPROTECT, area, 0x8000, 3, 0, 0);
}

/* The windows that met a closed stack are kept, and reach it once the handler has opened it. */
static void closed_stack(void) {
  static _Alignas(8) char alternate[16384];
  long description[3] = {(long)alternate, 0, sizeof alternate};
  CHECK(call(SIGALTSTACK, (long)description, 0, 0, 0, 0) == 0);
  handle(SIGSEGV, open_stack, SA_ONSTACK);
  area = call(MMAP2, 0, 0x8000, 0, 0x22, -1);
  unsigned sum;
  __asm__ volatile("clr %%g1; save %1, 0, %%sp; .rept 40; inc %%g1; mov %%g1, %%l3; save %%sp, -96, %%sp; .endr\n"
                   "clr %%g1; .rept 40; restore; add %%g1, %%l3, %%g1; .endr; restore; mov %%g1, %0"
                   : "=r"(sum) : "r"(area + 0x7000) : "g1", "memory");
  CHECK(seen.signal == SIGSEGV && sum == 820);
}

int main(int argc, char **argv) {
  windows();
  long reader = call(PIPE, 0, 0, 0, 0, 0);
  CHECK(reader > 2 && second_result > reader && call(CLOSE, 99, 0, 0, 0, 0) == -EBADF);
  has_restorers = true;
  frames(disturb, 0);
  frames(disturb_with_info, SA_SIGINFO);
  if (argc == 1) {
    has_restorers = false;
    faults();
    closed_stack();
  }
  print("done\n");
  return 0;
}
