// Messages for the user. The library prints only when something is wrong or when asked.
#pragma once

#include "base/macros.h"

#include <stdatomic.h>

// Writes "kilngl: <message>\n" to stderr.
void log_message(const char *format, ...) PRINTF_LIKE(1);

// Logs the first time that this line of code is reached.
#define LOG_ONCE(...)                                                                              \
    do {                                                                                           \
        static atomic_flag logged = ATOMIC_FLAG_INIT;                                              \
        if (!atomic_flag_test_and_set(&logged))                                                    \
            log_message(__VA_ARGS__);                                                              \
    } while (0)
