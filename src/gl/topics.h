// The topics that make up a context.
#pragma once

#include "gl/state/table.h"

enum { MAX_STATE_TABLES = 56 };

// Ends with NULL.
extern const StateTable *const STATE_TABLES[];

// Runs after the tables have set their initial values. False when out of memory.
bool topics_init(Context *ctx);

// Also runs after topics_init has failed part of the way.
void topics_destroy(Context *ctx);
