/* rand() up to 32767, for a program that takes that for granted. */
#pragma once

#include <stdlib.h>

static __inline int kilngl_rand(void) {
    return rand() >> 16;
}

#ifdef __cplusplus
#include <algorithm>
#include <cstdlib>
namespace std {
using ::kilngl_rand;
}
#endif
#define rand kilngl_rand
#undef RAND_MAX
#define RAND_MAX 32767
