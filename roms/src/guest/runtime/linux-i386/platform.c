#include "platform.h"

enum { SYS_EXIT = 1, SYS_WRITE = 4 };

/* The kernel leaves argc and argv on the stack, aligned to 16 bytes as a call needs it. */
__asm__(".pushsection .text\n"
        ".globl _start\n"
        "_start:\n"
        "  lea 4(%esp), %eax\n"
        "  sub $8, %esp\n"
        "  push %eax\n"
        "  push -4(%eax)\n"
        "  call main\n"
        "  mov %eax, (%esp)\n"
        "  call platform_exit\n"
        ".popsection");

/* Returns the result, or the error number negated. */
static long system_call(long number, long first, long second, long third) {
  __asm__ volatile("int $0x80" : "+a"(number) : "b"(first), "c"(second), "d"(third) : "memory");
  return number;
}

void platform_write(const char *text, size_t length) {
  while (length > 0) {
    long written = system_call(SYS_WRITE, 1, (long)text, length);
    if (written <= 0) {
      platform_exit(1);
    }
    text += written;
    length -= written;
  }
}

void platform_exit(int status) {
  for (;;) {
    system_call(SYS_EXIT, status, 0, 0);
  }
}
