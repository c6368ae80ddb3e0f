// The tables of state variables (OpenGL 1.5, 6.2). One row gives a variable its initial value,
// its glGet*, its glEnable and its place on the attribute stacks.
//
//     static const StateRow ROWS[] = {
//         STATE_ENABLE(GL_FOG, fog.enabled, GL_FOG_BIT, PART_FRAGMENT, false),
//         STATE_VALUE(GL_FOG_END, fog.end, GL_FOG_BIT, PART_FRAGMENT, 1),
//         STATE_CONSTANT(GL_MAX_LIGHTS, MAX_LIGHTS),
//     };
//     const StateTable FOG_STATE = {STATE_ROWS(ROWS)};
//
// gl/topics.c lists the tables.
#pragma once

#include "gl/context.h"
#include "gl/dispatch/parameter.h"

// Client attribute groups, moved clear of the GL_*_BIT ones.
enum { CLIENT_GROUP_SHIFT = 24 };
#define GROUP_PIXEL_STORE (GL_CLIENT_PIXEL_STORE_BIT << CLIENT_GROUP_SHIFT)
#define GROUP_VERTEX_ARRAY (GL_CLIENT_VERTEX_ARRAY_BIT << CLIENT_GROUP_SHIFT)
#define CLIENT_GROUPS (GROUP_PIXEL_STORE | GROUP_VERTEX_ARRAY)

typedef enum { FIELD_BOOL, FIELD_INT, FIELD_UNSIGNED, FIELD_FLOAT, FIELD_OTHER } FieldType;

typedef enum {
    ROW_VALUE,
    ROW_NORMALIZED,
    ROW_ENABLE,
    ROW_CLIENT_ENABLE,
    ROW_CONSTANT,
    ROW_PRIVATE,
} RowKind;

typedef struct {
    uint16_t pname;
    uint8_t kind, type; // RowKind, FieldType
    uint16_t size;      // in bytes
    uint16_t dirty;     // the StateParts that depend on it
    uint32_t offset;    // in Context
    uint32_t groups;
    float initial[4];
} StateRow;

// `field` is a member of Context: a bool, int, unsigned (GLenum), float or Vec4, or an array of
// those numbers. The last arguments are up to four initial values; -1 sets every bit.
#define STATE_VALUE(...) STATE_ROW(ROW_VALUE, __VA_ARGS__)

// A colour, normal or depth, which glGetIntegerv scales.
#define STATE_NORMALIZED(...) STATE_ROW(ROW_NORMALIZED, __VA_ARGS__)

// A bool for glEnable. It is also in GL_ENABLE_BIT.
#define STATE_ENABLE(cap, field, groups, dirty, initial)                                           \
    STATE_ROW(ROW_ENABLE, cap, field, (groups) | GL_ENABLE_BIT, dirty, initial)

// A bool for glEnableClientState.
#define STATE_CLIENT_ENABLE(cap, field, groups)                                                    \
    STATE_ROW(ROW_CLIENT_ENABLE, cap, field, groups, 0, false)

// A field of any type that is pushed and popped, but neither initialised nor queried.
#define STATE_PRIVATE(field, groups, dirty) STATE_ROW(ROW_PRIVATE, 0, field, groups, dirty, 0)

// A limit of one or two numbers.
#define STATE_CONSTANT(name, ...)                                                                  \
    {                                                                                              \
        .pname = (name), .kind = ROW_CONSTANT, .type = FIELD_FLOAT,                                \
        .size = sizeof((float[]){__VA_ARGS__}), .initial = {__VA_ARGS__},                          \
    }

#define STATE_ROW(row_kind, name, field, row_groups, parts, ...)                                   \
    {                                                                                              \
        .pname = (name), .kind = (row_kind), .type = FIELD_TYPE(((Context *)0)->field),            \
        .size = sizeof(((Context *)0)->field), .dirty = (parts),                                   \
        .offset = offsetof(Context, field), .groups = (row_groups), .initial = {__VA_ARGS__},      \
    }

// clang-format off
#define FIELD_TYPE(field) _Generic((field),                                                        \
    bool: FIELD_BOOL, bool *: FIELD_BOOL, int: FIELD_INT, int *: FIELD_INT,                        \
    unsigned: FIELD_UNSIGNED, unsigned *: FIELD_UNSIGNED,                                          \
    float: FIELD_FLOAT, float *: FIELD_FLOAT, Vec4: FIELD_FLOAT, default: FIELD_OTHER)
// clang-format on

// All but the rows is optional.
typedef struct {
    const StateRow *rows;
    int row_count;

    // For state that exists once a unit, a light or the like: the rows name element 0 of an array.
    int copies;
    size_t stride;
    int (*selected)(const Context *ctx); // the copy that glGet* and glEnable reach

    // The pnames are not those of glGet*, but of a query that calls state_table_get.
    bool has_own_query;

    // Answers a glGet* that no row of any table does. False if the pname is not this topic's.
    bool (*get)(Context *ctx, GLenum pname, Result result);

    // May refuse glEnable or glDisable of one of these rows, by raising an error.
    bool (*allows_switch)(Context *ctx, GLenum cap);

    // Runs just before glEnable or glDisable changes one of these rows.
    void (*before_toggle)(Context *ctx, GLenum cap);

    // For what rows cannot express, when one of `hook_groups` is pushed. `push` runs before rows
    // are saved, and returns NULL when out of memory; references that its result holds are dropped
    // by Storage.on_free. `pop` runs after rows are restored. Either may be given alone.
    unsigned hook_groups;
    Storage *(*push)(Context *ctx, unsigned groups);
    void (*pop)(Context *ctx, unsigned groups, const Storage *saved);
} StateTable;

#define STATE_ROWS(array) .rows = (array), .row_count = COUNT_OF(array)
#define STATE_COPIES(field)                                                                        \
    .copies = COUNT_OF(((Context *)0)->field), .stride = sizeof(((Context *)0)->field[0])

// NULL if the table has no row for `pname`.
const StateRow *state_table_row(const StateTable *table, GLenum pname);

// Stores a value of the row's own type, and marks what depends on it if it is new.
void state_row_set(Context *ctx, const StateTable *table, const StateRow *row, int copy,
                   const void *value);

// Writes the value of the table's row for `pname`. False if it has none.
bool state_table_get(const Context *ctx, const StateTable *table, int copy, GLenum pname,
                     Result result);

// Gives every row of every table its initial value.
void state_tables_initialize(Context *ctx);

// The row that glGet* knows as `pname`, and its table. NULL if there is none.
const StateRow *state_row_find(GLenum pname, const StateTable **table);

void state_row_get(const Context *ctx, const StateTable *table, const StateRow *row, int copy,
                   Result result);

static inline bool state_row_is_switch(const StateRow *row) {
    return row->kind == ROW_ENABLE || row->kind == ROW_CLIENT_ENABLE;
}

static inline int state_table_copies(const StateTable *table) {
    return table->copies ? table->copies : 1;
}

static inline int state_table_selected(const Context *ctx, const StateTable *table) {
    return table->selected ? table->selected(ctx) : 0;
}

static inline size_t state_row_offset(const StateTable *table, const StateRow *row, int copy) {
    return row->offset + copy * table->stride;
}
