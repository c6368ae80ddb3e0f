/* Visual C++'s keywords, and what every header of the Windows layer needs. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* Declares a function of the layer. */
#ifdef __cplusplus
#define KILNGL_API extern "C"
#else
#define KILNGL_API
#endif

#define __cdecl
#define _cdecl
#define __stdcall
#define _stdcall
#define __fastcall
#define __declspec(attribute)
#define __forceinline inline
#define _inline __inline
#define __int8 char
#define __int16 short
#define __int32 int
#define __int64 long long
#define _int64 long long

typedef int errno_t;

#ifdef __cplusplus
/* Visual C++ lets a reference that is not const bind to a temporary. `kilngl cc` puts this around
 * one. */
template <class Type> Type &kilngl_lvalue(Type &&temporary) {
    return temporary;
}
#endif
