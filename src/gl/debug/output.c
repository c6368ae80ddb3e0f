// Making debug messages and delivering them (KHR_debug and ARB_debug_output).
#include "gl/debug/output.h"

#include "base/log.h"
#include "gl/debug/call_text.h"
#include "gl/enums.h"
#include "gl/state/table.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_MESSAGE_LENGTH = 4096 }; // with the null character

static DebugMessage *create_message(MessageKind kind, const char *text, GLsizei length) {
    DebugMessage *message = calloc(1, sizeof *message + length + 1);
    if (message) {
        *message = (DebugMessage){kind, .length = length};
        memcpy(message->text, text, length);
    }
    return message;
}

// A message that the log has no room or no memory for is dropped.
static void deliver(Context *ctx, MessageKind kind, const char *text, GLsizei length) {
    DebugOutput *output = &ctx->debug_output;
    if (!output->enabled || !debug_filter_passes(output, kind))
        return;
    if (output->callback) {
        char ended[MAX_MESSAGE_LENGTH];
        *(char *)mempcpy(ended, text, length) = 0;
        output->callback(kind.source, kind.type, kind.id, kind.severity, length, ended,
                         output->user);
    } else if (output->log_count < MAX_LOGGED_MESSAGES) {
        DebugMessage *message = create_message(kind, text, length);
        if (message)
            output->log[output->log_count++] = message;
    }
}

static void deliver_error(Context *ctx, GLenum source, GLuint id, const char *text) {
    deliver(ctx, (MessageKind){source, GL_DEBUG_TYPE_ERROR, GL_DEBUG_SEVERITY_HIGH, id}, text,
            strlen(text));
}

void debug_output_error(Context *ctx, GLenum error, const char *cause, va_list arguments) {
    char text[MAX_MESSAGE_LENGTH];
    CallText call = ctx->call ? call_text(ctx->call) : (CallText){"a drawing command", 1};
    int length = snprintf(text, sizeof text, "%s in %s: ", gl_enum_name(error), call.text);
    vsnprintf(text + length, sizeof text - length, cause, arguments);
    deliver_error(ctx, GL_DEBUG_SOURCE_API, error, text);
}

void debug_report_build(Context *ctx, const char *action, GLuint name, const char *log) {
    if (ctx->debug) {
        log_message("could not %s %u:", action, name);
        for (const char *line = log; *line; line += strspn(line, "\n")) {
            int length = strcspn(line, "\n");
            log_message("    %.*s", length, line);
            line += length;
        }
    }
    char text[MAX_MESSAGE_LENGTH];
    snprintf(text, sizeof text, "could not %s %u: %s", action, name, log);
    deliver_error(ctx, GL_DEBUG_SOURCE_SHADER_COMPILER, 1, text);
}

// Checks a message from the program, and finds its length if that is negative.
static bool check_message(Context *ctx, MessageKind kind, GLsizei *length, const char *text) {
    bool is_outside =
        kind.source == GL_DEBUG_SOURCE_APPLICATION || kind.source == GL_DEBUG_SOURCE_THIRD_PARTY;
    if (!check_enum(ctx, is_outside, "source", kind.source) || !debug_check_kind(ctx, kind, false))
        return false;
    if (text && *length < 0)
        *length = strnlen(text, MAX_MESSAGE_LENGTH);
    if (!text || *length >= MAX_MESSAGE_LENGTH)
        gl_error(ctx, GL_INVALID_VALUE, "the message is %s", text ? "too long" : "NULL");
    return text && *length < MAX_MESSAGE_LENGTH;
}

void gl_debug_message_insert(Context *ctx, GLenum source, GLenum type, GLuint id, GLenum severity,
                             GLsizei length, const GLchar *buf) {
    MessageKind kind = {source, type, severity, id};
    if (check_message(ctx, kind, &length, buf))
        deliver(ctx, kind, buf, length);
}

void gl_push_debug_group(Context *ctx, GLenum source, GLuint id, GLsizei length,
                         const GLchar *message) {
    DebugOutput *output = &ctx->debug_output;
    MessageKind kind = {source, GL_DEBUG_TYPE_PUSH_GROUP, GL_DEBUG_SEVERITY_NOTIFICATION, id};
    if (!check_message(ctx, kind, &length, message))
        return;
    if (output->group_count == COUNT_OF(output->groups)) {
        gl_error(ctx, GL_STACK_OVERFLOW, "the stack is full: a glPopDebugGroup is missing");
        return;
    }
    DebugMessage *group = create_message(kind, message, length);
    if (!group) {
        gl_error_memory(ctx);
        return;
    }
    group->first_rule = output->rule_count;
    output->groups[output->group_count++] = group;
    deliver(ctx, kind, message, length);
}

void gl_pop_debug_group(Context *ctx) {
    DebugOutput *output = &ctx->debug_output;
    if (!output->group_count) {
        gl_error(ctx, GL_STACK_UNDERFLOW, "nothing has been pushed");
        return;
    }
    DebugMessage *group = output->groups[--output->group_count];
    output->rule_count = group->first_rule;
    group->kind.type = GL_DEBUG_TYPE_POP_GROUP;
    deliver(ctx, group->kind, group->text, group->length);
    free(group);
}

void gl_debug_message_callback(Context *ctx, GLDEBUGPROC callback, const void *userParam) {
    ctx->debug_output.callback = callback;
    ctx->debug_output.user = userParam;
}

static void put(GLuint *array, GLuint place, GLuint value) {
    if (array)
        array[place] = value;
}

GLuint gl_get_debug_message_log(Context *ctx, GLuint count, GLsizei room, GLenum *sources,
                                GLenum *types, GLuint *ids, GLenum *severities, GLsizei *lengths,
                                GLchar *texts) {
    DebugOutput *output = &ctx->debug_output;
    if (texts && room < 0) {
        gl_error(ctx, GL_INVALID_VALUE, "bufSize is negative");
        return 0;
    }
    GLuint taken = 0;
    for (; taken < count && taken < (GLuint)output->log_count; taken++) {
        DebugMessage *message = output->log[taken];
        GLsizei size = message->length + 1;
        if (texts && size > room)
            break;
        if (texts) {
            texts = mempcpy(texts, message->text, size);
            room -= size;
        }
        put(sources, taken, message->kind.source);
        put(types, taken, message->kind.type);
        put(ids, taken, message->kind.id);
        put(severities, taken, message->kind.severity);
        put((GLuint *)lengths, taken, size);
        free(message);
    }
    output->log_count -= taken;
    for (int i = 0; i < output->log_count; i++)
        output->log[i] = output->log[i + taken];
    return taken;
}

void debug_output_destroy(Context *ctx) {
    DebugOutput *output = &ctx->debug_output;
    for (int i = 0; i < output->log_count; i++)
        free(output->log[i]);
    for (int i = 0; i < output->group_count; i++)
        free(output->groups[i]);
    scratch_free(&output->rules);
}

static bool get_output_state(Context *ctx, GLenum pname, Result result) {
    const DebugOutput *output = &ctx->debug_output;
    if (pname == GL_DEBUG_GROUP_STACK_DEPTH)
        result_int(result, output->group_count + 1);
    else if (pname == GL_DEBUG_NEXT_LOGGED_MESSAGE_LENGTH)
        result_int(result, output->log_count ? output->log[0]->length + 1 : 0);
    else
        return false;
    return true;
}

// The switches are in no attribute group, not even GL_ENABLE_BIT.
static const StateRow ROWS[] = {
    STATE_ROW(ROW_ENABLE, GL_DEBUG_OUTPUT, debug_output.enabled, 0, 0, false),
    STATE_ROW(ROW_ENABLE, GL_DEBUG_OUTPUT_SYNCHRONOUS, debug_output.synchronous, 0, 0, false),
    STATE_VALUE(GL_DEBUG_LOGGED_MESSAGES, debug_output.log_count, 0, 0, 0),
    STATE_CONSTANT(GL_MAX_DEBUG_MESSAGE_LENGTH, MAX_MESSAGE_LENGTH),
    STATE_CONSTANT(GL_MAX_DEBUG_LOGGED_MESSAGES, MAX_LOGGED_MESSAGES),
    STATE_CONSTANT(GL_MAX_DEBUG_GROUP_STACK_DEPTH, MAX_DEBUG_GROUP_DEPTH),
    STATE_CONSTANT(GL_MAX_LABEL_LENGTH, MAX_LABEL_LENGTH),
};

const StateTable DEBUG_OUTPUT_STATE = {STATE_ROWS(ROWS), .get = get_output_state};
