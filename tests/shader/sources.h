// Takes GLSL through the compiler and the linker, and checks what comes out.
#pragma once

#include "evaluate.h"
#include "shader/glsl/glsl.h"
#include "support/fixture.h"

#define GLSL_120 "#version 120\n"

// A text that stays valid until the next call.
const char *format_text(const char *format, ...) PRINTF_LIKE(1);

// `count` copies of `piece`, in which each @ stands for the number of the copy, and each $ for that
// of the next. It too is valid until the next call.
const char *repeat_text(const char *piece, int count);

// Either stage may have several units, with "\f" between them, or be NULL. The units must compile.
// The result stays valid until the next call.
const GlslProgram *link_sources(const char *vertex, const char *fragment);
const GlslProgram *link_with_bindings(const char *vertex, const char *fragment,
                                      const GlslBinding *bindings, size_t count);

// The log of the compile, or else of the link, must contain `message`.
void assert_refused(ShaderKind kind, const char *source, const char *message);
void assert_link_refused(const char *vertex, const char *fragment, const char *message);

// Runs one stage of a valid program with its initial uniforms.
Invocation run_stage(const GlslProgram *program, ShaderKind kind, Invocation invocation);

// gl_FragColor, where gl_Color is (0, 1, 2, 3). It is valid until the next call.
const float *fragment_color(const char *source);

// NULL if it is not active.
const GlslUniform *find_uniform(const GlslProgram *program, const char *name);
