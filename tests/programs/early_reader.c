// A library that reads the clock as it is loaded, as C++ does for `static auto start = now();`.
#include <stdio.h>
#include <time.h>

__attribute__((constructor)) static void read_clock(void) {
    printf("early time %lld\n", (long long)time(NULL));
}
