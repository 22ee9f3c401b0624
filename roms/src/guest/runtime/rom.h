/* All that a ROM can call. It links no other code, not even the compiler's own library. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

int main(int argc, char **argv);

/* Like printf, for %c, %s, %d, %u, %x and %g, with the flags - and 0, a width and a precision. */
void print(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Prints a result's bits and its decimal value. */
void report(const char *name, double value);

/* The repeat count on the command line, or 1. */
unsigned repeats(int argc, char **argv);

/* The same sequence on every run and target. */
uint32_t random_bits(void);
double random_fraction(void);

static inline uint64_t bits_of(double value) {
  return (union { double value; uint64_t bits; }){value}.bits;
}

static inline double double_of(uint64_t bits) {
  return (union { uint64_t bits; double value; }){bits}.value;
}
