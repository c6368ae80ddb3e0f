// Reads attribute lists of either width.
#include "egl/egl.h"

static EGLAttrib entry(AttributeList list, size_t index) {
    return list.narrow ? list.narrow[index] : list.wide ? list.wide[index] : EGL_NONE;
}

EGLAttrib egl_attribute(AttributeList list, EGLint name, EGLAttrib if_absent) {
    EGLAttrib value = if_absent;
    for (size_t i = 0; entry(list, i) != EGL_NONE; i += 2)
        if (entry(list, i) == name)
            value = entry(list, i + 1);
    return value;
}
