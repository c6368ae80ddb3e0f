// Making framebuffer objects for the tests.
#pragma once

#include "textures.h"

// Binds a new one for drawing and reading.
GLuint new_framebuffer(void);

// Attaches a new, square renderbuffer to the bound framebuffer, and leaves it bound.
GLuint attach_renderbuffer(GLenum attachment, GLenum format, int side, int samples);

#define assert_status(expected) assert_int_equal(glCheckFramebufferStatus(GL_FRAMEBUFFER), expected)
