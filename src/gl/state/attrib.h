// The attribute stacks.
#pragma once

typedef struct Context Context;

void attrib_stacks_destroy(Context *ctx);
