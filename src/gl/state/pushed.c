// Programs push everything round each object, so this must be quick. The rows' fields lie close
// together in the context. Saving therefore copies a few *stretches* of its bytes. Restoring
// compares them, and goes through the fields only of a stretch that has changed.
#include "gl/state/pushed.h"

#include "gl/topics.h"

#include <stdlib.h>
#include <string.h>

enum { MAX_FIELDS = 1024, MAX_STRETCHES = 96, BRIDGED_GAP = 64, LONGEST_STRETCH = 512 };

// One copy of a row.
typedef struct {
    uint32_t offset; // in Context
    uint32_t groups;
    uint16_t size, dirty;
} Field;

typedef struct {
    uint32_t start, end; // offsets in Context
    uint32_t saved_at;
    uint32_t groups; // of any of its fields
    const Field *fields, *fields_end;
} Stretch;

static Field fields[MAX_FIELDS];
static Stretch stretches[MAX_STRETCHES], *stretches_end = stretches;
static size_t saved_size;

static int list_fields(void) {
    int count = 0;
    for (const StateTable *const *table = STATE_TABLES; *table; table++)
        for (const StateRow *row = (*table)->rows; row < (*table)->rows + (*table)->row_count;
             row++)
            for (int copy = 0;
                 row->groups && copy < state_table_copies(*table) && count < MAX_FIELDS; copy++)
                fields[count++] = (Field){state_row_offset(*table, row, copy), row->groups,
                                          row->size, row->dirty};
    return count;
}

static int compare_offsets(const void *a, const void *b) {
    return (int)((const Field *)a)->offset - (int)((const Field *)b)->offset;
}

// Client state is pushed by itself, and often, so it keeps to stretches of its own.
static bool may_join(const Stretch *stretch, const Field *field) {
    return field->offset <= stretch->end + BRIDGED_GAP &&
           field->offset < stretch->start + LONGEST_STRETCH &&
           !(field->groups & CLIENT_GROUPS) == !(stretch->groups & CLIENT_GROUPS);
}

static void find_stretches(void) {
    int count = list_fields();
    qsort(fields, count, sizeof *fields, compare_offsets);
    for (const Field *field = fields; field < fields + count; field++) {
        if (field == fields ||
            (!may_join(stretches_end - 1, field) && stretches_end < stretches + MAX_STRETCHES))
            *stretches_end++ =
                (Stretch){.start = field->offset, .saved_at = saved_size, .fields = field};
        Stretch *last = stretches_end - 1;
        last->end = max_int((int)last->end, (int)field->offset + field->size);
        last->groups |= field->groups;
        last->fields_end = field + 1;
        saved_size = last->saved_at + (last->end - last->start);
    }
}

size_t pushed_rows_size(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, find_stretches);
    return saved_size;
}

void pushed_rows_save(const Context *ctx, unsigned groups, char *saved) {
    for (const Stretch *stretch = stretches; stretch < stretches_end; stretch++)
        if (stretch->groups & groups)
            memcpy(saved + stretch->saved_at, (const char *)ctx + stretch->start,
                   stretch->end - stretch->start);
}

ALWAYS_INLINE void restore_field(Context *ctx, const Field *field, const char *saved, size_t size) {
    if (memcmp((char *)ctx + field->offset, saved, size) != 0) {
        memcpy((char *)ctx + field->offset, saved, size);
        ctx->dirty |= field->dirty;
    }
}

// The usual sizes are constants, so that they need no calls.
static void restore_fields(Context *ctx, unsigned groups, const Stretch *stretch,
                           const char *saved) {
    for (const Field *field = stretch->fields; field < stretch->fields_end; field++) {
        const char *value = saved + (field->offset - stretch->start);
        switch (field->groups & groups ? field->size : 0) {
        case 0: break;
        case sizeof(bool): restore_field(ctx, field, value, sizeof(bool)); break;
        case sizeof(int): restore_field(ctx, field, value, sizeof(int)); break;
        case sizeof(Vec4): restore_field(ctx, field, value, sizeof(Vec4)); break;
        default: restore_field(ctx, field, value, field->size);
        }
    }
}

void pushed_rows_restore(Context *ctx, unsigned groups, const char *saved) {
    for (const Stretch *stretch = stretches; stretch < stretches_end; stretch++)
        if (stretch->groups & groups &&
            memcmp(saved + stretch->saved_at, (char *)ctx + stretch->start,
                   stretch->end - stretch->start) != 0)
            restore_fields(ctx, groups, stretch, saved + stretch->saved_at);
}
