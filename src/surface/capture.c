// Counts frames and saves them: the last as a PNG file, each as a numbered one, or all as video.
#include "surface/capture.h"

#include "base/float_mode.h"
#include "base/log.h"
#include "base/png_file.h"
#include "base/settings.h"
#include "gl/inspect/inspect.h"
#include "surface/capture_verdict.h"
#include "surface/clock.h"
#include "surface/video.h"

#include <limits.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { EXIT_STOPPED = 124 }; // as the command `timeout` gives

static struct {
    pthread_mutex_t lock;
    char *start_directory; // programs change directory, but the user's path is relative to this
    pid_t process;         // that saved the first frame; a forked child leaves the files alone
    long long frames;
    bool has_picture; // some frame was not blank
    bool is_over;
    atomic_bool is_exiting;
    atomic_bool has_other_context;     // than OSMesa's
    atomic_bool has_all_osmesa_frames; // so the next ends the process
    Video video;
    uint32_t *last_pixels;
    int last_width, last_height;
} capture = {.lock = PTHREAD_ERRORCHECK_MUTEX_INITIALIZER_NP};

__attribute__((constructor)) static void remember_start_directory(void) {
    capture.start_directory = getcwd(NULL, 0);
}

// The first %d or %0Nd in a name. The rest of the name is plain text.
typedef struct {
    const char *start, *end; // NULL: there is none
    int digits;
} NumberField;

static NumberField find_number_field(const char *name) {
    for (const char *start = strchr(name, '%'); start; start = strchr(start + 1, '%')) {
        size_t length = strspn(start + 1, "0123456789");
        if (length <= 2 && start[1 + length] == 'd')
            return (NumberField){start, start + length + 2, (int)strtol(start + 1, NULL, 10)};
    }
    return (NumberField){0};
}

static bool is_video(const char *name) {
    const char *extension = strrchr(name, '.');
    return extension && strcasecmp(extension, ".y4m") == 0;
}

static bool make_path(char path[PATH_MAX], const char *name, long long frame_number) {
    const char *directory = *name != '/' && capture.start_directory ? capture.start_directory : "";
    const char *slash = *directory ? "/" : "";
    NumberField field = find_number_field(name);
    int length =
        field.start && !is_video(name)
            ? snprintf(path, PATH_MAX, "%s%s%.*s%0*lld%s", directory, slash,
                       (int)(field.start - name), name, field.digits, frame_number, field.end)
            : snprintf(path, PATH_MAX, "%s%s%s", directory, slash, name);
    if (length >= PATH_MAX)
        log_message("cannot write %s: the path is too long", name);
    return length < PATH_MAX;
}

static bool out_of_memory(void) {
    log_message("cannot write %s: out of memory", settings_frame_file());
    return false;
}

// A pipe or a device, which may keep its writer waiting and cannot be opened just to try it.
static bool is_stream(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && (S_ISFIFO(status.st_mode) || S_ISCHR(status.st_mode));
}

// A bad path should not wait for the end of a long run to be reported.
static bool is_writable(const char *path) {
    OutputFile trial;
    if (is_stream(path))
        return true;
    bool opened = output_file_open(&trial, path);
    output_file_abandon(&trial);
    return opened;
}

static bool keep_as_last(const HostFrame *frame) {
    size_t row_size = frame->width * sizeof(uint32_t);
    uint32_t *pixels = realloc(capture.last_pixels, row_size * frame->height);
    if (!pixels)
        return out_of_memory();
    for (int y = 0; y < frame->height; y++)
        memcpy(pixels + (size_t)y * frame->width, frame->pixels + y * frame->stride, row_size);
    capture.last_pixels = pixels;
    capture.last_width = frame->width;
    capture.last_height = frame->height;
    return true;
}

static bool add_frame(const char *path, const HostFrame *frame) {
    if (is_video(settings()->capture))
        return video_add_frame(&capture.video, path, frame);
    if (find_number_field(settings()->capture).start)
        return png_file_write(path, frame->pixels, frame->width, frame->height, frame->stride);
    return (capture.frames > 1 || is_writable(path)) && keep_as_last(frame);
}

static bool complete(const char *path) {
    if (!capture.last_pixels)
        return video_close(&capture.video);
    return !capture.has_picture || png_file_write(path, capture.last_pixels, capture.last_width,
                                                  capture.last_height, capture.last_width);
}

static void add_write_failure_signals(sigset_t *signals) {
    sigaddset(signals, SIGPIPE);
    sigaddset(signals, SIGXFSZ);
}

// A signal would leave a file half written, so it waits; but not for a stream's reader.
static sigset_t hold_signals(const char *path) {
    sigset_t held, program_mask;
    if (is_stream(path))
        sigemptyset(&held);
    else
        sigfillset(&held);
    add_write_failure_signals(&held);
    pthread_sigmask(SIG_BLOCK, &held, &program_mask);
    return program_mask;
}

typedef enum { ADD_FRAME = 1, COMPLETE = 2 } Steps;

static CaptureStage stage_after(Steps steps) {
    if (!capture.has_picture)
        return CAPTURE_ONLY_BLANK;
    bool waits_for_exit = capture.last_pixels || settings()->inspect;
    return waits_for_exit && !(steps & COMPLETE) ? CAPTURE_UNSAVED : CAPTURE_SETTLED;
}

static bool save_picture(const char *path, Steps steps, const HostFrame *frame) {
    return (!(steps & ADD_FRAME) || add_frame(path, frame)) &&
           (!(steps & COMPLETE) || complete(path));
}

static bool save_page(const char *path, Steps steps, const HostFrame *frame) {
    if (steps & ADD_FRAME) {
        ShownFrame shown = {frame->pixels, frame->width, frame->height, frame->stride};
        if (capture.frames == 1 && !is_writable(path))
            return false;
        if (!inspect_end_frame(shown, capture.frames))
            return out_of_memory();
    }
    return !(steps & COMPLETE) || !capture.has_picture || inspect_save(path);
}

typedef bool Saver(const char *path, Steps steps, const HostFrame *frame);

static bool save_to(const char *name, Saver *saver, Steps steps, const HostFrame *frame) {
    char path[PATH_MAX];
    if (!make_path(path, name, capture.frames))
        return false;
    sigset_t program_mask = hold_signals(path);
    FloatMode program_mode = float_mode_enter();
    bool ok = saver(path, steps, frame);
    float_mode_leave(program_mode);
    if (!ok) // the failure is ours to report, by the exit that follows
        add_write_failure_signals(&program_mask);
    pthread_sigmask(SIG_SETMASK, &program_mask, NULL);
    return ok;
}

static bool save(Steps steps, const HostFrame *frame) {
    const char *picture = settings()->capture, *page = settings()->inspect;
    if (!capture_is_on())
        return true;
    bool ok = !(steps & ADD_FRAME) || (frame && frame->pixels) || out_of_memory();
    if (ok && steps & ADD_FRAME)
        capture.has_picture |= !frame->is_blank;
    ok = ok && (!picture || save_to(picture, save_picture, steps, frame)) &&
         (!page || save_to(page, save_page, steps, frame));
    verdict_note(ok ? stage_after(steps) : CAPTURE_SETTLED);
    return ok;
}

static void complete_at_exit(void) {
    if (capture.process != getpid())
        return;
    // This thread has the lock already if a signal handler has called exit within a save.
    bool has_locked = pthread_mutex_lock(&capture.lock) == 0;
    bool failed = !capture.is_over && !save(COMPLETE, NULL);
    capture.is_over = true;
    if (has_locked)
        pthread_mutex_unlock(&capture.lock);
    if (failed)
        exit_at_once(EXIT_FAILURE);
}

bool capture_is_on(void) {
    return settings_frame_file() != NULL;
}

static void expect_picture(void) {
    char path[PATH_MAX];
    if (capture_is_on())
        verdict_expect_picture(make_path(path, settings_frame_file(), 1) ? path : "");
}

void capture_expect_frames(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, expect_picture);
}

// Until now the frames were OSMesa's, and those turn out to be only a means to the real ones.
static void start_again(void) {
    pthread_mutex_lock(&capture.lock);
    if (capture.frames && capture.process == getpid()) {
        video_close(&capture.video);
        free(capture.last_pixels);
        capture.last_pixels = NULL;
        capture.frames = 0;
        capture.has_picture = capture.is_over = false;
    }
    pthread_mutex_unlock(&capture.lock);
}

void capture_note_context(bool is_osmesa) {
    capture_expect_frames();
    verdict_note(CAPTURE_NO_FRAME);
    if (!is_osmesa && !atomic_exchange(&capture.has_other_context, true))
        start_again();
}

// Returns whether it is the last that was asked for.
static bool count_frame(const HostFrame *frame) {
    pthread_mutex_lock(&capture.lock);
    if (++capture.frames == 1) {
        capture.process = getpid();
        atexit(complete_at_exit);
    }
    bool ok = true, is_last = false;
    if (!capture.is_over && capture.process == getpid()) {
        is_last = capture.frames == settings()->frames;
        ok = save(is_last ? ADD_FRAME | COMPLETE : ADD_FRAME, frame);
        capture.is_over = is_last || !ok;
    }
    pthread_mutex_unlock(&capture.lock);
    if (!ok && capture.is_exiting)
        exit_at_once(EXIT_FAILURE);
    if (!ok)
        exit(EXIT_FAILURE);
    return is_last;
}

void capture_count_frame(const HostFrame *frame) {
    if ((capture_is_on() || settings()->frames) && count_frame(frame) && !capture.is_exiting)
        exit(EXIT_SUCCESS);
}

// A program that is stopped has given no status of its own. So the run succeeds only if its point
// was a capture, and that does not lack frames that were asked for.
static bool succeeds_if_stopped(void) {
    bool keeps_each_frame = settings()->capture && !capture.last_pixels;
    return capture_is_on() && !(keeps_each_frame && settings()->frames);
}

// The program is in the middle of a wait, where its exit handlers could deadlock.
static void stop_program(const char *reason) {
    if (settings()->frames)
        log_message("stopping after frame %lld of %d: the program %s", capture.frames,
                    settings()->frames, reason);
    else
        log_message("stopping: the program %s", reason);
    complete_at_exit();
    exit_at_once(succeeds_if_stopped() ? EXIT_SUCCESS : EXIT_STOPPED);
}

void capture_end_frame(const HostFrame *frame) {
    if (settings()->input)
        LOG_ONCE("%s is played only to GLUT's windows, and this program draws elsewhere",
                 settings()->input);
    capture_count_frame(frame);
    if (kilngl_private_clock_v1)
        kilngl_private_clock_v1()->end_frame(stop_program);
}

void capture_end_osmesa_frame(const HostFrame *frame) {
    if (capture.has_other_context)
        return;
    if (atomic_exchange(&capture.has_all_osmesa_frames, false) && capture.process == getpid())
        exit(EXIT_SUCCESS);
    if (capture_is_on() && count_frame(frame))
        capture.has_all_osmesa_frames = true;
    if (kilngl_private_clock_v1) // with no window, it is never waiting for a user
        kilngl_private_clock_v1()->end_frame(NULL);
}

void capture_begin_exit(void) {
    capture.is_exiting = true;
}
