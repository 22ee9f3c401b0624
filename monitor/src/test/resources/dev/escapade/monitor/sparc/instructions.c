/* Prints a digest of what each integer instruction gives for edge operands, and of each condition that follows it. */
#include "platform.h"

static const uint32_t EDGES[] = {0, 1, 2, 4, 31, 33, 0x7FFFFFFC, 0x7FFFFFFF, 0x80000000, 0x80000001, 0xDEADBEEF, -4, -1};

struct outcome {
  uint32_t result, psr, y, branches;
};

static uint32_t digest;

static void note(uint32_t value) {
  digest = (digest ^ value) * 0x01000193;
  digest ^= digest >> 15;
}

#define CONDITIONS "n,e,le,l,leu,cs,neg,vs,a,ne,g,ge,gu,cc,pos,vc"

/* The instruction runs after the given icc and Y. Each branch shifts in whether it, and its delay slot, ran. */
#define TRY(instruction, divides) \
  for (int i = 0; i < COUNT(EDGES) * COUNT(EDGES) * 4; i++) { \
    uint32_t a = EDGES[i / 4 % COUNT(EDGES)], b = EDGES[i / 4 / COUNT(EDGES)]; \
    uint32_t y = (uint32_t[]){0, -1, 1, 0x80000000}[i % 4], icc = (i * 7 + i / 16) % 16 << 20; \
    struct outcome o = {0}; \
    if (b != 0 || !divides) { \
      __asm__ volatile("rd %%psr, %1; andn %1, %8, %1; wr %1, %7, %%psr; wr %6, %%y; nop; nop; nop\n" \
                       instruction " %4, %5, %0\n rd %%psr, %1; rd %%y, %2\n" \
                       ".irp c," CONDITIONS "\n sll %3, 2, %3; b\\c,a 1f; or %3, 1, %3; or %3, 2, %3; 1:\n.endr" \
                       : "=&r"(o.result), "=&r"(o.psr), "=&r"(o.y), "+r"(o.branches) \
                       : "r"(a), "r"(b), "r"(y), "r"(icc), "r"(0xF00000) : "cc"); \
      note(o.result), note(o.psr >> 20), note(o.y), note(o.branches); \
    } \
  } \
  print("%s %08x\n", instruction, digest), digest = 0;

#define WITH_CC(instruction, divides) TRY(instruction, divides) TRY(instruction "cc", divides)

/* Which of four instructions run after two transfers in a row (V8 manual, Table 5-12). */
#define COUPLE(first, second) \
  __asm__ volatile("clr %0; cmp %%g0, 0; " first " 1f; " second " 2f; or %0, 1, %0; or %0, 2, %0\n" \
                   "1: or %0, 4, %0; or %0, 8, %0\n 2: or %0, 16, %0" : "=&r"(path) : : "cc"); \
  print("%s, %s: %02x\n", first, second, path);

int main(int argc, char **argv) {
  WITH_CC("add", 0) WITH_CC("addx", 0) WITH_CC("sub", 0) WITH_CC("subx", 0)
  WITH_CC("and", 0) WITH_CC("andn", 0) WITH_CC("or", 0) WITH_CC("orn", 0) WITH_CC("xor", 0) WITH_CC("xnor", 0)
  WITH_CC("umul", 0) WITH_CC("smul", 0) WITH_CC("udiv", 1) WITH_CC("sdiv", 1)
  TRY("sll", 0) TRY("srl", 0) TRY("sra", 0) TRY("taddcc", 0) TRY("tsubcc", 0) TRY("mulscc", 0)

  uint32_t path;
  COUPLE("ba", "ba") COUPLE("ba", "be") COUPLE("ba", "bne") COUPLE("ba", "ba,a") COUPLE("ba", "bne,a")
  COUPLE("ba", "be,a") COUPLE("ba,a", "ba") COUPLE("bn,a", "ba")

  static _Alignas(8) uint32_t cell[2];
  uint32_t value;
#define ACCESS(instruction) \
  cell[0] = 0x8192A3B4, cell[1] = 0x11223344, value = 0xC5D6E7F8; \
  __asm__ volatile(instruction : "+r"(value) : "r"(cell), "r"(0x8192A3B4) : "memory"); \
  print("%s: %08x %08x\n", instruction, value, cell[0]);
  ACCESS("ldsb [%1 + 1], %0") ACCESS("ldub [%1 + 3], %0") ACCESS("ldsh [%1 + 2], %0") ACCESS("lduh [%1], %0")
  ACCESS("stb %0, [%1 + 2]") ACCESS("sth %0, [%1]") ACCESS("ldstub [%1 + 1], %0") ACCESS("swap [%1], %0")
  ACCESS("ldsba [%1] 0xB, %0") ACCESS("lda [%1] 0x1C, %0") ACCESS("stha %0, [%1] 0xA") ACCESS("swapa [%1] 0xB, %0")
  ACCESS("casa [%1] 0xB, %2, %0") ACCESS("casa [%1] 0xA, %%g0, %0")
  return 0;
}
