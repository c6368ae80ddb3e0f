/* The corners of Windows that GLUT programs use. tools/windows implements them. */
#pragma once

#include <commdlg.h>
#include <mmsystem.h>
#include <visual_c/library.h>
#include <winbase.h>
#include <wincon.h>
#include <wingdi.h>
#include <winuser.h>

#ifndef NOMINMAX
#ifdef __cplusplus
/* Windows's macros take mixed types, but would break std::min. These give way to it. */
template <class A, class B> auto min(const A &a, const B &b) -> decltype(a + b) {
    return __min(a, b);
}

template <class A, class B> auto max(const A &a, const B &b) -> decltype(a + b) {
    return __max(a, b);
}
#else
#define min __min
#define max __max
#endif
#endif
