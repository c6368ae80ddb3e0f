// The lookup behind glXGetProcAddress and its kin.
#pragma once

typedef void (*ProcAddress)(void);

// Any gl*, glu*, glX* or OSMesa* function that this library exports. NULL for other names.
ProcAddress proc_address(const char *name);
