#include "check.h"
#include <float.h>
#include <ucontext.h>

enum { INEXACT = 1, UNDERFLOW = 2, OVERFLOW = 4, DIVISION = 8, INVALID = 16, ENABLE = 7, CAUSE = 12 };

static siginfo_t last;
static mcontext_t saved;
static void (*edit)(mcontext_t *);
static void *site;

static unsigned status(void) {
    unsigned value;
    asm volatile("cfc1 %0, $31; nop" : "=r"(value));
    return value;
}

static void set_status(unsigned value) {
    asm volatile("ctc1 %0, $31; nop" : : "r"(value));
}

/* Goes on two instructions after the one that the context names, and spoils what sigreturn must restore. */
static void skip(int signal, siginfo_t *info, void *context) {
    mcontext_t *machine = &((ucontext_t *)context)->uc_mcontext;
    last = *info;
    saved = *machine;
    machine->pc += 8;
    if (edit) {
        edit(machine);
    }
    asm volatile("mtc1 $0, $f4; mtc1 $0, $f5; mthi $0; mtlo $0" : : : "$f4", "$f5", "hi", "lo");
}

#define AT_SITE(instructions) ".set push; .set noreorder; la $8, 1f; sw $8, %[site]; 1: " instructions "; .set pop"
#define TRY(instructions) \
    last.si_signo = 0; \
    asm volatile(AT_SITE(instructions "; nop") : [site] "=m"(site) : : "$8", "$9", "memory")
#define SIGNALLED(signal, code) CHECK(last.si_signo == (signal) && last.si_code == (code) && saved.pc == (long)site)

/* The destination holds 7 beforehand. */
#define COMPUTE(instructions, a, b) ({ \
    register double result asm("$f4") = 7, left asm("$f6") = (a), right asm("$f8") = (b); \
    last.si_signo = 0; \
    asm volatile(AT_SITE(instructions) : [site] "=m"(site), "+f"(result) : "f"(left), "f"(right) : "$8", "memory"); \
    result; })
#define DIVIDE(a, b) COMPUTE("div.d $f4, $f6, $f8; nop", a, b)

static void enabled(int exception, double a, double b, int code) {
    set_status(exception << ENABLE);
    double result = DIVIDE(a, b);
    unsigned after = status();
    set_status(0);
    SIGNALLED(SIGFPE, code);
    CHECK(last.si_addr == site && result == 7);
    /* The kernel clears the cause bit that trapped, and saves a double in the slot of its even register. */
    AS_KERNEL CHECK((saved.fpc_csr >> ENABLE & 31) == exception && !(saved.fpc_csr >> CAUSE & exception));
    AS_KERNEL CHECK(saved.fpregs.fp_r.fp_dregs[6] == a && after == saved.fpc_csr && saved.used_math);
}

static void substitute(mcontext_t *machine) {
    machine->fpregs.fp_r.fp_dregs[4] = 42;
    machine->fpc_csr = 1;
}

static void floating_point(void) {
    enabled(INVALID, 0, 0, FPE_FLTINV);
    enabled(DIVISION, 1, 0, FPE_FLTDIV);
    enabled(OVERFLOW, DBL_MAX, 0.25, FPE_FLTOVF);
    enabled(UNDERFLOW, DBL_MIN, 3, FPE_FLTUND);
    enabled(INEXACT, 1, 3, FPE_FLTRES);

    set_status(DIVISION << ENABLE);
    COMPUTE("b 2f; div.d $f4, $f6, $f8; 2:", 1, 0);
    SIGNALLED(SIGFPE, FPE_FLTDIV);
    AS_KERNEL CHECK(last.si_addr == site);
    AS_KERNEL {
        edit = substitute;
        double result = DIVIDE(1, 0);
        CHECK(status() == 1 && result == 42);
        edit = 0;
    }
    set_status(0);
    asm volatile("li $9, 0x8400; " AT_SITE("ctc1 $9, $31; nop") : [site] "=m"(site) : : "$8", "$9", "memory");
    set_status(0);
    SIGNALLED(SIGFPE, FPE_FLTDIV);

    CHECK(DIVIDE(DBL_MIN, 4) == 0x1p-1024 && !last.si_signo);
    CHECK(COMPUTE("b 2f; add.d $f4, $f6, $f8; mov.d $f4, $f6; 2:", 0x1p-1074, 0x1p-1074) == 0x1p-1073);
}

static void change_registers(mcontext_t *machine) {
    machine->gregs[9] += 1;
    machine->mdlo += 2;
}

static void integers(void) {
    TRY("break 7");
    AS_KERNEL SIGNALLED(SIGFPE, FPE_INTDIV);
    AS_KERNEL CHECK(last.si_addr == site);
    TRY("break 0, 6");
    AS_KERNEL SIGNALLED(SIGFPE, FPE_INTOVF);
    TRY("break");
    SIGNALLED(SIGTRAP, TRAP_BRKPT);
    asm volatile("li $9, 0x7fffffff; " AT_SITE("addi $9, 1; nop") : [site] "=m"(site) : : "$8", "$9", "memory");
    SIGNALLED(SIGFPE, FPE_INTOVF);
    TRY("sw $0, 16($0)");
    SIGNALLED(SIGSEGV, SEGV_MAPERR);
    CHECK(last.si_addr == (void *)16);
    TRY("mfc0 $9, $12");
    CHECK(last.si_signo == SIGILL && saved.pc == (long)site);

    int sum, low;
    edit = change_registers;
    asm volatile("li $9, 10; mtlo $9; break; nop; move %0, $9; mflo %1"
                 : "=r"(sum), "=r"(low) : : "$9", "lo", "memory");
    edit = 0;
    CHECK(sum == 11 && low == 12);
}

static void trap_instructions(void) {
    TRY("teq $0, $0, 7");
    AS_KERNEL SIGNALLED(SIGFPE, FPE_INTDIV);
    TRY("tge $0, $0, 6");
    AS_KERNEL SIGNALLED(SIGFPE, FPE_INTOVF);
    TRY("teqi $0, 0");
    CHECK(last.si_signo == SIGTRAP);
}

int main(void) {
    struct sigaction action = {.sa_sigaction = skip, .sa_flags = SA_SIGINFO};
    sigaction(SIGFPE, &action, 0);
    sigaction(SIGTRAP, &action, 0);
    sigaction(SIGSEGV, &action, 0);
    sigaction(SIGILL, &action, 0);
    floating_point();
    integers();
    trap_instructions();
    puts("done");
}
