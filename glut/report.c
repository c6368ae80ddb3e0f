// Warnings and fatal errors.
#include "glut/report.h"

#include "base/log.h"
#include "glut/callback.h"

#include <GL/freeglut.h>
#include <stdio.h>

static Callback warning_handler, error_handler;

static void report(Callback handler, const char *format, va_list arguments) {
    if (handler.function) {
        CALL(handler, (const char *, va_list), (format, arguments));
        return;
    }
    char text[1024];
    vsnprintf(text, sizeof text, format, arguments);
    log_message("%s", text);
}

void glut_warn(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    report(warning_handler, format, arguments);
    va_end(arguments);
}

void glut_fail(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    report(error_handler, format, arguments);
    va_end(arguments);
    exit(EXIT_FAILURE);
}

void *glut_need(void *allocation) {
    if (!allocation)
        glut_fail("GLUT ran out of memory");
    return allocation;
}

bool glut_has_error_handler(void) {
    return error_handler.function;
}

int glut_unknown_query(const char *function, unsigned query) {
    glut_warn("%s: unknown query %u", function, query);
    return -1;
}

CALLBACK_SETTERS(InitWarning, &warning_handler, (const char *, va_list))
CALLBACK_SETTERS(InitError, &error_handler, (const char *, va_list))
