// Joysticks, through Linux's /dev/input/js devices. A headless run has none, so that it repeats.
#include "glut/input/joystick.h"

#include "base/float_mode.h"
#include "glut/loop/clock.h"
#include "glut/window/window.h"

#include <fcntl.h>
#include <linux/joystick.h>
#include <math.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { JOYSTICK_COUNT = 2, MAX_AXES = 16, AXIS_RANGE = 32767 };

typedef enum { RAW, MINIMUM, CENTER, MAXIMUM, DEAD_BAND, SATURATION, AXIS_VALUE_COUNT } AxisValue;

typedef struct {
    bool probed, present;
    int device, axis_count, button_count;
    unsigned buttons;
    float axes[AXIS_VALUE_COUNT][MAX_AXES];
} Joystick;

static void probe(Joystick *stick, int number) {
    stick->probed = true;
    stick->device =
        open(number ? "/dev/input/js1" : "/dev/input/js0", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (stick->device < 0)
        return;
    unsigned char axes = 0, buttons = 0;
    ioctl(stick->device, JSIOCGAXES, &axes);
    ioctl(stick->device, JSIOCGBUTTONS, &buttons);
    stick->present = true;
    stick->axis_count = min_int(axes, MAX_AXES);
    stick->button_count = buttons;
    for (int axis = 0; axis < MAX_AXES; axis++) {
        stick->axes[MINIMUM][axis] = -AXIS_RANGE;
        stick->axes[MAXIMUM][axis] = AXIS_RANGE;
        stick->axes[SATURATION][axis] = 1;
    }
}

// One that is absent has no axes and no buttons.
static Joystick *joystick(int number) {
    static Joystick sticks[JOYSTICK_COUNT], absent;
    if (number < 0 || number >= JOYSTICK_COUNT || backend->is_headless)
        return &absent;
    if (!sticks[number].probed)
        probe(&sticks[number], number);
    return &sticks[number];
}

static void read_events(Joystick *stick) {
    for (struct js_event event; read(stick->device, &event, sizeof event) == sizeof event;) {
        unsigned bit = event.number < 32 ? 1U << event.number : 0;
        if (event.type & JS_EVENT_BUTTON)
            stick->buttons = event.value ? stick->buttons | bit : stick->buttons & ~bit;
        else if (event.number < stick->axis_count)
            stick->axes[RAW][event.number] = event.value;
    }
}

// From -1000 to 1000.
static int calibrated(const Joystick *stick, int axis) {
    float center = stick->axes[CENTER][axis], offset = stick->axes[RAW][axis] - center;
    float travel = offset / (stick->axes[offset < 0 ? MINIMUM : MAXIMUM][axis] - center);
    float dead = stick->axes[DEAD_BAND][axis], full = stick->axes[SATURATION][axis];
    return (int)copysignf(clamp_float((travel - dead) / (full - dead), 0, 1) * 1000, offset);
}

static NEVER_INLINE void calibrate_axes(const Joystick *stick, int axes[3]) {
    for (int axis = 0; axis < 3; axis++)
        axes[axis] = calibrated(stick, axis);
}

static void report_to(GlutWindow *window) {
    Joystick *stick = joystick(0);
    Callback callback = window->callbacks[ON_JOYSTICK];
    if (!callback.function || !stick->present)
        return;
    read_events(stick);
    int axes[3];
    FloatMode program_mode = float_mode_enter(); // the program may have set an empty range
    calibrate_axes(stick, axes);
    float_mode_leave(program_mode);
    window_make_current(window);
    CALL(callback, (unsigned, int, int, int), (stick->buttons, axes[0], axes[1], axes[2]));
}

static bool is_polled(const GlutWindow *window) {
    return window->callbacks[ON_JOYSTICK].function && window->joystick_interval > 0 &&
           joystick(0)->present;
}

void joysticks_poll(void) {
    FOR_EACH_WINDOW (window)
        if (is_polled(window) && window->joystick_due <= clock_ms()) {
            window->joystick_due = clock_ms() + window->joystick_interval;
            report_to(window);
        }
}

int64_t joysticks_deadline(void) {
    int64_t deadline = NEVER;
    FOR_EACH_WINDOW (window)
        if (is_polled(window) && window->joystick_due < deadline)
            deadline = window->joystick_due;
    return deadline;
}

static void set_callback(Callback callback, int interval) {
    if (!window_for_call("glutJoystickFunc"))
        return;
    current_window->callbacks[ON_JOYSTICK] = callback;
    current_window->joystick_interval = interval;
}

void glutJoystickFunc(void (*callback)(unsigned, int, int, int), int interval) {
    set_callback(PLAIN_CALLBACK(callback), interval);
}

void glutJoystickFuncUcall(void (*callback)(unsigned, int, int, int, void *), int interval,
                           void *data) {
    set_callback(DATA_CALLBACK(callback, data), interval);
}

void glutForceJoystickFunc(void) {
    if (window_for_call(__func__))
        report_to(current_window);
}

int glutJoystickNotWorking(int number) {
    return !joystick(number)->present;
}

int glutJoystickGetNumAxes(int number) {
    return joystick(number)->axis_count;
}

int glutJoystickGetNumButtons(int number) {
    return joystick(number)->button_count;
}

static bool has_axis(int number, int axis) {
    return axis >= 0 && axis < joystick(number)->axis_count;
}

#define ONE_AXIS_ACCESSORS(Name, kind)                                                             \
    float glutJoystickGet##Name(int number, int axis) {                                            \
        return has_axis(number, axis) ? joystick(number)->axes[kind][axis] : 0;                    \
    }                                                                                              \
    void glutJoystickSet##Name(int number, int axis, float value) {                                \
        if (has_axis(number, axis))                                                                \
            joystick(number)->axes[kind][axis] = value;                                            \
    }

#define ALL_AXES_ACCESSORS(Name, kind)                                                             \
    void glutJoystickGet##Name(int number, float *axes) {                                          \
        memcpy(axes, joystick(number)->axes[kind], joystick(number)->axis_count * sizeof *axes);   \
    }                                                                                              \
    void glutJoystickSet##Name(int number, float *axes) {                                          \
        memcpy(joystick(number)->axes[kind], axes, joystick(number)->axis_count * sizeof *axes);   \
    }

ONE_AXIS_ACCESSORS(DeadBand, DEAD_BAND)
ONE_AXIS_ACCESSORS(Saturation, SATURATION)
ALL_AXES_ACCESSORS(MinRange, MINIMUM)
ALL_AXES_ACCESSORS(MaxRange, MAXIMUM)
ALL_AXES_ACCESSORS(Center, CENTER)
