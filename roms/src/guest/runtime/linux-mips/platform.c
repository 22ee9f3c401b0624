#include "platform.h"
#include "linux.h"

/* The kernel leaves argc and argv on the stack. A caller owes its callee 16 bytes there. */
__asm__(".pushsection .text\n"
        ".globl __start\n"
        ".ent __start\n"
        "__start:\n"
        "  lw $a0, 0($sp)\n"
        "  addiu $a1, $sp, 4\n"
        "  addiu $sp, $sp, -16\n"
        "  jal main\n"
        "  move $a0, $v0\n"
        "  j platform_exit\n"
        ".end __start\n"
        ".popsection");

void platform_write(const char *text, size_t length) {
  while (length > 0) {
    long written = system_call(SYS_WRITE, 1, (long)text, length, 0);
    if (written <= 0) {
      platform_exit(1);
    }
    text += written;
    length -= written;
  }
}

void platform_exit(int status) {
  for (;;) {
    system_call(SYS_EXIT, status, 0, 0, 0);
  }
}
