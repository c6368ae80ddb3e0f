/* Threads of the C library. */
#pragma once

#include <stdlib.h>
#include <visual_c/keywords.h>

KILNGL_API uintptr_t _beginthread(void (*run)(void *), unsigned stack_size, void *argument);
