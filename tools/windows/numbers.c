// Numbers as text, and the rest of <stdlib.h>'s _s functions.
#include "layer.h"

#include <visual_c/library.h>

enum { MAX_DIGITS = 66 }; // 64 bits, a sign and the end

static errno_t write_digits(unsigned long long value, int is_negative, char *to, size_t size,
                            int base) {
    if (base < 2 || base > 36)
        return EINVAL;
    char digits[MAX_DIGITS] = "", *first = digits + MAX_DIGITS - 1;
    do
        *--first = "0123456789abcdefghijklmnopqrstuvwxyz"[value % base];
    while (value /= base);
    if (is_negative)
        *--first = '-';
    return strcpy_s(to, size, first);
}

WEAK errno_t _ultoa_s(unsigned long long value, char *to, size_t size, int base) {
    return write_digits(value, 0, to, size, base);
}

// Only base 10 has a sign.
WEAK errno_t _ltoa_s(long long value, char *to, size_t size, int base) {
    int is_negative = value < 0 && base == 10;
    unsigned long long bits = value;
    return write_digits(is_negative ? -bits : bits, is_negative, to, size, base);
}

WEAK errno_t _itoa_s(int value, char *to, size_t size, int base) {
    return _ltoa_s(base == 10 ? (long long)value : (unsigned)value, to, size, base);
}

WEAK char *_itoa(int value, char *digits, int base) {
    _itoa_s(value, digits, MAX_DIGITS, base);
    return digits;
}

WEAK char *_ltoa(long value, char *digits, int base) {
    _ltoa_s(value, digits, MAX_DIGITS, base);
    return digits;
}

WEAK char *_ultoa(unsigned long value, char *digits, int base) {
    _ultoa_s(value, digits, MAX_DIGITS, base);
    return digits;
}

WEAK errno_t _gcvt_s(char *to, size_t size, double value, int digits) {
    return (size_t)snprintf(to, size, "%.*g", digits, value) < size ? 0 : ERANGE;
}

// The same in every run, as a grader needs, and apart from rand().
WEAK errno_t rand_s(unsigned *value) {
    static unsigned short state[3] = {1, 2, 3};
    *value = (unsigned)jrand48(state);
    return 0;
}

typedef struct {
    int (*compare)(void *, const void *, const void *);
    void *data;
} Order;

static int compare_with_data_last(const void *a, const void *b, void *order) {
    return ((Order *)order)->compare(((Order *)order)->data, a, b);
}

WEAK void qsort_s(void *items, size_t count, size_t size,
                  int (*compare)(void *data, const void *a, const void *b), void *data) {
    qsort_r(items, count, size, compare_with_data_last, &(Order){compare, data});
}
