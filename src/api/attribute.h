// The whole of glVertex, glColor and their kin, inlined into each type variant.
#pragma once

#include "gl/dispatch/dispatch.h"
#include "gl/vertex/immediate.h"

ALWAYS_INLINE void enter_attribute(Attrib attrib, Vec4 value) {
    Context *ctx = direct_context;
    if (UNLIKELY(!ctx))
        dispatch_attribute(attrib, value);
    else if (attrib == ATTRIB_POSITION)
        gl_vertex(ctx, value);
    else
        gl_set_attribute(ctx, attrib, value);
}

// The specification leaves another target undefined (2.7); here it is ignored.
ALWAYS_INLINE void enter_multi_tex_coord(GLenum target, Vec4 value) {
    unsigned unit = target - GL_TEXTURE0;
    if (LIKELY(unit < MAX_TEXTURE_UNITS))
        enter_attribute(ATTRIB_TEXCOORD + unit, value);
}

// Generic attribute 0 is the position (OpenGL 2.1, 2.7).
ALWAYS_INLINE void enter_vertex_attrib(GLuint index, Vec4 value) {
    if (index == 0)
        enter_attribute(ATTRIB_POSITION, value);
    else if (LIKELY(index < MAX_GENERIC_ATTRIBS))
        enter_attribute(ATTRIB_GENERIC + index, value);
    else
        dispatch_bad_attribute();
}
