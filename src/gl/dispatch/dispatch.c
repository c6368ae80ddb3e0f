// What every command goes through, so that no implementation has to repeat it.
#include "gl/dispatch/dispatch.h"

#include "base/float_mode.h"
#include "gl/buffer/buffer.h"
#include "gl/debug/debug.h"
#include "gl/list/compile.h"
#include "gl/list/vertex_commands.h"
#include "gl/vertex/immediate.h"

void call_execute(Context *ctx, const Call *call) {
    const Call *outer = ctx->call;
    ctx->call = call;
    if (UNLIKELY(ctx->debug))
        debug_observe(ctx, call);
    if (ctx->vertex.inside_begin_end && !(COMMAND_INFO[call->command].flags & ALLOWED_ANYWHERE))
        gl_error(ctx, GL_INVALID_OPERATION, "it is not allowed between glBegin and glEnd");
    else
        command_execute(ctx, call->command, call->arguments);
    ctx->call = outer;
}

void dispatch(Command command, void *arguments, const char *entry_point) {
    Context *ctx = current_context;
    if (UNLIKELY(!ctx)) {
        debug_no_context(entry_point);
        return;
    }
    Call call = {command, arguments, entry_point};
    FloatMode program_mode = float_mode_enter();
    bool compiled = list_is_compiling(&ctx->lists) && list_compile(ctx, &call);
    if (!compiled || list_is_executing(&ctx->lists))
        call_execute(ctx, &call);
    buffers_unlock(ctx);
    float_mode_leave(program_mode);
}

void dispatch_attribute(Attrib attrib, Vec4 value) {
    Context *ctx = current_context;
    if (!ctx)
        return;
    if (list_is_compiling(&ctx->lists))
        list_mesh_attribute(ctx, attrib, value);
    if (!list_is_executing(&ctx->lists))
        return;
    FloatMode program_mode = float_mode_enter();
    immediate_attribute(ctx, attrib, value);
    float_mode_leave(program_mode);
}

void dispatch_bad_attribute(void) {
    FloatMode program_mode = float_mode_enter();
    if (current_context)
        list_refuse(current_context, GL_INVALID_VALUE,
                    "glVertexAttrib's index is not below GL_MAX_VERTEX_ATTRIBS");
    float_mode_leave(program_mode);
}
