/* Ends in the way that its argument names. */
#include "check.h"
#include <netinet/in.h>
#include <sys/prctl.h>
#include <sys/stat.h>

static volatile int zero;

__attribute__((noinline)) void scribble(volatile int *address) {
    *address = 1;
}

int main(int count, char **arguments) {
    const char *way = arguments[1];
    if (!strcmp(way, "store")) {
        scribble((int *)16);
    } else if (!strcmp(way, "library")) {
        return strlen((char *)(long)zero + 16);
    } else if (!strcmp(way, "divide")) {
        return count / zero;
    } else if (!strcmp(way, "abort")) {
        abort();
    } else if (!strcmp(way, "misaligned")) {
        ((void (*)(void))((long)scribble + 2 + zero))();
    } else if (!strcmp(way, "user")) {
        raise(SIGUSR1);
    } else if (!strcmp(way, "blocked")) {
        signal(SIGSEGV, exit);
        sigset_t all;
        sigfillset(&all);
        sigprocmask(SIG_BLOCK, &all, 0);
        scribble(0);
    } else if (!strcmp(way, "escape")) {
        prctl(PR_SET_NAME, "\033[2J\n");
        abort();
    } else if (!strcmp(way, "unknown")) {
        FAILS(syscall(4999), ENOSYS);
        FAILS(syscall(4999), ENOSYS);
    } else if (!strcmp(way, "outside")) {
        FAILS(fork(), ENOSYS);
        FAILS(socket(AF_INET, SOCK_STREAM, 0), EAFNOSUPPORT);
    } else if (!strcmp(way, "write")) {
        return write(1, "x", 1) < 0 ? errno : 0;
    } else if (!strcmp(way, "read")) {
        char byte;
        return read(0, &byte, 1);
    } else if (!strcmp(way, "streams")) {
        for (int descriptor = 0; descriptor < 2; descriptor++) {
            struct stat status;
            fstat(descriptor, &status);
            const char *type = S_ISREG(status.st_mode) ? "file" : S_ISFIFO(status.st_mode) ? "pipe" : "other";
            fprintf(stderr, "%s %ld %d\n", type, lseek(descriptor, 0, SEEK_END), isatty(descriptor));
        }
    } else if (!strcmp(way, "alarm")) {
        char byte;
        ualarm(20000, 0);
        return read(0, &byte, 1);
    }
    return 256 + 3;
}
