// The messages that a program can ask for, through a callback or a log (KHR_debug).
#pragma once

#include "gl/scratch.h"

#include <GL/gl.h>
#include <stdarg.h>

typedef struct Context Context;
typedef struct DebugMessage DebugMessage;

enum { MAX_LOGGED_MESSAGES = 16, MAX_DEBUG_GROUP_DEPTH = 64, MAX_LABEL_LENGTH = 256 };

typedef struct {
    bool enabled, synchronous;
    GLDEBUGPROC callback;
    const void *user;
    DebugMessage *log[MAX_LOGGED_MESSAGES]; // oldest first
    int log_count;
    Scratch rules; // from glDebugMessageControl, in order, for every group on the stack
    size_t rule_count;
    DebugMessage *groups[MAX_DEBUG_GROUP_DEPTH - 1]; // all but the default one
    int group_count;
} DebugOutput;

// What a message is about. In a filter, GL_DONT_CARE stands for any.
typedef struct {
    GLenum source, type, severity;
    GLuint id;
} MessageKind;

struct DebugMessage {
    MessageKind kind;
    size_t first_rule; // of a group
    GLsizei length;
    char text[]; // ends with a null character
};

// Whether glDebugMessageControl lets it through.
bool debug_filter_passes(const DebugOutput *output, MessageKind kind);

// Each argument must be one of its own enums, or where `allows_any` is set, GL_DONT_CARE.
bool debug_check_kind(Context *ctx, MessageKind kind, bool allows_any);

// `cause` is a format, as for gl_error.
void debug_output_error(Context *ctx, GLenum error, const char *cause, va_list arguments);

// Tells the program and KILNGL_DEBUG of a failure to do something, such as "link program".
void debug_report_build(Context *ctx, const char *action, GLuint name, const char *log);

void debug_output_destroy(Context *ctx);
