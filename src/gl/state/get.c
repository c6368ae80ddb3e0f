// glGet*, glEnable and their kin (OpenGL 1.5, 6.1.1), which know the state only by its tables.
#include "gl/commands.h"
#include "gl/topics.h"

void gl_get(Context *ctx, GLenum pname, Result result) {
    const StateTable *table;
    const StateRow *row = state_row_find(pname, &table);
    if (row) {
        state_row_get(ctx, table, row, state_table_selected(ctx, table), result);
        return;
    }
    for (const StateTable *const *each = STATE_TABLES; *each; each++) {
        if ((*each)->get && (*each)->get(ctx, pname, result))
            return;
    }
    gl_error_enum(ctx, "pname", pname);
}

static bool *switch_of(Context *ctx, const StateTable *table, const StateRow *row) {
    return (bool *)ctx + state_row_offset(table, row, state_table_selected(ctx, table));
}

// Under EXT_vertex_array, glEnable switches the arrays too.
static void set_switch(Context *ctx, GLenum cap, bool arrays_only, bool on) {
    const StateTable *table;
    const StateRow *row = state_row_find(cap, &table);
    if (!row || (arrays_only ? row->kind != ROW_CLIENT_ENABLE : !state_row_is_switch(row))) {
        gl_error_enum(ctx, "cap", cap);
        return;
    }
    bool *field = switch_of(ctx, table, row);
    if (*field == on || (table->allows_switch && !table->allows_switch(ctx, cap)))
        return;
    if (table->before_toggle)
        table->before_toggle(ctx, cap);
    *field = on;
    ctx->dirty |= row->dirty;
}

void gl_enable(Context *ctx, GLenum cap) {
    set_switch(ctx, cap, false, true);
}

void gl_disable(Context *ctx, GLenum cap) {
    set_switch(ctx, cap, false, false);
}

void gl_enable_client_state(Context *ctx, GLenum array) {
    set_switch(ctx, array, true, true);
}

void gl_disable_client_state(Context *ctx, GLenum array) {
    set_switch(ctx, array, true, false);
}

GLboolean gl_is_enabled(Context *ctx, GLenum cap) {
    const StateTable *table;
    const StateRow *row = state_row_find(cap, &table);
    if (row && state_row_is_switch(row))
        return *switch_of(ctx, table, row);
    gl_error_enum(ctx, "cap", cap);
    return GL_FALSE;
}
