// An X server of the test's own, and windows on it.
#pragma once

#include "support/fixture.h"

#define GLX_GLXEXT_PROTOTYPES
#include <GL/glx.h>
#include <X11/Xproto.h>

#include <GL/glxproto.h>

extern Display *display;

// Starts Xvfb without the GLX extension, opens `display` and records its errors. `screen` is like
// "320x240x24".
int x_start(const char *screen, bool shared_memory);
int x_stop(void **state);
int x_start_default(void **state);

// After a round trip: the code of the latest X error since the last call, or Success.
int take_x_error(void);
void note_x_error(int code);
int glx_error(int code);

typedef struct {
    Window id;
    GLXContext context;
    XVisualInfo *visual;
} TestWindow;

// A mapped window of FIXTURE_SIZE with a new context, made current. No event is left in the queue.
TestWindow window_open(bool double_buffered);
TestWindow window_open_with(XVisualInfo *visual);

// Fails if there has been an X error.
void window_close(TestWindow *window);

// The first config with these attributes.
GLXFBConfig choose_config(const int *attributes);
int config_attribute(GLXFBConfig config, int attribute);

// The pixel that the server has, counting rows from the top.
unsigned long server_pixel(XID drawable, int x, int y);
