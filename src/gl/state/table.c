// Finds, initialises and reads the rows of the state tables.
#include "gl/topics.h"

#include <string.h>

// A hash table from pnames to rows, made once. It must stay larger than the number of rows.
enum { INDEX_SIZE_LOG2 = 10, INDEX_SIZE = 1 << INDEX_SIZE_LOG2 };

typedef struct {
    uint16_t pname;
    uint8_t table, row;
} IndexEntry;

static IndexEntry row_index[INDEX_SIZE];

static IndexEntry *probe(GLenum pname) {
    unsigned slot = pname * 0x9e3779b9u >> (32 - INDEX_SIZE_LOG2);
    while (row_index[slot].pname && row_index[slot].pname != pname)
        slot = (slot + 1) % INDEX_SIZE;
    return &row_index[slot];
}

static void build_index(void) {
    for (int t = 0; STATE_TABLES[t]; t++) {
        const StateTable *table = STATE_TABLES[t];
        for (int r = 0; r < table->row_count; r++) {
            const StateRow *row = &table->rows[r];
            if (row->pname && !table->has_own_query)
                *probe(row->pname) = (IndexEntry){row->pname, t, r};
        }
    }
}

const StateRow *state_row_find(GLenum pname, const StateTable **table) {
    const IndexEntry *entry = probe(pname);
    *table = STATE_TABLES[entry->table];
    return entry->pname ? &(*table)->rows[entry->row] : NULL;
}

static int value_count(const StateRow *row) {
    return row->type == FIELD_BOOL ? row->size : row->size / 4;
}

static void initialize_row(const StateRow *row, void *field) {
    if (row->kind == ROW_CONSTANT || row->kind == ROW_PRIVATE)
        return;
    for (int i = 0; i < min_int(value_count(row), COUNT_OF(row->initial)); i++) {
        if (row->type == FIELD_BOOL)
            ((bool *)field)[i] = row->initial[i] != 0;
        else if (row->type == FIELD_FLOAT)
            ((float *)field)[i] = row->initial[i];
        else
            ((int *)field)[i] = (int)row->initial[i];
    }
}

void state_tables_initialize(Context *ctx) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, build_index);
    for (const StateTable *const *each = STATE_TABLES; *each; each++) {
        const StateTable *table = *each;
        for (int copy = 0; copy < state_table_copies(table); copy++) {
            for (int r = 0; r < table->row_count; r++) {
                const StateRow *row = &table->rows[r];
                initialize_row(row, (char *)ctx + state_row_offset(table, row, copy));
            }
        }
    }
}

void state_row_get(const Context *ctx, const StateTable *table, const StateRow *row, int copy,
                   Result result) {
    const void *field = row->kind == ROW_CONSTANT
                            ? (const void *)row->initial
                            : (const char *)ctx + state_row_offset(table, row, copy);
    int count = value_count(row);
    if (row->type == FIELD_FLOAT) {
        (row->kind == ROW_NORMALIZED ? result_normalized : result_floats)(result, field, count);
        return;
    }
    for (int i = 0; i < count; i++) {
        if (row->type == FIELD_BOOL)
            result = result_int(result, ((const bool *)field)[i]);
        else if (row->type == FIELD_UNSIGNED && result.type != GL_INT)
            result = result_float(result, ((const unsigned *)field)[i]);
        else
            result = result_int(result, ((const int *)field)[i]);
    }
}

void state_row_set(Context *ctx, const StateTable *table, const StateRow *row, int copy,
                   const void *value) {
    char *field = (char *)ctx + state_row_offset(table, row, copy);
    if (memcmp(field, value, row->size) == 0)
        return;
    memcpy(field, value, row->size);
    ctx->dirty |= row->dirty;
}

const StateRow *state_table_row(const StateTable *table, GLenum pname) {
    for (int r = 0; pname && r < table->row_count; r++) {
        if (table->rows[r].pname == pname)
            return &table->rows[r];
    }
    return NULL;
}

bool state_table_get(const Context *ctx, const StateTable *table, int copy, GLenum pname,
                     Result result) {
    const StateRow *row = state_table_row(table, pname);
    if (row)
        state_row_get(ctx, table, row, copy, result);
    return row != NULL;
}
