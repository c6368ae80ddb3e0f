// Every state variable can be queried, starts at its specified value, and is restored by its own
// attribute groups and by no others.
#include "checks.h"
#include "variables.h"

#define UNWRITTEN (-77.0f)
enum { MAX_VALUES = 17 };

static const GLenum TEXTURE_TARGETS[] = {GL_TEXTURE_1D, GL_TEXTURE_2D, GL_TEXTURE_3D,
                                         GL_TEXTURE_CUBE_MAP, GL_TEXTURE_RECTANGLE};

static void read_clip_plane(GLenum plane, float *values) {
    GLdouble equation[4];
    glGetClipPlane(plane, equation);
    for (int i = 0; i < 4; i++)
        values[i] = equation[i];
}

static float read_pointer(GLenum pname) {
    void *pointer = &pointer;
    glGetPointerv(pname, &pointer);
    return pointer != NULL;
}

// Whatever the pixel storage modes have been changed to, this byte is part of the pattern.
static float read_stipple(void) {
    GLubyte pattern[256] = {0};
    GLint buffer = get_integer(GL_PIXEL_PACK_BUFFER_BINDING);
    glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);
    glGetPolygonStipple(pattern);
    glBindBuffer(GL_PIXEL_PACK_BUFFER, buffer);
    return pattern[64];
}

static void read_variable(const Variable *v, float *values) {
    for (int i = 0; i < MAX_VALUES; i++)
        values[i] = UNWRITTEN;
    GLint buffer = get_integer(GL_PIXEL_PACK_BUFFER_BINDING);
    switch (v->access) {
    case POINTER: values[0] = read_pointer(v->pname); break;
    case STIPPLE: values[0] = read_stipple(); break;
    case CLIP_PLANE: read_clip_plane(v->pname, values); break;
    case GENERIC: glGetVertexAttribfv(v->target, v->pname, values); break;
    case LIGHT: glGetLightfv(v->target, v->pname, values); break;
    case MATERIAL: glGetMaterialfv(v->target, v->pname, values); break;
    case TEX_ENV: glGetTexEnvfv(v->target, v->pname, values); break;
    case TEX_GEN: glGetTexGenfv(v->target, v->pname, values); break;
    case TEX_PARAMETER: glGetTexParameterfv(v->target, v->pname, values); break;
    case TEX_LEVEL: glGetTexLevelParameterfv(v->target, 0, v->pname, values); break;
    case MAP: glGetMapfv(v->target, v->pname, values); break;
    case COLOR_TABLE: glGetColorTableParameterfv(v->target, v->pname, values); break;
    case CONVOLUTION: glGetConvolutionParameterfv(v->target, v->pname, values); break;
    case HISTOGRAM: glGetHistogramParameterfv(v->target, v->pname, values); break;
    case MINMAX: glGetMinmaxParameterfv(v->target, v->pname, values); break;
    case PIXEL_MAP:
        glBindBuffer(GL_PIXEL_PACK_BUFFER, 0);
        glGetPixelMapfv(v->pname, values);
        glBindBuffer(GL_PIXEL_PACK_BUFFER, buffer);
        break;
    default: glGetFloatv(v->pname, values);
    }
    if (glGetError() != GL_NO_ERROR)
        fail_msg("%s cannot be queried", v->name);
}

static bool is_initial(const Variable *v) {
    float values[MAX_VALUES];
    read_variable(v, values);
    for (int i = 0; i < v->count; i++) {
        float initial = v->initial[i];
        if (v->access == LIMIT ? values[i] < initial : values[i] != initial)
            return false;
    }
    return values[v->count] == UNWRITTEN;
}

static void change_variable(const Variable *v) {
    const float other[4] = {v->other, v->other, v->other, v->other};
    if (v->other == 0 && v->access != ENABLE)
        return;
    switch (v->access) {
    case ENABLE: (v->other ? glEnable : glDisable)(v->pname); break;
    case CLIENT_ENABLE: glEnableClientState(v->pname); break;
    case STORE: glPixelStoref(v->pname, v->other); break;
    case TRANSFER: glPixelTransferf(v->pname, v->other); break;
    case HINT: glHint(v->pname, v->other); break;
    case FOG: glFogfv(v->pname, other); break;
    case POINT: glPointParameterfv(v->pname, other); break;
    case LIGHT_MODEL: glLightModelfv(v->pname, other); break;
    case LIGHT: glLightfv(v->target, v->pname, other); break;
    case MATERIAL: glMaterialfv(v->target, v->pname, other); break;
    case CLIP_PLANE: glClipPlane(v->pname, (GLdouble[]){0, 0, 0, v->other}); break;
    case TEX_ENV: glTexEnvfv(v->target, v->pname, other); break;
    case TEX_GEN: glTexGenfv(v->target, v->pname, other); break;
    case TEX_PARAMETER: glTexParameterfv(v->target, v->pname, other); break;
    case PIXEL_MAP: glPixelMapfv(v->pname, 2, other); break;
    case COLOR_TABLE: glColorTableParameterfv(v->target, v->pname, other); break;
    case CONVOLUTION: glConvolutionParameterfv(v->target, v->pname, other); break;
    default: fail_msg("%s has no setter", v->name);
    }
}

static void change_vertex_state(void) {
    glColor4f(0.5f, 0.5f, 0.5f, 0.5f);
    glSecondaryColor3f(1, 1, 1);
    glIndexi(2);
    glNormal3f(1, 0, 0);
    glFogCoordf(3);
    glEdgeFlag(GL_FALSE);
    glMultiTexCoord2f(GL_TEXTURE0, 1, 1);
    glMultiTexCoord2f(GL_TEXTURE1, 1, 1);
    glRasterPos3f(0.5f, 0.5f, 0.5f);
    glRasterPos2f(50, 50);
    glMapGrid1f(2, 1, 2);
    glMapGrid2f(2, 1, 2, 2, 1, 2);
    static GLuint hits[4];
    static GLfloat feedback[4];
    glSelectBuffer(COUNT_OF(hits), hits);
    glFeedbackBuffer(COUNT_OF(feedback), GL_3D, feedback);
}

static void change_arrays(void) {
    const void *offset = (void *)8;
    glBindBuffer(GL_ARRAY_BUFFER, 1);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, 2);
    glVertexPointer(2, GL_DOUBLE, 64, offset);
    glNormalPointer(GL_DOUBLE, 64, offset);
    glFogCoordPointer(GL_DOUBLE, 64, offset);
    glColorPointer(3, GL_DOUBLE, 64, offset);
    glSecondaryColorPointer(3, GL_DOUBLE, 64, offset);
    glIndexPointer(GL_DOUBLE, 64, offset);
    glTexCoordPointer(2, GL_DOUBLE, 64, offset);
    glEdgeFlagPointer(64, offset);
    for (GLuint index = 0; index < 16; index++) {
        glVertexAttribPointer(index, 2, GL_SHORT, GL_TRUE, 64, offset);
        glVertexAttribDivisorARB(index, 2);
        glEnableVertexAttribArray(index);
    }
}

static void change_fixed_function_state(void) {
    glViewport(1, 2, 3, 4);
    glDepthRange(0.25, 0.5);
    glShadeModel(GL_FLAT);
    glColorMaterial(GL_BACK, GL_EMISSION);
    glPointSize(2);
    glLineWidth(2);
    glLineStipple(2, 0x1234);
    glCullFace(GL_FRONT);
    glFrontFace(GL_CW);
    glPolygonMode(GL_FRONT_AND_BACK, GL_LINE);
    glPolygonOffset(1, 1);
    glPolygonStipple((GLubyte[256]){0});
    glSampleCoverage(0.5f, GL_TRUE);
    glScissor(1, 2, 3, 4);
    glAlphaFunc(GL_LESS, 0.5f);
    glActiveStencilFaceEXT(GL_BACK);
    glStencilFunc(GL_LESS, 1, 1);
    glStencilOp(GL_INCR, GL_INCR, GL_INCR);
    glStencilMask(1);
    glDepthFunc(GL_GREATER);
    glBlendFunc(GL_SRC_ALPHA, GL_SRC_ALPHA);
    glBlendEquation(GL_MIN);
    glBlendColor(1, 1, 1, 1);
    glLogicOp(GL_XOR);
    glDrawBuffer(GL_NONE);
    glReadBuffer(GL_FRONT_LEFT);
    glIndexMask(1);
    glColorMask(0, 0, 0, 0);
    glDepthMask(GL_FALSE);
    glClearColor(1, 1, 1, 1);
    glClearIndex(1);
    glClearDepth(0);
    glClearStencil(1);
    glClearAccum(1, 1, 1, 1);
    glPixelZoom(2, 2);
    glListBase(1);
    glBindRenderbufferEXT(GL_RENDERBUFFER, 1);
}

static void change_matrix(GLenum mode) {
    glMatrixMode(mode);
    glPushMatrix();
    glTranslatef(0.125f, 0, 0);
}

static void change_state_of_2_1(void) {
    GLuint program = glCreateProgram(), array_object;
    glLinkProgram(program);
    glUseProgram(program);
    glGenVertexArrays(1, &array_object);
    glBindVertexArray(array_object);
    glVertexAttrib1f(1, 2);
    glStencilFuncSeparate(GL_BACK, GL_LESS, 1, 1);
    glStencilOpSeparate(GL_BACK, GL_INCR, GL_INCR, GL_INCR);
    glStencilMaskSeparate(GL_BACK, 1);
    glProvokingVertexEXT(GL_FIRST_VERTEX_CONVENTION);
    glPrimitiveRestartIndexNV(1);
    glBindBuffer(GL_COPY_READ_BUFFER, 5);
    glBindBuffer(GL_COPY_WRITE_BUFFER, 6);
    glDebugMessageCallback(NULL, TEXTURE_TARGETS);
}

// Units 0 and 1 both change, so a query sees a change whichever is active after a pop.
static void change_everything(void) {
    change_vertex_state();
    change_fixed_function_state();
    change_state_of_2_1();
    for (int unit = 0; unit < 2; unit++) {
        glActiveTexture(GL_TEXTURE0 + unit);
        glClientActiveTexture(GL_TEXTURE0 + unit);
        change_arrays();
        change_matrix(GL_TEXTURE);
        for (size_t i = 0; i < COUNT_OF(TEXTURE_TARGETS); i++)
            glBindTexture(TEXTURE_TARGETS[i], 0);
        for (size_t i = 0; i < VARIABLE_COUNT; i++)
            change_variable(&VARIABLES[i]);
        for (size_t i = 0; i < COUNT_OF(TEXTURE_TARGETS); i++)
            glBindTexture(TEXTURE_TARGETS[i], 1 + i);
        for (size_t i = 0; i < VARIABLE_COUNT; i++)
            change_variable(&VARIABLES[i]);
    }
    change_matrix(GL_MODELVIEW);
    change_matrix(GL_PROJECTION);
    change_matrix(GL_COLOR);
    glLockArraysEXT(1, 2);
    glBindBuffer(GL_PIXEL_PACK_BUFFER, 3);
    glBindBuffer(GL_PIXEL_UNPACK_BUFFER, 4);
    assert_gl_error(GL_NO_ERROR);
}

static bool is_changed_by_test(const Variable *v) {
    return v->other != 0 || v->access == GET || v->access == ENABLE || v->access == POINTER ||
           v->access == STIPPLE || v->access == GENERIC;
}

static void each_has_its_initial_value(void **state) {
    (void)state;
    int wrong = 0;
    for (size_t i = 0; i < VARIABLE_COUNT; i++) {
        if (!is_initial(&VARIABLES[i])) {
            print_error("%s\n", VARIABLES[i].name);
            wrong++;
        }
    }
    assert_int_equal(wrong, 0);
}

static void each_type_of_query_agrees(void **state) {
    (void)state;
    for (const Variable *v = VARIABLES; v < VARIABLES + VARIABLE_COUNT; v++) {
        if (v->access > CLIENT_ENABLE || v->access == LIMIT)
            continue;
        GLdouble doubles[16];
        GLboolean booleans[16];
        GLint integers[16];
        glGetDoublev(v->pname, doubles);
        glGetBooleanv(v->pname, booleans);
        glGetIntegerv(v->pname, integers);
        for (int i = 0; i < v->count; i++) {
            bool is_set = v->initial[i] != 0;
            if (doubles[i] != v->initial[i] || booleans[i] != is_set || !integers[i] == is_set)
                fail_msg("%s", v->name);
        }
        if (v->access >= ENABLE)
            assert_int_equal(glIsEnabled(v->pname), v->initial[0]);
    }
}

static int count_wrongly_restored(uint64_t groups) {
    Fixture fixture = fixture_open(FIXTURE_SIZE, FIXTURE_SIZE, FIXTURE_CONFIG, NULL);
    glPushAttrib(groups);
    glPushClientAttrib(groups >> 32);
    change_everything();
    glPopClientAttrib();
    glPopAttrib();
    int wrong = 0;
    for (const Variable *v = VARIABLES; v < VARIABLES + VARIABLE_COUNT; v++) {
        bool should_be_initial = v->groups & groups || !is_changed_by_test(v);
        if (is_initial(v) != should_be_initial) {
            print_error("%s is %srestored by %#llx\n", v->name, should_be_initial ? "not " : "",
                        (unsigned long long)groups);
            wrong++;
        }
    }
    fixture_close(&fixture);
    return wrong;
}

static void each_is_restored_by_its_groups_alone(void **state) {
    (void)state;
    int wrong = count_wrongly_restored(0) + count_wrongly_restored(UINT64_MAX);
    for (int bit = 0; bit < 34; bit++)
        wrong += count_wrongly_restored(1ull << bit);
    assert_int_equal(wrong, 0);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(each_has_its_initial_value),
        GL_TEST(each_type_of_query_agrees),
        cmocka_unit_test(each_is_restored_by_its_groups_alone),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
