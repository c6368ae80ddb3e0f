#include "glu/planar/exact.h"

#include <math.h>

// What rounding loses from a sum of two doubles is itself a double (Knuth), and is kept as a part.
static void add(ExactSum *sum, double value) {
    if (value == 0)
        return;
    int kept = 0;
    for (int i = 0; i < sum->count; i++) {
        double part = sum->parts[i], total = value + part, part_taken = total - value;
        double lost = (value - (total - part_taken)) + (part - part_taken);
        if (lost != 0)
            sum->parts[kept++] = lost;
        value = total;
    }
    if (value != 0)
        sum->parts[kept++] = value;
    sum->count = kept;
}

void exact_add_product(ExactSum *sum, double a, double b) {
    double rounded = a * b;
    add(sum, fma(a, b, -rounded));
    add(sum, rounded);
}

void exact_add_multiple(ExactSum *sum, const ExactSum *other, double factor) {
    for (int i = 0; i < other->count; i++)
        exact_add_product(sum, other->parts[i], factor);
}

double exact_value(const ExactSum *sum) {
    double value = 0;
    for (int i = 0; i < sum->count; i++)
        value += sum->parts[i];
    return value;
}
