// KILNGL_DEBUG's messages: it says each once, and explains GL errors.
#include "gl/debug/debug.h"

#include "base/log.h"
#include "base/settings.h"
#include "gl/debug/blank.h"
#include "gl/debug/call_text.h"
#include "gl/debug/state.h"
#include "gl/inspect/inspect.h"

#include <stdio.h>
#include <stdlib.h>

enum { MESSAGE_SIZE = 320 };

bool debug_init(Context *ctx) {
    if (!settings()->debug)
        return true;
    ctx->debug = calloc(1, sizeof(Debug));
    if (ctx->debug)
        blank_add_context();
    return ctx->debug != NULL;
}

void debug_destroy(Context *ctx) {
    if (ctx->debug)
        blank_remove_context();
    free(ctx->debug);
}

static bool is_news(Debug *debug, uint32_t hash) {
    for (int i = 0; i < debug->said_count; i++) {
        if (debug->said[i] == hash)
            return false;
    }
    if (debug->said_count == MAX_MESSAGES) {
        LOG_ONCE("there are more mistakes, but only the first %d are shown", MAX_MESSAGES);
        return false;
    }
    debug->said[debug->said_count++] = hash;
    return true;
}

void debug_warn(Context *ctx, const char *format, ...) {
    if (!ctx->debug)
        return;
    char text[MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    inspect_finding(text);
    if (is_news(ctx->debug, hash_text(1, text)))
        log_message("%s", text);
}

void debug_report_error(Context *ctx, GLenum error, const char *cause, va_list arguments) {
    CallText call = ctx->call ? call_text(ctx->call) : (CallText){"a drawing command", 1};
    bool is_new = is_news(ctx->debug, hash_text(call.summary + error, cause));
    if (!is_new && !settings()->inspect)
        return;
    char text[MESSAGE_SIZE], message[2 * MESSAGE_SIZE + 64];
    vsnprintf(text, sizeof text, cause, arguments);
    snprintf(message, sizeof message, "%s in %s%s: %s", gl_enum_name(error), call.text,
             ctx->lists.depth ? " in a display list" : "", text);
    inspect_finding(message);
    if (is_new)
        log_message("%s", message);
}

// Programs do this and other implementations let them, so it is not an error.
void debug_short_parameter(Context *ctx, GLenum pname) {
    if (ctx->debug)
        debug_warn(ctx, "%s gives %s only its first value, and the rest become zero: use %sv",
                   ctx->call->entry_point, gl_enum_name(pname), ctx->call->entry_point);
}

void debug_no_context(const char *entry_point) {
    if (settings()->debug)
        LOG_ONCE("%s was called with no current context, so it did nothing: "
                 "create the window first",
                 entry_point);
}
