#include <stdarg.h>

#include "decimal.h"
#include "platform.h"

struct field {
  bool left;
  char fill;
  int width;
  int precision;
};

static char pending[128];
static size_t pending_length;

static void flush(void) {
  platform_write(pending, pending_length);
  pending_length = 0;
}

static void put(char character) {
  if (pending_length == sizeof pending) {
    flush();
  }
  pending[pending_length++] = character;
}

static void put_field(const struct field *field, const char *text) {
  int padding = field->width;
  for (const char *rest = text; *rest; rest++) {
    padding--;
  }
  while (!field->left && padding-- > 0) {
    put(field->fill);
  }
  while (*text) {
    put(*text++);
  }
  while (padding-- > 0) {
    put(' ');
  }
}

static void put_integer(const struct field *field, bool negative, unsigned magnitude, unsigned base) {
  char text[12];
  char *start = text + sizeof text;
  *--start = 0;
  do {
    *--start = "0123456789abcdef"[magnitude % base];
    magnitude /= base;
  } while (magnitude);
  if (negative) {
    *--start = '-';
  }
  put_field(field, start);
}

static int parse_number(const char **format) {
  int number = 0;
  while (**format >= '0' && **format <= '9') {
    number = number * 10 + *(*format)++ - '0';
  }
  return number;
}

static struct field parse_field(const char **format) {
  struct field field = {.left = **format == '-', .fill = **format == '0' ? '0' : ' ', .precision = 6};
  *format += field.left;
  field.width = parse_number(format);
  if (**format == '.') {
    ++*format;
    int asked = parse_number(format);
    field.precision = asked < 1 ? 1 : asked > MAX_PRECISION ? MAX_PRECISION : asked;
  }
  return field;
}

static void put_conversion(const struct field *field, char conversion, va_list *arguments) {
  switch (conversion) {
    case 'c':
      put_field(field, (char[]){va_arg(*arguments, int), 0});
      break;
    case 's':
      put_field(field, va_arg(*arguments, const char *));
      break;
    case 'd': {
      int value = va_arg(*arguments, int);
      put_integer(field, value < 0, value < 0 ? -(unsigned)value : (unsigned)value, 10);
      break;
    }
    case 'u':
    case 'x':
      put_integer(field, false, va_arg(*arguments, unsigned), conversion == 'x' ? 16 : 10);
      break;
    case 'g': {
      char text[DECIMAL_SIZE];
      format_decimal(text, bits_of(va_arg(*arguments, double)), field->precision);
      put_field(field, text);
      break;
    }
    default:
      put(conversion);
  }
}

void print(const char *format, ...) {
  va_list arguments;
  va_start(arguments, format);
  while (*format) {
    char character = *format++;
    if (character == '%') {
      struct field field = parse_field(&format);
      put_conversion(&field, *format++, &arguments);
    } else {
      put(character);
    }
  }
  va_end(arguments);
  flush();
}
