// What GLX keeps of each drawable. A GLXWindow has the id of its X window.
#pragma once

#include "glx/glx.h"

typedef enum { KIND_X_WINDOW, KIND_WINDOW, KIND_PIXMAP, KIND_PBUFFER } Kind;

// Another thread may destroy a drawable at any time. So a search gives a copy that retains the
// surface, for a variable declared as HELD_RECORD to release.
typedef struct {
    Surface *surface; // NULL if the search failed
    const Connection *connection;
    Kind kind;
    int config_id; // 0 for an X window that no context has been bound to
    bool largest, preserved;
    unsigned long event_mask;
    bool is_out_of_memory; // why the search failed
} Record;

static inline void record_release(const Record *record) {
    surface_release(record->surface);
}
#define HELD_RECORD RELEASED_BY(record_release) Record

// The error of a search: Success, BadAlloc or `if_absent`.
static inline ErrorCode record_error(const Record *record, ErrorCode if_absent) {
    return record->surface ? Success : record->is_out_of_memory ? BadAlloc : if_absent;
}

Record record_find(Display *display, GLXDrawable id);

// Also starts a record for an X window that is new to us.
Record record_find_or_adopt(Display *display, GLXDrawable id);

// Also finds the thread's own drawables if they are GLUT's, or have been destroyed.
Record record_find_usable(Display *display, GLXDrawable id);

// Takes over the reference to the surface, which may be NULL. Returns its id; None without memory.
GLXDrawable record_add(Display *display, Record record);

// Stores the changes to a copy, unless its drawable has been destroyed meanwhile.
void record_update(const Record *record);

// Adds the buffers of `wanted` to those of an X window.
void record_give_buffers(Record *window, DrawableConfig wanted, int config_id);

void record_forget(const Record *record);
void record_forget_all(const Connection *connection);

// Frees the buffers of windows that the program has destroyed. Nothing tells us when it does.
void record_forget_destroyed_windows(Display *display);
