// SetTimer, on GLUT's timers. Programs set theirs before GLUT has started, so the linker sends
// their call of the main loop through here (--wrap), and the timers start with it.
#include "base/macros.h"
#include "layer.h"

#include <GL/freeglut.h>
#include <stdbool.h>
#include <winuser.h>

enum { MAX_TIMERS = 256, SHORTEST_PERIOD = 10 };

typedef struct {
    TIMERPROC callback; // NULL in a free slot
    HWND window;
    UINT_PTR id;
    int period, due;
    int ticket; // a GLUT timer cannot be cancelled, so one with another ticket is ignored
} Timer;

static Timer timers[MAX_TIMERS];
static int last_ticket;
static bool loop_has_started;

static void tick(int ticket);

// Keeps the rhythm when a tick comes late, but does not make up for those that were missed.
static void schedule(Timer *timer) {
    int now = glutGet(GLUT_ELAPSED_TIME);
    timer->due = max_int(timer->due + timer->period, now);
    glutTimerFunc(timer->due - now, tick, timer->ticket);
}

static void start(Timer *timer) {
    timer->due = glutGet(GLUT_ELAPSED_TIME);
    schedule(timer);
}

static void tick(int ticket) {
    for (Timer *timer = timers; timer < timers + MAX_TIMERS; timer++) {
        if (timer->callback && timer->ticket == ticket) {
            schedule(timer);
            timer->callback(timer->window, WM_TIMER, timer->id, glutGet(GLUT_ELAPSED_TIME));
        }
    }
}

static Timer *find(HWND window, UINT_PTR id) {
    for (Timer *timer = timers; timer < timers + MAX_TIMERS; timer++)
        if (timer->callback && timer->window == window && timer->id == id)
            return timer;
    return NULL;
}

WEAK UINT_PTR SetTimer(HWND window, UINT_PTR id, UINT milliseconds, TIMERPROC callback) {
    // Without a window, Windows chooses the id. These are far from any that a program would give.
    const UINT_PTR first_chosen_id = 0x7000;
    Timer *timer = find(window, id);
    for (int i = 0; !timer && i < MAX_TIMERS; i++) {
        if (!timers[i].callback) {
            timer = &timers[i];
            id = window ? id : first_chosen_id + i;
        }
    }
    if (!timer)
        return 0;
    int period =
        max_int(milliseconds < INT32_MAX / 2 ? milliseconds : INT32_MAX / 2, SHORTEST_PERIOD);
    *timer = (Timer){callback, window, id, period, .ticket = ++last_ticket};
    if (loop_has_started)
        start(timer);
    return id ? id : 1;
}

WEAK BOOL KillTimer(HWND window, UINT_PTR id) {
    Timer *timer = find(window, id);
    if (timer)
        timer->callback = NULL;
    return timer != NULL;
}

static void start_timers(void) {
    for (int i = 0; !loop_has_started && i < MAX_TIMERS; i++)
        if (timers[i].callback)
            start(&timers[i]);
    loop_has_started = true;
}

void __real_glutMainLoop(void), __real_glutMainLoopEvent(void);

WEAK void __wrap_glutMainLoop(void) {
    start_timers();
    __real_glutMainLoop();
}

WEAK void __wrap_glutMainLoopEvent(void) {
    start_timers();
    __real_glutMainLoopEvent();
}
