// The context's state for selection and feedback (OpenGL 1.5, 5.2 and 5.3).
#pragma once

#include <GL/gl.h>
#include <stdbool.h>

enum { MAX_NAME_STACK_DEPTH = 128 };

// The program's array of GLfloat or GLuint that feedback or selection fills.
typedef struct {
    void *values;
    GLsizei size, count;
    bool given, overflowed;
} ResultBuffer;

typedef struct {
    GLenum render_mode;

    ResultBuffer feedback;
    GLenum feedback_type;

    ResultBuffer selection;
    GLuint names[MAX_NAME_STACK_DEPTH];
    GLint name_count, hit_count;
    bool hit;
    float hit_near, hit_far;
} FeedbackState;
