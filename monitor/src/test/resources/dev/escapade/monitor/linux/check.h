/* Each program checks itself, prints the checks that fail, and ends with "done". */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/syscall.h>
#include <unistd.h>

#define CHECK(condition) \
    ((condition) ? (void)0 : (void)printf("line %d: %s (errno %d)\n", __LINE__, #condition, errno))
#define FAILS(call, error) (errno = 0, CHECK((long)(call) == -1 && errno == (error)))

/* For what QEMU does differently from the kernel. The tests set PEER when QEMU runs the program. */
#define AS_KERNEL if (!getenv("PEER"))
