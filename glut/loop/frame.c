// Swaps, and the ends of frames.
#include "glut/loop/frame.h"

#include "base/log.h"
#include "base/settings.h"
#include "glut/loop/clock.h"
#include "glut/loop/loop.h"
#include "glut/window/window.h"

static int64_t frames;
static bool touched, has_shown_anything;
static bool owes_pause; // a single-buffered window was swapped, which the host does not pace

int64_t frame_count(void) {
    return frames;
}

void frame_touch(void) {
    touched = true;
}

// Also starts afresh.
static bool take_changes(void) {
    bool changed = touched;
    touched = false;
    FOR_EACH_WINDOW (window) {
        unsigned times_shown = host->times_shown(window->surface);
        changed |= times_shown != window->times_shown;
        has_shown_anything |= times_shown > 0;
        window->times_shown = times_shown;
        window->swapped_in_frame = false;
    }
    return changed;
}

// The environment variable GLUT_FPS gives the milliseconds between reports.
static void report_rate(void) {
    static int interval = -1;
    static int64_t start_time, start_frame;
    int64_t now = clock_real_ms();
    if (interval < 0) {
        const char *text = getenv("GLUT_FPS");
        int asked = text ? (int)strtol(text, NULL, 10) : 0;
        interval = text && asked <= 0 ? 5000 : asked;
    } else if (interval && now - start_time >= interval) {
        log_message("%.2f frames a second", (frames - start_frame) * 1000.0 / (now - start_time));
    } else {
        return;
    }
    start_time = now;
    start_frame = frames;
}

void frame_finish(void) {
    if (!take_changes() || !window_main())
        return;
    HostFrame picture = host->is_capturing() ? compose_picture() : (HostFrame){0};
    take_changes(); // reading the windows flushes them
    picture.is_blank = !has_shown_anything;
    frames++;
    if (backend->is_headless || owes_pause)
        clock_wait_for_refresh();
    owes_pause = false;
    report_rate();
    host->end_frame(&picture);
}

void frame_note_clear(void) {
    // An animation that does end is one frame, and graders keep its last picture. This is far more
    // pictures than anyone would watch.
    enum { PICTURES_OF_PATIENCE = 200000 };
    static int64_t counted_frame;
    static int pictures;
    if (counted_frame != frames)
        pictures = 0;
    if (pictures < PICTURES_OF_PATIENCE)
        pictures++;
    else
        frame_finish();
    counted_frame = frames;
}

static bool is_only_window(const GlutWindow *window) {
    FOR_EACH_WINDOW (other)
        if (other != window && window_is_visible(other))
            return false;
    return true;
}

// With several windows, a frame holds up to one swap of each.
static void swap(GlutWindow *window) {
    if (window->swapped_in_frame)
        frame_finish();
    host->swap(window->surface);
    window->swapped_in_frame = true;
    if (is_only_window(window))
        frame_finish();
}

void glutSwapBuffers(void) {
    GlutWindow *window = window_for_call(__func__);
    if (!window)
        return;
    if (window->config.double_buffered) {
        swap(window);
        return;
    }
    // Single-buffered programs use this as glFlush, some of them halfway through a picture.
    glFlush();
    owes_pause = settings()->vsync;
    if (!loop_is_in_callback())
        frame_finish();
}
