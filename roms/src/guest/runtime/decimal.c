#include "decimal.h"

/* The longest expansion of a double has 767 digits. The units digit comes first. */
struct decimal {
  unsigned char digit[770];
  int length;
  int scale;
};

static void multiply_add(struct decimal *number, unsigned factor, unsigned carry) {
  for (int i = 0; i < number->length; i++) {
    carry += number->digit[i] * factor;
    number->digit[i] = carry % 10;
    carry /= 10;
  }
  if (carry) {
    number->digit[number->length++] = carry;
  }
}

/* Halving is multiplying by five and moving the point. */
static void expand(struct decimal *number, uint64_t significand, int exponent) {
  number->digit[0] = 0;
  number->length = 1;
  number->scale = 0;
  for (int bit = 0; bit < 64; bit++, significand <<= 1) {
    multiply_add(number, 2, significand >> 63);
  }
  for (; exponent > 0; exponent--) {
    multiply_add(number, 2, 0);
  }
  for (; exponent < 0; exponent++, number->scale--) {
    multiply_add(number, 5, 0);
  }
}

static void round_to_even(struct decimal *number, int precision) {
  int dropped = number->length - precision;
  if (dropped <= 0) {
    return;
  }
  bool breaks_tie = number->digit[dropped] & 1;
  for (int i = 0; i < dropped - 1; i++) {
    breaks_tie |= number->digit[i] != 0;
  }
  bool up = number->digit[dropped - 1] + breaks_tie > 5;
  for (int i = 0; i < precision; i++) {
    number->digit[i] = number->digit[dropped + i];
  }
  number->length = precision;
  number->scale += dropped;
  multiply_add(number, 1, up);
}

/* Writes the digits with the point after the one of the given weight, and no zeros that say nothing. */
static char *write_digits(char *text, const struct decimal *number, int point) {
  int first = number->length - 1;
  int last = 0;
  while (last < first && number->digit[last] == 0) {
    last++;
  }
  int units = point - number->scale;
  for (int i = first > units ? first : units; i >= last || i >= units; i--) {
    if (i == units - 1) {
      *text++ = '.';
    }
    *text++ = '0' + (i >= 0 && i <= first ? number->digit[i] : 0);
  }
  return text;
}

static char *write_exponent(char *text, int exponent) {
  int size = exponent < 0 ? -exponent : exponent;
  *text++ = 'e';
  *text++ = exponent < 0 ? '-' : '+';
  if (size >= 100) {
    *text++ = '0' + size / 100;
  }
  *text++ = '0' + size / 10 % 10;
  *text++ = '0' + size % 10;
  return text;
}

static char *write_finite(char *text, uint64_t significand, int exponent, int precision) {
  struct decimal number;
  expand(&number, significand, significand ? exponent : 0);
  round_to_even(&number, precision);
  int magnitude = number.length - 1 + number.scale;
  if (magnitude >= -4 && magnitude < precision) {
    return write_digits(text, &number, 0);
  }
  return write_exponent(write_digits(text, &number, magnitude), magnitude);
}

void format_decimal(char text[DECIMAL_SIZE], uint64_t bits, int precision) {
  const uint64_t hidden_bit = 1ULL << 52;
  uint64_t fraction = bits & (hidden_bit - 1);
  int biased = bits >> 52 & 0x7FF;
  if (bits >> 63) {
    *text++ = '-';
  }
  if (biased == 0x7FF) {
    for (const char *name = fraction ? "nan" : "inf"; *name; name++) {
      *text++ = *name;
    }
  } else if (biased == 0) {
    text = write_finite(text, fraction, -1074, precision);
  } else {
    text = write_finite(text, hidden_bit | fraction, biased - 1075, precision);
  }
  *text = 0;
}
