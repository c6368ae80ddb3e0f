// Commands of versions and extensions that KilnGL does not advertise. They are exported all the
// same, because a program that only links to one would not load without it.
#pragma once

#include "base/macros.h"

#include <stdatomic.h>
#include <stdint.h>

extern atomic_bool unsupported_was_reported[];

// Raises GL_INVALID_OPERATION and names the function once. Returns 0.
uint64_t unsupported_call(void *function, int index);

// The name is found from the address, so that it is stored only once: in the symbol table.
#define UNSUPPORTED(Type, name, index)                                                             \
    static Type stub_##index(void) {                                                               \
        return unsupported_call(stub_##index, index);                                              \
    }                                                                                              \
    EXPORT Type name(void) __attribute__((alias("stub_" #index)));
