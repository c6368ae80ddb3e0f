// The settings of a NURBS object (GLU 1.3, 7.2 and 7.6).
#include "base/float_mode.h"
#include "base/macros.h"
#include "glu/nurbs/nurbs.h"

#include <stddef.h>
#include <string.h>

typedef enum { BOOLEAN, POSITIVE, CHOICE } PropertyKind;

typedef struct {
    GLenum name;
    PropertyKind kind;
    size_t offset;
    float initial;
    GLenum others[4]; // the choices besides the initial one
} Property;

#define FIELD(field) offsetof(GLUnurbs, field)

static const Property properties[] = {
    {GLU_AUTO_LOAD_MATRIX, BOOLEAN, FIELD(auto_load_matrix), GL_TRUE, {0}},
    {GLU_CULLING, BOOLEAN, FIELD(culling), GL_FALSE, {0}},
    {GLU_DISPLAY_MODE,
     CHOICE,
     FIELD(display_mode),
     GLU_FILL,
     {GLU_OUTLINE_POLYGON, GLU_OUTLINE_PATCH}},
    {GLU_NURBS_MODE, CHOICE, FIELD(mode), GLU_NURBS_RENDERER, {GLU_NURBS_TESSELLATOR}},
    {GLU_SAMPLING_METHOD,
     CHOICE,
     FIELD(sampling_method),
     GLU_PATH_LENGTH,
     {GLU_PARAMETRIC_ERROR, GLU_DOMAIN_DISTANCE, GLU_OBJECT_PATH_LENGTH,
      GLU_OBJECT_PARAMETRIC_ERROR}},
    {GLU_SAMPLING_TOLERANCE, POSITIVE, FIELD(sampling_tolerance), 50, {0}},
    {GLU_PARAMETRIC_TOLERANCE, POSITIVE, FIELD(parametric_tolerance), 0.5f, {0}},
    {GLU_U_STEP, POSITIVE, FIELD(steps[U]), 100, {0}},
    {GLU_V_STEP, POSITIVE, FIELD(steps[V]), 100, {0}},
};

static float *field_of(GLUnurbs *nurbs, const Property *property) {
    return (float *)((char *)nurbs + property->offset);
}

static const Property *find_property(const GLUnurbs *nurbs, GLenum name) {
    for (size_t i = 0; i < COUNT_OF(properties); i++)
        if (properties[i].name == name)
            return &properties[i];
    nurbs_report(nurbs, GLU_INVALID_ENUM);
    return NULL;
}

static bool accepts(const Property *property, float value) {
    if (property->kind != CHOICE)
        return property->kind == BOOLEAN || value > 0;
    for (size_t i = 0; i < COUNT_OF(property->others) && property->others[i]; i++)
        if (value == property->others[i])
            return true;
    return value == property->initial;
}

static NEVER_INLINE bool set_property(GLUnurbs *nurbs, const Property *property, float value) {
    if (!accepts(property, value))
        return false;
    *field_of(nurbs, property) = property->kind == BOOLEAN ? value != 0 : value;
    return true;
}

GLUnurbs *gluNewNurbsRenderer(void) {
    GLUnurbs *nurbs = calloc(1, sizeof *nurbs);
    if (!nurbs)
        return NULL;
    for (size_t i = 0; i < COUNT_OF(properties); i++)
        *field_of(nurbs, &properties[i]) = properties[i].initial;
    nurbs->step_limit = DEFAULT_STEP_LIMIT;
    const float identity[16] = {[0] = 1, [5] = 1, [10] = 1, [15] = 1};
    gluLoadSamplingMatrices(nurbs, identity, identity, (GLint[]){0, 0, 2, 2});
    return nurbs;
}

void gluNurbsProperty(GLUnurbs *nurbs, GLenum name, GLfloat value) {
    const Property *property = find_property(nurbs, name);
    if (!property)
        return;
    FloatMode program_mode = float_mode_enter();
    bool valid = set_property(nurbs, property, value);
    float_mode_leave(program_mode);
    if (!valid)
        nurbs_report(nurbs, GLU_INVALID_VALUE);
}

void gluGetNurbsProperty(GLUnurbs *nurbs, GLenum name, GLfloat *value) {
    const Property *property = find_property(nurbs, name);
    if (property)
        *value = *field_of(nurbs, property);
}

void gluLoadSamplingMatrices(GLUnurbs *nurbs, const GLfloat *modelview, const GLfloat *projection,
                             const GLint *viewport) {
    memcpy(nurbs->view.modelview, modelview, sizeof nurbs->view.modelview);
    memcpy(nurbs->view.projection, projection, sizeof nurbs->view.projection);
    memcpy(nurbs->view.viewport, viewport, sizeof nurbs->view.viewport);
}

void gluNurbsCallback(GLUnurbs *nurbs, GLenum which, _GLUfuncptr callback) {
    if (which == GLU_NURBS_ERROR)
        nurbs->on_error = (void (*)(GLenum))callback;
    else if (which >= GLU_NURBS_BEGIN && which <= GLU_NURBS_END_DATA)
        nurbs->callbacks[which - GLU_NURBS_BEGIN] = callback;
    else
        nurbs_report(nurbs, GLU_INVALID_ENUM);
}

void gluNurbsCallbackData(GLUnurbs *nurbs, GLvoid *data) {
    nurbs->callback_data = data;
}

void gluNurbsCallbackDataEXT(GLUnurbs *nurbs, GLvoid *data) {
    gluNurbsCallbackData(nurbs, data);
}
