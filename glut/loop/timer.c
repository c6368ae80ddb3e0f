// The callbacks of glutTimerFunc, in a list by time.
#include "glut/loop/timer.h"

#include "glut/callback.h"
#include "glut/init.h"
#include "glut/loop/clock.h"
#include "glut/report.h"

typedef struct Timer {
    struct Timer *next;
    int64_t due;
    uint64_t serial;
    Callback callback;
    int value;
} Timer;

static Timer *first, *last;
static uint64_t timers_set;

static void add(unsigned milliseconds, Callback callback, int value) {
    glut_require_init("glutTimerFunc");
    int64_t due = clock_ms() + milliseconds;
    // Programs that set the same timer again and again pile up thousands, each later than the rest.
    Timer **link = last && last->due <= due ? &last->next : &first;
    while (*link && (*link)->due <= due)
        link = &(*link)->next;
    Timer *timer = glut_need(malloc(sizeof *timer));
    *timer = (Timer){*link, due, timers_set++, callback, value};
    *link = timer;
    last = timer->next ? last : timer;
}

void glutTimerFunc(unsigned milliseconds, void (*callback)(int), int value) {
    add(milliseconds, PLAIN_CALLBACK(callback), value);
}

void glutTimerFuncUcall(unsigned milliseconds, void (*callback)(int, void *), int value,
                        void *data) {
    add(milliseconds, DATA_CALLBACK(callback, data), value);
}

static Timer take_first(void) {
    Timer timer = *first;
    free(first);
    first = timer.next;
    last = first ? last : NULL;
    return timer;
}

void timers_run(void) {
    int64_t now = clock_ms();
    for (uint64_t limit = timers_set; first && first->due <= now && first->serial < limit;) {
        Timer timer = take_first();
        callback_run(timer.callback, INTS(timer.value));
    }
}

int64_t timers_deadline(void) {
    return first ? first->due : NEVER;
}

void timers_clear(void) {
    while (first)
        take_first();
}
