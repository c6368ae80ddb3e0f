// The way from an entry point to its implementation. The entry point packs its arguments into a
// struct, which is also what a display list keeps.
#pragma once

#include "gl/calls.h"
#include "gl/context.h"

typedef struct Call {
    Command command;
    void *arguments;         // the command's member of AnyCall
    const char *entry_point; // its name
} Call;

enum {
    ALLOWED_ANYWHERE = 1 << 0, // between glBegin and glEnd too
    COMPILED = 1 << 1,         // into display lists
    HAS_PROXY = 1 << 2,        // the first argument is a target that may be a proxy
};

typedef struct {
    uint8_t flags;
    uint8_t size;            // of the arguments
    char argument_types[12]; // a letter each: see gl/debug/call_text.c
} CommandInfo;

extern const CommandInfo COMMAND_INFO[];

// Compiles the call, executes it or both, in the current context if there is one.
void dispatch(Command command, void *arguments, const char *entry_point);
void dispatch_attribute(Attrib attrib, Vec4 value);

// For glVertexAttrib with an index beyond the last.
void dispatch_bad_attribute(void) __attribute__((cold));

// Makes the begin/end check and executes.
void call_execute(Context *ctx, const Call *call);

// Generated: unpacks the arguments for the implementation.
void command_execute(Context *ctx, Command command, void *call);
