// An allocator that fails on request.
#pragma once

#include <stdbool.h>

// Lets `successes` allocations through and fails the next; then, if `lasting`, all later ones too.
void allocator_fail_after(int successes, bool lasting);

// Ends the failures, and says whether there were any.
bool allocator_recover(void);

int allocator_live_blocks(void);
