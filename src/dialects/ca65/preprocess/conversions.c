/* The `%` conversions of `.sprintf`. */
#include "dialects/ca65/preprocess/preprocess.h"

static size_t take_digits(const char **format) {
    size_t number = 0;
    for (; ascii_is_digit(**format); ++*format) {
        number = number > MAX_FIELD_WIDTH ? number : number * 10 + (size_t)(**format - '0');
    }
    return number;
}

bool ca65_parse_conversion(const char **format, Conversion *conversion) {
    *conversion = (Conversion){0};
    for (; **format && strchr("-0#+ ", **format); ++*format) {
        conversion->is_left |= **format == '-';
        conversion->has_zeros |= **format == '0';
        conversion->has_prefix |= **format == '#';
        if (**format == '+' || (**format == ' ' && !conversion->sign)) {
            conversion->sign = **format;
        }
    }
    conversion->width = take_digits(format);
    conversion->has_precision = **format == '.';
    if (conversion->has_precision) {
        ++*format;
        conversion->precision = take_digits(format);
    }
    conversion->letter = **format;
    return conversion->letter && strchr("diuoxXcs", conversion->letter) &&
           conversion->width <= MAX_FIELD_WIDTH && conversion->precision <= MAX_FIELD_WIDTH;
}

static void add_padded(Buffer *text, Text field, size_t width, bool pads_after) {
    const size_t padding = width > field.size ? width - field.size : 0;
    buffer_fill(text, ' ', pads_after ? 0 : padding);
    buffer_add(text, field.data, field.size);
    buffer_fill(text, ' ', pads_after ? padding : 0);
}

/* Adds the sign and the radix prefix, and returns what is left for the digits. */
static unsigned long long add_lead(Buffer *field, const Conversion *conversion, int64_t number) {
    const bool is_negative = strchr("dix", conversion->letter) && number < 0; /* not %X, in ca65 */
    if (is_negative || conversion->sign) {
        buffer_add_char(field, (char)(is_negative ? '-' : conversion->sign));
    }
    if (conversion->has_prefix && strchr("xX", conversion->letter)) {
        buffer_format(field, "0%c", conversion->letter);
    }
    return is_negative ? 0 - (uint64_t)number : (uint64_t)number;
}

void ca65_convert_number(Buffer *text, const Conversion *conversion, int64_t number) {
    Buffer field = {.memory = text->memory};
    const unsigned long long magnitude = add_lead(&field, conversion, number);
    int digits = conversion->has_precision ? (int)conversion->precision : 1;
    if (conversion->has_zeros && !conversion->has_precision && !conversion->is_left &&
        conversion->width > field.size) {
        digits = (int)(conversion->width - field.size);
    }
    if (conversion->letter == 'x') {
        buffer_format(&field, "%.*llx", digits, magnitude);
    } else if (conversion->letter == 'X') {
        buffer_format(&field, "%.*llX", digits, magnitude);
    } else if (conversion->letter == 'o') {
        buffer_format(&field, conversion->has_prefix ? "%#.*llo" : "%.*llo", digits, magnitude);
    } else {
        buffer_format(&field, "%.*llu", digits, magnitude);
    }
    add_padded(text, buffer_text(&field), conversion->width, conversion->is_left);
    buffer_release(&field);
}

/* ca65 pads strings and characters on the side opposite to C's. */
void ca65_convert_text(Buffer *text, const Conversion *conversion, Text field) {
    if (conversion->has_precision && conversion->precision < field.size) {
        field.size = conversion->precision;
    }
    add_padded(text, field, conversion->width, !conversion->is_left);
}
