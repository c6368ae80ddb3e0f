/* The debugging heap, as it is in a release build: absent. Use -fsanitize=address to find leaks. */
#pragma once

#define _CrtSetDbgFlag(flags) ((void)0)
#define _CrtSetBreakAlloc(number) ((void)0)
#define _CrtDumpMemoryLeaks() ((void)0)
#define _ASSERT(condition) ((void)0)
#define _ASSERTE(condition) ((void)0)
