/* The signals for the i386's exceptions, and what their frames hold. */
#include "../linux/check.h"
#include <asm/ldt.h>
#include <fenv.h>
#include <setjmp.h>
#include <ucontext.h>

static volatile int number, code, count;
static void *volatile address;
static greg_t seen[NGREG];
static struct _libc_fpstate fpu;
static unsigned short control_in_handler;
extern char at[], after[];
static void *volatile resume;

static void handler(int signal, siginfo_t *info, void *context) {
    mcontext_t *machine = &((ucontext_t *)context)->uc_mcontext;
    number = signal, code = info->si_code, address = info->si_addr, count++;
    memcpy(seen, machine->gregs, sizeof seen);
    fpu = *machine->fpregs;
    __asm__ volatile("fnstcw %0" : "=m"(control_in_handler));
    machine->fpregs->sw &= ~0x80FF;
    if (signal != SIGTRAP) {
        machine->gregs[REG_EIP] = (greg_t)resume;
    } else if (count == 3) {
        machine->gregs[REG_EFL] &= ~0x100;
    }
}

static char *start;

/* Runs some instructions, the last of which traps; start is its address. */
#define TRY(before, last)                                                                                     \
    do {                                                                                                      \
        number = count = 0;                                                                                   \
        __asm__ volatile("movl $1f, %0; movl $2f, %1;" before "; 1:" last "; 2:"                              \
                         : "=m"(start), "=m"(resume) : : "eax", "ecx", "edx", "memory");                      \
    } while (0)
/* QEMU leaves the vector out. */
#define GOT(signal, si_code, vector) \
    CHECK(number == signal && code == si_code && (getenv("PEER") || seen[REG_TRAPNO] == vector))

static void integers(void) {
    TRY("xor %%ecx, %%ecx", "div %%ecx");
    GOT(SIGFPE, FPE_INTDIV, 0);
    CHECK(address == start && seen[REG_EIP] == (greg_t)start);
    TRY("mov $0x80000000, %%eax; cdq; mov $-1, %%ecx", "idiv %%ecx");
    GOT(SIGFPE, FPE_INTDIV, 0);
    CHECK(seen[REG_EAX] == 0x80000000 && seen[REG_EDX] == -1);
    TRY("", "ud2");
    GOT(SIGILL, ILL_ILLOPN, 6);
    CHECK(address == start);
    TRY("", ".byte 0xF0, 0x01, 0xC0"); /* LOCK on a register */
    AS_KERNEL GOT(SIGILL, ILL_ILLOPN, 6);
    TRY("", "movl $0, 16");
    GOT(SIGSEGV, SEGV_MAPERR, 14);
    CHECK(address == (void *)16 && seen[REG_ERR] == 6);
    TRY("", "hlt");
    GOT(SIGSEGV, SI_KERNEL, 13);
    TRY("", "in $0x60, %%al");
    GOT(SIGSEGV, SI_KERNEL, 13);
    TRY("", "int $0x21");
    GOT(SIGSEGV, SI_KERNEL, 13);
    CHECK(seen[REG_ERR] == 0x21 * 8 + 2);
    TRY("mov $0x1237, %%eax", "mov %%ax, %%es");
    GOT(SIGSEGV, SI_KERNEL, 13);
    CHECK(seen[REG_ERR] == 0x1234);
    TRY("mov $0x7F, %%al; inc %%al", "into");
    GOT(SIGSEGV, SI_KERNEL, 4);
    TRY("", "int3");
    GOT(SIGTRAP, SI_KERNEL, 3);
    CHECK(seen[REG_EIP] == (greg_t)resume);
    TRY("pushf; orl $0x100, (%%esp); popf; nop; nop", "nop");
    AS_KERNEL GOT(SIGTRAP, TRAP_TRACE, 1);
    CHECK(count == 3 && seen[REG_EIP] == (greg_t)resume);
}

static void raises(unsigned short unmasked, long double left, long double right, int si_code) {
    static unsigned short control;
    static long double operands[2];
    control = 0x37F & ~unmasked, operands[0] = left, operands[1] = right;
    __asm__ volatile("fninit; fldcw %0; fldt %1; fldt %2" : : "m"(control), "m"(operands[1]), "m"(operands[0]));
    TRY("fdiv %%st(1), %%st", "fwait");
    __asm__ volatile("fnstcw %0; fninit" : "=m"(control));
    GOT(SIGFPE, si_code, 16);
    CHECK(address == start && fpu.ipoff == (unsigned long)start - 2);
    CHECK((fpu.sw & 0x3880) == 0x3080 && (fpu.sw & unmasked) && (fpu.cw & 0xFFFF) == (0x37F & ~unmasked));
    CHECK(memcmp(&fpu._st[1], &operands[1], 10) == 0);
    CHECK(control_in_handler == 0x37F && control == (0x37F & ~unmasked));
}

static void changes_the_stack(int signal, siginfo_t *info, void *context) {
    ((ucontext_t *)context)->uc_mcontext.fpregs->_st[0].exponent += 2;
}

static void keeps_the_fpu(void) {
    struct sigaction action = {.sa_sigaction = changes_the_stack, .sa_flags = SA_SIGINFO};
    sigaction(SIGUSR1, &action, 0);
    long double top, below;
    int call = SYS_kill;
    __asm__ volatile("fldpi; fld1; int $0x80" : "=t"(top), "=u"(below), "+a"(call) : "b"(getpid()), "c"(SIGUSR1));
    CHECK(top == 4 && below == 3.14159265358979323846L);
}

/* Programs of the libc5 era take the context as a second parameter. */
static void old_handler(int signal, volatile struct sigcontext context) {
    number = signal, code = context.fpstate->cw & 0xFFFF;
    context.eip = (unsigned long)resume;
    context.ecx = 77;
}

static void old_frames(void) {
    AS_KERNEL syscall(SYS_signal, SIGILL, old_handler);
    else sysv_signal(SIGILL, (sighandler_t)old_handler);
    TRY("", "ud2; 2: mov %%ecx, %%eax; mov %%eax, count");
    CHECK(number == SIGILL && code == 0x37F);
    CHECK(signal(SIGILL, SIG_IGN) == SIG_DFL && count == 77);
}

int main(void) {
    struct sigaction action = {.sa_sigaction = handler, .sa_flags = SA_SIGINFO};
    for (int signal = SIGILL; signal <= SIGSEGV; signal++) sigaction(signal, &action, 0);
    integers();
    /* QEMU 7.2 raises no x87 exception in user mode, and its frames hold an FXSAVE image too. */
    AS_KERNEL {
        raises(FE_INVALID, 0, 0, FPE_FLTINV);
        raises(FE_DIVBYZERO, 1, 0, FPE_FLTDIV);
        raises(FE_OVERFLOW, 1e4000L, 1e-4000L, FPE_FLTOVF);
        raises(FE_UNDERFLOW, 1e-4000L, 1e4000L, FPE_FLTUND);
        raises(FE_INEXACT, 1, 3, FPE_FLTRES);
        raises(2, 1e-4940L, 1, FPE_FLTUND);
        keeps_the_fpu();
    }
    old_frames();
    puts("done");
}
