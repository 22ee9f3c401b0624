/* Runs each instruction on many operands, and prints a digest of its results and of the flags that it defines. */
#include <stdio.h>
#include <string.h>

enum { CF = 1, PF = 4, AF = 0x10, ZF = 0x40, SF = 0x80, OF = 0x800, ALL = 0x8D5, LOGIC = ALL & ~AF, SHIFT = LOGIC & ~OF };

static const unsigned values[] = {0,          1,          2,          9,          0xF,        0x10,      0x1F,
                                  0x7F,       0x80,       0x9A,       0xFF,       0x7FFF,     0x8000,    0xFFFF,
                                  0x7FFFFFFF, 0x80000000, 0xFFFFFFFE, 0xFFFFFFFF, 0x12345678, 0xDEADBE11};
enum { VALUES = sizeof values / sizeof *values };

/* The flags that each of the conditions below reads. */
static const unsigned needs[8] = {OF, CF, ZF, CF | ZF, SF, PF, SF | OF, SF | OF | ZF};
unsigned char conditions[8];
unsigned memory[16], flags;

struct registers {
    unsigned eax, ecx, edx, ebx;
};

static void check(const char *name, unsigned defined, void (*run)(struct registers *)) {
    unsigned digest = 0;
    for (unsigned n = 0; n < 4 * VALUES * VALUES; n++) {
        unsigned first = values[n % VALUES], second = values[n / VALUES % VALUES], round = n / VALUES / VALUES;
        struct registers r = {first, second, values[(n + n / VALUES + 7 * round) % VALUES], n * 0x9E3779B9};
        for (int i = 0; i < 16; i++) memory[i] = first + (i - 8) * second;
        flags = (round & 1 ? CF | ZF | OF : PF) | (round & 2 ? AF | SF : 0);
        run(&r);
        unsigned seen[] = {r.eax, r.ecx, r.edx, r.ebx, flags & defined};
        for (int i = 0; i < 5; i++) digest = (digest ^ digest >> 15) * 1000003 + seen[i];
        for (int i = 0; i < 16; i++) digest = (digest ^ digest >> 15) * 1000003 + memory[i];
        for (int i = 0; i < 8; i++) digest = digest * 3 + ((needs[i] & ~defined) == 0 && conditions[i]);
    }
    printf("%08x %s\n", digest, name);
}

/* ESI points into the middle of memory, and EDI a little further. */
#define T(defined, text)                                                                                            \
    {                                                                                                               \
        void run(struct registers * r) {                                                                            \
            __asm__ volatile(".intel_syntax noprefix; lea esi, memory+32; lea edi, [esi+12]; push flags; popf;" text \
                             ";seto conditions; setb conditions+1; sete conditions+2; setbe conditions+3;"          \
                             "sets conditions+4; setp conditions+5; setl conditions+6; setle conditions+7;"         \
                             "pushf; pop flags; cld; .att_syntax"                                                   \
                             : "+a"(r->eax), "+c"(r->ecx), "+d"(r->edx), "+b"(r->ebx)                               \
                             :                                                                                      \
                             : "esi", "edi", "memory", "cc");                                                       \
        }                                                                                                           \
        check(text, defined, run);                                                                                  \
    }
#define UNARY(f, op) T(f, op " eax") T(f, op " ax") T(f, op " ah") T(f, op " dword ptr [esi]") T(f, op " byte ptr [esi+1]")
#define WIDE(f, op, more) T(f, op " eax, ecx" more) T(f, op " ax, cx" more)
#define BINARY(f, op)                                                                              \
    WIDE(f, op, "") T(f, op " al, ch") T(f, op " [esi], ecx") T(f, op " cx, [esi+1]") T(f, op " ecx, -3") \
    T(f, op " eax, 0x80000000") T(f, op " eax, eax")
#define COUNTED(f, op, count) T(f, op " eax, " count) T(f, op " ax, " count) T(f, op " al, " count)
#define SHIFTS(f, op) COUNTED(f | OF, op, "1") COUNTED(f, op, "7") COUNTED(f, op, "cl") COUNTED(ALL, op, "32")
#define BITS(op) WIDE(CF | ZF, op, "") T(CF | ZF, op " dword ptr [esi], 37") T(CF, "movsx ecx, cl;" op " [esi], ecx") \
    T(CF, "movsx cx, cl;" op " [esi], cx")
#define STRING(op) T(ALL, "and ecx, 3;" op "; sub edi, esi; lea ebx, [esi+edi*8]; lea esi, memory; sub ebx, esi") \
    T(ALL, "and ecx, 3; std;" op)

int main(void) {
    BINARY(ALL, "add") BINARY(ALL, "adc") BINARY(ALL, "sub") BINARY(ALL, "sbb") BINARY(ALL, "cmp")
    BINARY(LOGIC, "and") BINARY(LOGIC, "or") BINARY(LOGIC, "xor") BINARY(LOGIC, "test")
    UNARY(ALL, "inc") UNARY(ALL, "dec") UNARY(ALL, "neg") UNARY(ALL, "not")
    SHIFTS(SHIFT, "shl") SHIFTS(SHIFT, "shr") SHIFTS(SHIFT, "sar")
    SHIFTS(ALL & ~OF, "rol") SHIFTS(ALL & ~OF, "ror") SHIFTS(ALL & ~OF, "rcl") SHIFTS(ALL & ~OF, "rcr")
    WIDE(LOGIC, "shld", ", 1") WIDE(SHIFT, "shld", ", 13") T(SHIFT, "shld eax, edx, cl") T(SHIFT, "and cl, 15; shld ax, dx, cl")
    WIDE(LOGIC, "shrd", ", 1") WIDE(SHIFT, "shrd", ", 13") T(SHIFT, "shrd eax, edx, cl") T(SHIFT, "and cl, 15; shrd ax, dx, cl")

    T(CF | OF, "mul ecx") T(CF | OF, "mul cx") T(CF | OF, "mul cl") T(CF | OF, "mul edx")
    T(CF | OF, "imul ecx") T(CF | OF, "imul cx") T(CF | OF, "imul cl")
    WIDE(CF | OF, "imul", "") WIDE(CF | OF, "imul", ", -2") WIDE(CF | OF, "imul", ", 0x1234")
    T(0, "cmp edx, ecx; jae 1f; div ecx; 1:") T(0, "cmp dx, cx; jae 1f; div cx; 1:") T(0, "cmp ah, cl; jae 1f; div cl; 1:")
    T(0, "or ecx, 1; xor edx, edx; div ecx") T(0, "or ecx, 2; and cl, ~1; cdq; idiv ecx")
    T(0, "or cx, 2; and cl, ~1; cwd; idiv cx") T(0, "or cl, 2; and cl, ~1; cbw; idiv cl")
    T(0, "mov ebx, 0x7FFFFFF1; sar edx, 2; idiv ebx")

    BITS("bt") BITS("bts") BITS("btr") BITS("btc") WIDE(ZF, "bsf", "") WIDE(ZF, "bsr", "")
    T(ALL & ~OF, "daa") T(ALL & ~OF, "das") T(AF | CF, "aaa") T(AF | CF, "aas")
    T(SF | ZF | PF, "aam") T(SF | ZF | PF, "aam 7") T(SF | ZF | PF, "aad") T(SF | ZF | PF, "aad 17")

    T(ALL, "cbw") T(ALL, "cwde") T(ALL, "cwd") T(ALL, "cdq") T(ALL, "bswap eax") T(ALL, "xchg al, ah") T(ALL, "xchg [esi], cx")
    T(ALL, "movzx eax, ch") T(ALL, "movzx ax, cl") T(ALL, "movsx eax, cx") T(ALL, "movsx ax, byte ptr [esi+3]")
    T(ALL, "lea eax, [ecx+edx*8-5]") T(ALL, "lea ax, [ecx*4+0x12345]") T(ALL, "lea eax, [bx+0x7FFF]")
    T(ALL, "mov ebx, esi; and al, 15; xlatb; mov ebx, 0") T(ALL, "endbr32; nop dword ptr [eax+eax*8]; pause")
    WIDE(ALL, "xadd", "") T(ALL, "xadd eax, eax") T(ALL, "lock xadd [esi], cl")
    T(ALL, "cmpxchg ecx, edx") T(ALL, "cmpxchg cl, dh") T(ALL, "cmpxchg eax, ecx") T(ALL, "lock cmpxchg [esi+4], dx")
    T(ALL, "lock cmpxchg8b [esi]") T(ALL, "mov [esi+4], edx; cmpxchg8b [esi]")
    WIDE(ALL, "cmovl", "") WIDE(ALL, "cmp edx, eax; cmova", "") WIDE(ALL, "dec edx; cmovg", "")

    /* Flags that come from several instructions. */
    T(ALL, "add eax, ecx; adc edx, ebx") T(ALL, "cmp eax, ecx; sbb edx, edx") T(ALL, "add al, cl; inc edx; adc ebx, 0")
    T(ALL, "sub eax, ecx; dec dx") T(ALL, "add ecx, edx; sahf") T(ALL, "inc ecx; sahf; dec dl") T(ALL, "sub al, cl; lahf")
    T(ALL, "cmp eax, ecx; cmc") T(ALL, "add eax, ecx; stc; inc edx") T(ALL, "neg eax; clc") T(ALL, "cmp eax, edx; rol cl, 1")
    T(ALL & ~OF, "cmp eax, edx; rcr ebx, cl") T(ALL, "cmp eax, ecx; .byte 0xD6")

    STRING("rep movsd") STRING("rep movsb") STRING("rep stosw") STRING("lodsb") STRING("repe cmpsb") STRING("repne scasw")
    T(ALL, "and ecx, 7; jecxz 2f; 1: add eax, edx; loopne 1b; 2:") T(ALL, "mov cx, 3; 1: inc eax; addr16 loop 1b")
    T(ALL, "push ax; push cx; pop edx") T(ALL, "push eax; push ecx; pop dword ptr [esp]; pop edx")
    T(ALL, "push esp; pop eax; sub eax, esp") T(ALL, "push -3; pop eax") T(ALL, "pusha; mov [esp+20], eax; not ecx; popa")
    T(ALL, "push ebp; mov ebp, esi; enter 8, 3; mov eax, [ebp-8]; mov ecx, ebp; sub ecx, esp; leave; pop ebp")
    T(ALL, "push eax; call 1f; jmp 2f; 1: mov ecx, [esp+4]; ret 4; 2:")
    T(ALL, "push cs; call 1f; jmp 2f; 1: inc eax; retf; 2:") T(ALL, "pushf; push cs; call 1f; jmp 2f; 1: inc eax; iret; 2:")
    T(ZF, "arpl ax, cx")

    /* After SAHF, the flags of an earlier instruction must be gone. */
    T(ALL, "mov [esi], ecx; mov [esi+4], edx; fild dword ptr [esi]; fild dword ptr [esi+4];"
           "or ebx, ecx; fucompp; fnstsw ax; sahf; seta bl; and eax, 0x4500; cmp bl, 1")
    return 0;
}
