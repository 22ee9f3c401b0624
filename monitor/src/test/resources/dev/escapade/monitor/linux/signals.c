#include "check.h"
#include <poll.h>
#include <setjmp.h>
#include <sys/time.h>
#include <time.h>

static volatile int count, depth, deepest, ends[2];
static siginfo_t last;
static sigset_t mask_in_handler;
static char alternate[65536];
static char *volatile handler_stack;
static sigjmp_buf escape;

static void note(int signal, siginfo_t *info, void *context) {
    char local;
    handler_stack = &local;
    last = *info;
    count++;
    sigprocmask(SIG_BLOCK, 0, &mask_in_handler);
}

static void handle(int signal, void *handler, int flags) {
    struct sigaction action = {.sa_sigaction = handler, .sa_flags = flags};
    sigaddset(&action.sa_mask, SIGHUP);
    CHECK(sigaction(signal, &action, 0) == 0);
    count = 0;
}

static void mask(int how, int signal) {
    sigset_t set;
    sigemptyset(&set);
    sigaddset(&set, signal);
    CHECK(sigprocmask(how, &set, 0) == 0);
}

static int is_blocked(int signal) {
    sigset_t set;
    sigprocmask(SIG_BLOCK, 0, &set);
    return sigismember(&set, signal);
}

static void after(int timer, int milliseconds) {
    struct itimerval value = {.it_value = {0, milliseconds * 1000}};
    CHECK(setitimer(timer, &value, 0) == 0);
}

static void recurse(int signal) {
    deepest = ++depth > deepest ? depth : deepest;
    if (++count < 3) {
        raise(signal);
    }
    depth--;
}

static void actions(void) {
    struct sigaction old;
    handle(SIGUSR1, note, SA_SIGINFO);
    CHECK(kill(getpid(), SIGUSR1) == 0 && count == 1 && last.si_signo == SIGUSR1);
    CHECK(last.si_code == SI_USER && last.si_pid == getpid());
    CHECK(sigismember(&mask_in_handler, SIGUSR1) && sigismember(&mask_in_handler, SIGHUP) && !is_blocked(SIGHUP));
    CHECK(raise(SIGUSR1) == 0 && last.si_code == SI_TKILL);
    FAILS(sigaction(SIGKILL, &(struct sigaction){0}, 0), EINVAL);
    handle(SIGUSR2, recurse, 0);
    CHECK(raise(SIGUSR2) == 0 && count == 3 && deepest == 1);
    handle(SIGUSR2, recurse, SA_NODEFER);
    CHECK(raise(SIGUSR2) == 0 && count == 3 && deepest == 3);
    handle(SIGUSR2, note, SA_SIGINFO | SA_RESETHAND);
    CHECK(raise(SIGUSR2) == 0 && sigaction(SIGUSR2, 0, &old) == 0 && old.sa_handler == SIG_DFL);
    CHECK(raise(SIGCHLD) == 0 && raise(SIGWINCH) == 0);
#ifdef __mips__
    unsigned long action[6] = {0, (unsigned long)recurse}, word = 1 << (SIGUSR2 - 1);
    count = 2;
    CHECK(syscall(SYS_sigaction, SIGUSR2, action, 0) == 0 && syscall(SYS_sigprocmask, SIG_BLOCK, &word, 0) == 0);
    CHECK(raise(SIGUSR2) == 0 && count == 2 && syscall(SYS_sigprocmask, SIG_UNBLOCK, &word, 0) == 0 && count == 3);
#endif
}

static void masks(void) {
    sigset_t set;
    siginfo_t info;
    handle(SIGUSR1, note, SA_SIGINFO);
    mask(SIG_BLOCK, SIGUSR1);
    CHECK(raise(SIGUSR1) == 0 && raise(SIGUSR1) == 0 && sigpending(&set) == 0 && sigismember(&set, SIGUSR1) && !count);
    sigemptyset(&set);
    FAILS(sigsuspend(&set), EINTR);
    CHECK(count == 1 && is_blocked(SIGUSR1));
    raise(SIGUSR1);
    FAILS(ppoll(0, 0, 0, &set), EINTR);
    CHECK(count == 2 && is_blocked(SIGUSR1));
    sigaddset(&set, SIGUSR1);
    CHECK(raise(SIGUSR1) == 0 && sigwaitinfo(&set, &info) == SIGUSR1 && count == 2);
    FAILS(sigtimedwait(&set, &info, &(struct timespec){0, 1000000}), EAGAIN);
    raise(SIGUSR1);
    signal(SIGUSR1, SIG_IGN);
    CHECK(sigpending(&set) == 0 && !sigismember(&set, SIGUSR1));
    mask(SIG_UNBLOCK, SIGUSR1);

    handle(SIGRTMIN + 2, note, SA_SIGINFO);
    mask(SIG_BLOCK, SIGRTMIN + 2);
    sigqueue(getpid(), SIGRTMIN + 2, (union sigval){7});
    sigqueue(getpid(), SIGRTMIN + 2, (union sigval){8});
    mask(SIG_UNBLOCK, SIGRTMIN + 2);
    CHECK(count == 2 && last.si_code == SI_QUEUE);
    AS_KERNEL CHECK(last.si_value.sival_int == 8);
}

static void feed(int signal) {
    count += write(ends[1], "x", 1);
}

static void interruptions(void) {
    char byte;
    struct timespec left;
    CHECK(pipe((int *)ends) == 0);
    handle(SIGALRM, feed, SA_RESTART);
    after(ITIMER_REAL, 20);
    CHECK(read(ends[0], &byte, 1) == 1 && count == 1);

    /* The timer repeats, so that a signal finds each call waiting however slowly the call is reached. */
    struct itimerval repeating = {{0, 50000}, {0, 50000}};
    handle(SIGALRM, note, SA_SIGINFO);
    setitimer(ITIMER_REAL, &repeating, 0);
    FAILS(read(ends[0], &byte, 1), EINTR);
    handle(SIGALRM, note, SA_SIGINFO | SA_RESTART);
    FAILS(pause(), EINTR);
    FAILS(nanosleep(&(struct timespec){1000, 0}, &left), EINTR);
    CHECK(left.tv_sec > 900 && left.tv_sec <= 1000);
    after(ITIMER_REAL, 0);
    CHECK(alarm(1000) == 0 && alarm(0) > 900);
}

static void preemption(void) {
    struct itimerval often = {{0, 1000}, {0, 1000}};
    double sum = 0;
    unsigned turns = 0;
    handle(SIGVTALRM, note, SA_SIGINFO);
    setitimer(ITIMER_VIRTUAL, &often, 0);
    for (; count < 20; turns++) {
        sum += 0.5;
    }
    after(ITIMER_VIRTUAL, 0);
    CHECK(sum == turns / 2.0);
}

static void leave(int signal) {
    char local;
    handler_stack = &local;
    siglongjmp(escape, 1);
}

static int overflow(volatile char *previous) {
    volatile char room[2048];
    room[0] = *previous;
    return overflow(room) + room[0];
}

static void stacks(void) {
    stack_t stack = {.ss_sp = alternate, .ss_size = 100};
    FAILS(sigaltstack(&stack, 0), ENOMEM);
    stack.ss_size = sizeof alternate;
    CHECK(sigaltstack(&stack, 0) == 0);
    handle(SIGUSR1, note, SA_SIGINFO);
    CHECK(raise(SIGUSR1) == 0 && (unsigned long)(handler_stack - alternate) > sizeof alternate);
    handle(SIGSEGV, leave, SA_ONSTACK);
    if (!sigsetjmp(escape, 1)) {
        overflow(alternate);
    }
    CHECK((unsigned long)(handler_stack - alternate) < sizeof alternate);
    CHECK(sigaltstack(0, &stack) == 0 && stack.ss_flags == 0 && stack.ss_sp == alternate);
}

int main(void) {
    actions();
    masks();
    interruptions();
    preemption();
    stacks();
    puts("done");
}
