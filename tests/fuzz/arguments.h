// Arguments for calls chosen at random. They may be as wrong as they like, but every pointer has
// behind it all the memory that the other arguments can make a command touch.
#pragma once

#include "input.h"

typedef void RandomCall(Input *input);

// Generated from gl.xml by write_random_calls.py.
extern RandomCall *const RANDOM_CALLS[];
extern const unsigned RANDOM_CALL_COUNT, ALL_ENUM_COUNT;
extern const uint16_t ALL_ENUMS[];

// Fills the memory that pointers point to, the same way for every input.
void arguments_reset(void);

// Call it when another context becomes current.
void arguments_forget_arrays(void);

// Mostly one of `likely`.
GLenum take_enum(Input *input, const uint16_t *likely, unsigned count);
GLbitfield take_bits(Input *input);
GLuint take_name(Input *input);

// From -2 to 64.
int take_small(Input *input);

// Small, or else beyond every limit.
int take_int(Input *input);

// For the `param` of commands such as glTexEnvi.
int take_setting(Input *input);

const void *take_floats(Input *input);
const void *take_doubles(Input *input);
const void *take_bytes(Input *input);

// Words that are small, as are their halves and bytes: for names, counts and indices.
const void *take_small_words(Input *input);

// The name of a variable in the shaders of sequences.c, or something near one.
const char *take_text(Input *input);

void *output_memory(void);

// An offset if a buffer object is bound to `binding`, and else `memory`.
void *take_offset_or(Input *input, GLenum binding, const void *memory);

// Deleting a buffer leaves offsets where pointers should be, and the indices in a buffer may lie
// outside the client's arrays. Both are the program's fault.
bool arrays_are_readable(void);

// Whether the indices and every enabled array are, so that any count is safe.
bool arrays_are_in_buffers(void);
