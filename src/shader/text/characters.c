#include "shader/text/characters.h"

#include <stdio.h>
#include <stdlib.h>

enum { MAX_DIGITS = 48, MAX_EXPONENT = 100000000 };

static const char *add_exponent(const char *text, int *exponent) {
    if (*text != 'e' && *text != 'E')
        return text;
    const char *next = text + 1 + (text[1] == '+' || text[1] == '-');
    if (!is_digit(*next))
        return text;
    int size = 0;
    for (; is_digit(*next); next++)
        size = size < MAX_EXPONENT ? 10 * size + (*next - '0') : size;
    *exponent += text[1] == '-' ? -size : size;
    return next;
}

// strtof rounds correctly, but looks for the locale's decimal point. So it is given none: 1.25
// becomes 0125e-2.
const char *read_decimal(const char *text, float *number) {
    if (!is_digit(text[*text == '.']))
        return text;
    char digits[MAX_DIGITS + 16] = "0";
    int count = 1, exponent = 0;
    bool is_fraction = false;
    for (; is_digit(*text) || (*text == '.' && !is_fraction); text++) {
        if (*text == '.') {
            is_fraction = true;
            continue;
        }
        exponent -= is_fraction;
        if (count == MAX_DIGITS)
            exponent++;
        else if (count > 1 || *text != '0')
            digits[count++] = *text;
    }
    text = add_exponent(text, &exponent);
    sprintf(digits + count, "e%d", exponent);
    *number = strtof(digits, NULL);
    return text;
}
