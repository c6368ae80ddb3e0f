// The main loop: what one pass does, and how long to wait before the next.
#include "glut/loop/loop.h"

#include "base/log.h"
#include "glut/input/joystick.h"
#include "glut/loop/clock.h"
#include "glut/loop/frame.h"
#include "glut/loop/process_exit.h"
#include "glut/loop/timer.h"
#include "glut/report.h"
#include "glut/script/play.h"
#include "glut/window/window.h"

enum {
    // A script that waits for a frame goes on without it after this long.
    SCRIPT_PATIENCE_MS = 2000,
    // A headless program whose callbacks have drawn nothing for both of these is taken to be done.
    GIVE_UP_MS = 10 * 60 * 1000,
    GIVE_UP_PASSES = 1000,
    // One with threads may be waiting for them, so it gets this much real time as well.
    GIVE_UP_REAL_MS = 10 * 1000,
    REFRESH_MS = 1000 / REFRESH_RATE,
};

static Callback idle;
static bool running;
static bool has_made_requests; // the next pass reports what came of them
static int depth;              // callbacks may call glutMainLoopEvent

// The stretch since the program last drew, or was played input.
static struct { int64_t frame, start, real_start, passes; } lull = {.frame = -1};

NO_ARGUMENT_SETTERS(Idle, &idle)

bool loop_is_in_callback(void) {
    return depth > 0;
}

// Callbacks also run outside the loop, as in glutExit, and may start a pass of their own.
static void free_windows_if_unused(void) {
    if (depth == 0 && !callback_is_running())
        windows_free_closed();
}

void loop_reset(void) {
    free_windows_if_unused();
    idle = (Callback){0};
    running = false;
    lull.frame = -1;
}

static void play_script(void) {
    if (script_play())
        lull.frame = -1;
}

static void redisplay(GlutWindow *window) {
    GlutWindow *previous = current_window;
    window->needs_redisplay = false;
    window_call(window, ON_DISPLAY, NO_INTS);
    window->damaged = false;
    host->display_returned(window->callbacks[ON_BUTTON].function ||
                           window->callbacks[ON_DRAG].function);
    window_restore_current(previous);
}

// freeglut learns only later that a window is hidden, so it still makes a display call that is due.
// Programs that draw off screen, behind a window that they hide at once, count on that call.
static void update_windows(void) {
    has_made_requests = false;
    FOR_EACH_WINDOW (window) {
        window_announce_context(window);
        if (window->stage != WINDOW_OPEN)
            continue;
        has_made_requests |= window->requests != 0;
        unsigned hiding = window->requests & 1U << REQUEST_HIDE;
        window_carry_out_requests(window, ~(1U << REQUEST_HIDE));
        if (window->needs_redisplay && window_is_alive(window) && window_is_displayed(window))
            redisplay(window);
        window_carry_out_requests(window, hiding);
    }
}

// Shows what was drawn to the front and never flushed, as graphics hardware would in time.
static void finish_drawing(void) {
    if (current_window && !current_window->config.double_buffered)
        glFlush();
    FOR_EACH_WINDOW (window) {
        if (window->palette_changed) {
            host->repaint(window->surface);
            frame_touch();
        }
        window->palette_changed = false;
    }
    frame_finish();
}

static void run_idle(void) {
    play_script();
    if (running && window_main())
        callback_run(idle, NO_INTS);
    finish_drawing();
}

static void run_pass(bool with_idle) {
    depth++;
    windows_greet_new();
    backend->dispatch_events();
    play_script();
    timers_run();
    joysticks_poll();
    play_script(); // here and below, in case those callbacks drew a frame
    update_windows();
    finish_drawing();
    windows_close_doomed();
    if (with_idle && idle.function)
        run_idle();
    if (options.report_gl_errors && current_window)
        glutReportErrors();
    windows_close_doomed();
    depth--;
    free_windows_if_unused();
}

// When there is next something to do, if no event comes first.
static int64_t next_deadline(int64_t now) {
    int64_t deadline = timers_deadline(), joystick = joysticks_deadline();
    if (joystick < deadline)
        deadline = joystick;
    FOR_EACH_WINDOW (window)
        if (window->stage == WINDOW_NEW || window->requests ||
            (window->needs_redisplay && window_is_displayed(window)))
            return now;
    return idle.function || has_made_requests ? now : deadline;
}

static void wait_until(int64_t deadline, int64_t now) {
    if (backend->is_headless)
        clock_advance_to_ms(deadline > now ? deadline : now + 1);
    else if (deadline > now)
        backend->wait(deadline);
}

// The script needs frames to go by, so the unchanged picture counts as another.
static void repeat_frame(int64_t now) {
    if (!backend->is_headless)
        backend->wait(now + REFRESH_MS);
    frame_touch();
    frame_finish();
    lull.frame = frame_count();
}

static bool has_stopped_drawing(int64_t now) {
    return ++lull.passes > GIVE_UP_PASSES && now - lull.start > GIVE_UP_MS &&
           (!kilngl_private_clock_v1()->has_threads() ||
            clock_real_ms() - lull.real_start > GIVE_UP_REAL_MS);
}

// Returns false when a headless program has nothing more to draw.
static bool pause_after_pass(bool may_sleep) {
    int64_t now = clock_ms();
    if (lull.frame != frame_count()) {
        lull.frame = frame_count();
        lull.start = now;
        lull.real_start = clock_real_ms();
        lull.passes = 0;
        return true;
    }
    int64_t deadline = may_sleep ? next_deadline(now) : now;
    int64_t patience_ends = lull.start + SCRIPT_PATIENCE_MS;
    if (script_is_waiting()) {
        if (deadline == NEVER || now >= patience_ends)
            repeat_frame(may_sleep ? now : now - REFRESH_MS);
        else
            wait_until(deadline < patience_ends ? deadline : patience_ends, now);
        return true;
    }
    if (deadline == NEVER)
        host->program_waits();
    if (backend->is_headless && deadline == NEVER)
        return false;
    if (backend->is_headless && has_stopped_drawing(now)) {
        log_message("stopping: the program has drawn nothing for ten minutes of virtual time");
        return false;
    }
    wait_until(deadline, now);
    return true;
}

void glutMainLoopEvent(void) {
    glut_require_init(__func__);
    run_pass(false);
    if (glut_is_initialised() && !pause_after_pass(false))
        exit(EXIT_SUCCESS);
}

void glutMainLoop(void) {
    glut_require_init(__func__);
    if (!window_main())
        glut_fail("glutMainLoop was called with no window; call glutCreateWindow first");
    running = true;
    do
        run_pass(true);
    while (running && window_main() && pause_after_pass(true));
    int action = options.action_on_close;
    glutExit();
    if (action == GLUT_ACTION_EXIT)
        exit(EXIT_SUCCESS);
    release_stdin_if_headless();
}

void glutLeaveMainLoop(void) {
    running = false;
}
