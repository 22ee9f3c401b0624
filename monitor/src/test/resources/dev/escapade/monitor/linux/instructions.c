/* Runs MIPS32 release 2's own instructions, and every FPU operation, on edge cases. Prints a digest for each. */
#include <stdio.h>

typedef unsigned long long u64;
#define COUNT(array) (sizeof array / sizeof *array)

static const unsigned words[] = {0, 1, -1, 2, 31, 32, 0x80, 0x8000, 0x7FFFFFFF, 0x80000000, 0x12345678, 0xFEDCBA98};

/* The low word of each is an interesting single too. The only quiet NaNs are the default ones, because QEMU
   replaces any other, where the architecture passes it on. */
static const u64 numbers[] = {
    0x0000000000000000, 0x8000000080000000, 0x3FF000003F800000, 0xC0080000C0400000, 0x3FB999993DCCCCCD,
    0x4004000040200000, 0x0000000000000001, 0x0010000000800000, 0x7FEFFFFF7F7FFFFF, 0xBFF00000FF800000,
    0x7FF0000000000000, 0x7FF7FFFFFFFFFFFF, 0x3FF000007FBFFFFF, 0x7FF800007FC00000, 0x41DFFFFFFFE00000,
    0xC1E00000CF000000, 0x3FF8000000000000, 0x4010000000000000, 0xFFF0000000000000};

#define DEFAULT_NAN 0x7FF7FFFFFFFFFFFF
#define WIDENED_DEFAULT_NAN 0x7FF7FFFFE0000000

static unsigned digest;

static void mix(u64 value) {
  u64 product = (value ^ value >> 29 ^ digest) * 0x9E3779B97F4A7C15;
  digest = product >> 32;
}

/* %0 is the result and starts as a third operand; %1 and %2 are the others. */
#define INTEGER(text) \
  digest = 0; \
  for (unsigned i = 0; i < COUNT(words); i++) \
    for (unsigned j = 0; j < COUNT(words); j++) { \
      unsigned result = words[(i + j) % COUNT(words)], hi, lo; \
      __asm__ volatile(".set push; .set noreorder; mthi %0; mtlo %1; " text "; .set pop" \
                       : "+&r"(result) : "r"(words[i]), "r"(words[j]) : "hi", "lo", "$31", "memory"); \
      __asm__ volatile("mfhi %0; mflo %1" : "=r"(hi), "=r"(lo)); \
      mix(result); \
      mix((u64)hi << 32 | lo); \
    } \
  printf("%08x %s\n", digest, text);

#define BRANCH(text) INTEGER(text ", 1f; addiu %0,%0,1; addiu %0,%0,2; 1:")

/* $f0 is the result and starts as a third operand; $f2 and $f4 are the others. Odd rounds have inexact flagged. */
#define FLOATING(text) \
  digest = 0; \
  for (unsigned round = 0; round < 8; round++) \
    for (unsigned i = 0; i < COUNT(numbers); i++) \
      for (unsigned j = 0; j < COUNT(numbers); j++) { \
        u64 result = numbers[(i + j + round) % COUNT(numbers)]; \
        unsigned status = round / 2 | round % 2 << 2 | (i & 1) << 27, spare = j & 1; \
        __asm__ volatile(".set push; .set noreorder; ldc1 $f0,%0; ldc1 $f2,%3; ldc1 $f4,%4; ctc1 %1,$31; " text \
                         "; cfc1 %1,$31; sdc1 $f0,%0; .set pop" \
                         : "+m"(result), "+&r"(status), "+&r"(spare) : "m"(numbers[i]), "m"(numbers[j]), "r"(numbers) \
                         : "$f0", "$f1", "$f2", "$f3", "$f4", "$f5"); \
        mix(result == WIDENED_DEFAULT_NAN ? DEFAULT_NAN : result); \
        mix((u64)status << 32 | spare); \
      } \
  printf("%08x %s\n", digest, text);

#define BOTH(name, operands) FLOATING(name ".s " operands) FLOATING(name ".d " operands)

int main(void) {
  INTEGER("movz %0,%1,%2") INTEGER("movn %0,%1,%2") INTEGER("mul %0,%1,%2; mthi $0; mtlo $0")
  INTEGER("ror %0,%1,7") INTEGER("rorv %0,%1,%2") INTEGER("clz %0,%1") INTEGER("clo %0,%1")
  INTEGER("madd %1,%2") INTEGER("maddu %1,%2") INTEGER("msub %1,%2") INTEGER("msubu %1,%2")
  INTEGER("ext %0,%1,0,32") INTEGER("ext %0,%1,5,11") INTEGER("ins %0,%1,0,32") INTEGER("ins %0,%1,20,12")
  INTEGER("wsbh %0,%1") INTEGER("seb %0,%1") INTEGER("seh %0,%1")
  INTEGER("sw %1,-8($sp); sw %2,-4($sp); lwl %0,-7($sp); lwr %0,-2($sp)")
  INTEGER("sw %1,-4($sp); swl %2,-3($sp); swr %0,-2($sp); lw %0,-4($sp)")
  INTEGER("sw %1,-4($sp); ll %0,-4($sp); addu %0,%0,%2; sc %0,-4($sp); lw $31,-4($sp); addu %0,%0,$31")
  INTEGER("tne %1,%1; tlt %1,%1; tltu %1,%1; teqi $0,1; tnei $0,0; tgei $0,1; tgeiu $0,-1; tlti $0,-1; tltiu $0,0")
  BRANCH("beql %1,%2") BRANCH("bnel %1,%2") BRANCH("blezl %1") BRANCH("bgtzl %1")
  BRANCH("bltzl %1") BRANCH("bgezl %1") BRANCH("bltzall %1") BRANCH("bgezall %1")

  BOTH("add", "$f0,$f2,$f4") BOTH("sub", "$f0,$f2,$f4") BOTH("mul", "$f0,$f2,$f4") BOTH("div", "$f0,$f2,$f4")
  BOTH("sqrt", "$f0,$f2") BOTH("recip", "$f0,$f2") BOTH("rsqrt", "$f0,$f2") BOTH("mov", "$f0,$f2")
  BOTH("madd", "$f0,$f0,$f2,$f4") BOTH("msub", "$f0,$f0,$f2,$f4")
  BOTH("nmadd", "$f0,$f0,$f2,$f4") BOTH("nmsub", "$f0,$f0,$f2,$f4")
  BOTH("cvt.w", "$f0,$f2") BOTH("round.w", "$f0,$f2") BOTH("trunc.w", "$f0,$f2")
  BOTH("ceil.w", "$f0,$f2") BOTH("floor.w", "$f0,$f2")
  FLOATING("cvt.s.d $f0,$f2") FLOATING("cvt.d.s $f0,$f2") FLOATING("cvt.s.w $f0,$f2") FLOATING("cvt.d.w $f0,$f2")
  BOTH("c.ueq", "$f2,$f4") BOTH("c.olt", "$fcc3,$f2,$f4") BOTH("c.le", "$fcc7,$f2,$f4") BOTH("c.ngle", "$f2,$f4")
  BOTH("movf", "$f0,$f2,$fcc3") BOTH("movt", "$f0,$f2,$fcc3") BOTH("movz", "$f0,$f2,%2") BOTH("movn", "$f0,$f2,%2")
  FLOATING("movf %2,%1,$fcc3") FLOATING("movt %2,%1,$fcc3") FLOATING("mfhc1 %2,$f2") FLOATING("mthc1 %1,$f0")
  FLOATING("bc1tl $fcc3,1f; addiu %2,%2,2; addiu %2,%2,4; 1:") FLOATING("bc1f $fcc3,1f; nop; addiu %2,%2,4; 1:")
  FLOATING("sll %2,%2,3; ldxc1 $f0,%2(%5)") FLOATING("sll %2,%2,4; lwxc1 $f0,%2(%5)")
  FLOATING("li %2,-8; sdxc1 $f2,%2($sp); swxc1 $f4,%2($sp); ldc1 $f0,-8($sp)")
  FLOATING("cfc1 %2,$25") FLOATING("cfc1 %2,$26") FLOATING("cfc1 %2,$28") FLOATING("ctc1 %2,$25")
  return 0;
}
