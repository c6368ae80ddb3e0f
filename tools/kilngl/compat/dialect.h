/* Goes before every source file that `kilngl cc` compiles. */
#ifdef __cplusplus
/* Elsewhere abs(0.5) is 0.5. Here it is 0 without this header. */
#include <stdlib.h>
#pragma GCC diagnostic ignored "-Wwrite-strings"
#pragma GCC diagnostic ignored "-Wnarrowing"
#else
#pragma GCC diagnostic warning "-Wimplicit-int"
#pragma GCC diagnostic warning "-Wincompatible-pointer-types"
#pragma GCC diagnostic warning "-Wint-conversion"
/* An undeclared function gets the wrong argument types, so first see whether a header helps. */
#ifdef KILNGL_IMPLICIT_FUNCTIONS
#pragma GCC diagnostic warning "-Wimplicit-function-declaration"
#else
#pragma GCC diagnostic error "-Wimplicit-function-declaration"
#endif
#endif
