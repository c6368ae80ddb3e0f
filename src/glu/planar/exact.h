// Sums of products of doubles, with no rounding (Shewchuk's expansions).
#pragma once

// Each product adds at most two parts, and the longest sum here has 24 products.
enum { MAX_EXACT_PARTS = 48 };

// A number kept as several doubles whose bits do not overlap, the smallest first. None is zero.
typedef struct {
    int count;
    double parts[MAX_EXACT_PARTS];
} ExactSum;

// The product must neither overflow nor underflow.
void exact_add_product(ExactSum *sum, double a, double b);
void exact_add_multiple(ExactSum *sum, const ExactSum *other, double factor);

// The sum, rounded. Its sign is right, and it is zero only if the sum is.
double exact_value(const ExactSum *sum);
