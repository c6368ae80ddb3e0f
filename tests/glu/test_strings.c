// GLU's version, extension and error strings.
#include "geometry.h"

static bool lists(const char *extensions, const char *name) {
    return gluCheckExtension((const GLubyte *)name, (const GLubyte *)extensions);
}

static void version_and_extensions(void **state) {
    (void)state;
    assert_string_equal((const char *)gluGetString(GLU_VERSION), "1.3");
    assert_true(lists((const char *)gluGetString(GLU_EXTENSIONS), "GLU_EXT_nurbs_tessellator"));
    assert_null(gluGetString(GL_VERSION));
}

static void extensions_match_as_whole_words(void **state) {
    (void)state;
    assert_true(lists(" GL_a_b  GL_a ", "GL_a"));
    assert_false(lists("GL_a_b xGL_a", "GL_a"));
    assert_false(lists(" GL_a", ""));
    assert_false(lists(NULL, "GL_a"));
}

static void every_error_has_a_string(void **state) {
    (void)state;
    const GLenum ranges[][2] = {{GL_INVALID_ENUM, GL_OUT_OF_MEMORY},
                                {GLU_INVALID_ENUM, GLU_INVALID_OPERATION},
                                {GLU_TESS_ERROR1, GLU_TESS_ERROR8},
                                {GLU_NURBS_ERROR1, GLU_NURBS_ERROR37}};
    for (size_t i = 0; i < COUNT_OF(ranges); i++)
        for (GLenum error = ranges[i][0]; error <= ranges[i][1]; error++)
            assert_non_null(gluErrorString(error));
    assert_string_equal((const char *)gluErrorString(GL_NO_ERROR), "no error");
    assert_null(gluErrorString(1));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(version_and_extensions),
        cmocka_unit_test(extensions_match_as_whole_words),
        cmocka_unit_test(every_error_has_a_string),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
