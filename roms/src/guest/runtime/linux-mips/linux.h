/* The Linux o32 system calls that ROMs use. */
#pragma once

enum { SYS_EXIT = 4001, SYS_WRITE = 4004, SYS_RT_SIGACTION = 4194 };

/* Returns the result, or the error number negated. */
static inline long system_call(long number, long first, long second, long third, long fourth) {
  register long v0 __asm__("$2") = number;
  register long a0 __asm__("$4") = first;
  register long a1 __asm__("$5") = second;
  register long a2 __asm__("$6") = third;
  register long a3 __asm__("$7") = fourth;
  __asm__ volatile("syscall"
                   : "+r"(v0), "+r"(a3)
                   : "r"(a0), "r"(a1), "r"(a2)
                   : "$1", "$3", "$8", "$9", "$10", "$11", "$12", "$13", "$14", "$15", "$24", "$25", "hi", "lo",
                     "memory");
  return a3 ? -v0 : v0;
}
