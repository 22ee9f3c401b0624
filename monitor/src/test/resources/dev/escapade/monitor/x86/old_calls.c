/* The system calls that only the i386 has, and those that its oldest programs make. */
#include "../linux/check.h"
#include <asm/ldt.h>
#include <cpuid.h>
#include <sys/auxv.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/select.h>
#include <sys/stat.h>

static __thread int local = 5;
static volatile int caught;

static void handler(int signal) { caught = signal; }

static void files(void) {
    int file = open("data", O_RDWR | O_CREAT, 0640);
    CHECK(pwrite(file, "page", 4, 4096) == 4);
    long mapping[] = {0, 4096, PROT_READ, MAP_PRIVATE, file, 4096};
    CHECK(memcmp((void *)syscall(SYS_mmap, mapping), "page", 4) == 0);
    FAILS(syscall(SYS_mmap, 16), EFAULT);

    fd_set readable;
    FD_ZERO(&readable);
    FD_SET(file, &readable);
    long selection[] = {file + 1, (long)&readable, 0, 0, 0};
    CHECK(syscall(SYS_select, selection) == 1);

    struct stat64 expected;
    unsigned words[16];
    CHECK(fstat64(file, &expected) == 0 && syscall(SYS_fstat, file, words) == 0);
    CHECK(words[2] == (expected.st_mode | 1 << 16) && words[5] == 4100 && words[10] == expected.st_mtime);
    AS_KERNEL CHECK(syscall(SYS_oldstat, "data", words) == 0 && words[4] == 4100 && words[6] == expected.st_mtime);
    CHECK(syscall(SYS_fchown, file, 0xFFFF, 0xFFFF) == 0);
}

static void process(void) {
    unsigned short ids[4] = {1, 1, 1, 77}, user = getuid() > 0xFFFF ? 65534 : getuid();
    CHECK(syscall(SYS_getuid) == user && syscall(SYS_setreuid, 0xFFFF, 0xFFFF) == 0);
    CHECK(syscall(SYS_getresuid, ids, ids + 1, ids + 2) == 0 && ids[0] == user && ids[2] == user && ids[3] == 77);
    CHECK(syscall(SYS_personality, 0) >= 0 && syscall(SYS_personality, -1) == 0);
    AS_KERNEL {
        char names[5][65], short_names[5][9];
        CHECK(syscall(SYS_olduname, names) == 0 && !strcmp(names[4], "i686"));
        CHECK(syscall(SYS_oldolduname, short_names) == 0 && !strcmp(short_names[4], "i686"));
        long limit[2], arguments[3] = {1, 1, 0};
        CHECK(syscall(SYS_getrlimit, RLIMIT_CPU, limit) == 0 && limit[1] == 0x7FFFFFFF);
        FAILS(syscall(SYS_socketcall, 1, arguments), EAFNOSUPPORT);

        long action[4] = {(long)handler}, blocked = 1 << (SIGUSR1 - 1);
        CHECK(syscall(SYS_sigaction, SIGUSR1, action, 0) == 0 && syscall(SYS_sigprocmask, SIG_BLOCK, &blocked, 0) == 0);
        CHECK(raise(SIGUSR1) == 0 && caught == 0);
        FAILS(syscall(SYS_sigsuspend, -1, -1, 0), EINTR);
        CHECK(caught == SIGUSR1 && syscall(SYS_sgetmask) == blocked);

        unsigned a, b, c, d;
        CHECK(__get_cpuid(1, &a, &b, &c, &d) && (a >> 8 & 15) == 6 && c == 0);
        CHECK(d == (1 | 1 << 4 | bit_CMPXCHG8B | bit_CMOV));
        __asm__ volatile("rdtsc; mov %%eax, %%ecx; nop; rdtsc; sub %%ecx, %%eax" : "=a"(a) : : "ecx", "edx");
        CHECK(a == 3);
    }
}

static int through_fs(int selector, int offset) {
    int value;
    __asm__ volatile("mov %w1, %%fs; mov %%fs:(%2), %0" : "=r"(value) : "r"(selector), "r"(offset) : "memory");
    return value;
}

static void segments(void) {
    static int data[] = {11, 22, 33};
    CHECK(++local == 6);
    struct user_desc area = {-1, (unsigned)data, 11, .seg_32bit = 1, .useable = 1};
    CHECK(syscall(SYS_set_thread_area, &area) == 0 && through_fs(area.entry_number * 8 + 3, 4) == 22);
    struct user_desc copy = {area.entry_number};
    CHECK(syscall(SYS_get_thread_area, &copy) == 0 && !memcmp(&copy, &area, sizeof area));
    area.entry_number = 3;
    FAILS(syscall(SYS_set_thread_area, &area), EINVAL);

    unsigned table[8], selector = 3 * 8 + 7, value;
    CHECK(syscall(SYS_modify_ldt, 0x11, &area, sizeof area) == 0 && through_fs(selector, 8) == 33);
    CHECK(syscall(SYS_modify_ldt, 0, table, sizeof table) == sizeof table && table[6] == ((unsigned)data << 16 | 11));
    __asm__("lsl %1, %0" : "=r"(value) : "r"(selector));
    CHECK(value == 11);
    __asm__ volatile("push %%ds; mov %w1, %%ds; mov 4, %0; pop %%ds" : "=r"(value) : "r"(selector));
    CHECK(value == 22);

    /* mov ax, 0x1234; o32 retf, in a 16-bit code segment. */
    char *page = mmap(0, 4096, PROT_READ | PROT_WRITE | PROT_EXEC, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    memcpy(page + 16, "\xB8\x34\x12\x66\xCB", 5);
    struct user_desc text = {4, (unsigned)page, 4095, .contents = MODIFY_LDT_CONTENTS_CODE};
    CHECK(syscall(SYS_modify_ldt, 1, &text, sizeof text) == 0);
    __asm__ volatile("lcall $39, $16" : "=a"(value) : "a"(-1) : "memory");
    CHECK(value == 0xFFFF1234);
}

int main(void) {
    files();
    process();
    segments();
    puts("done");
}
