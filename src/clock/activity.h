// Tells a program that has finished from one that is waiting for something slow.
#pragma once

#include <stdbool.h>

// Whether any thread of the run but the caller is running, stopped, or waiting for a processor or a
// disk. The run is this process, the `kilngl run` that started it, and all their descendants, which
// include the private X server. False without /proc.
bool run_is_at_work(void);

// Whether this process has started another that has not yet ended.
bool has_living_child(void);
