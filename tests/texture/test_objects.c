// Texture objects: names, parameters, sharing, and changes made while draws are queued.
#include "textures.h"

static int parameter(GLenum target, GLenum pname) {
    GLint value = -1;
    glGetTexParameteriv(target, pname, &value);
    return value;
}

static void a_name_becomes_a_texture_of_one_target(void **state) {
    (void)state;
    GLuint name;
    glGenTextures(1, &name);
    assert_false(glIsTexture(name));
    glBindTexture(GL_TEXTURE_3D, name);
    assert_true(glIsTexture(name));
    glBindTexture(GL_TEXTURE_2D, name);
    assert_gl_error(GL_INVALID_OPERATION);
    assert_int_equal(integer_state(GL_TEXTURE_BINDING_2D), 0);
    glDeleteTextures(1, &name);
    assert_int_equal(integer_state(GL_TEXTURE_BINDING_3D), 0);
    glBindTexture(GL_TEXTURE_2D, 0xfffffff0);
    assert_true(glIsTexture(0xfffffff0));
    glGenTextures(-1, &name);
    assert_gl_error(GL_INVALID_VALUE);
}

static void parameters_start_as_specified(void **state) {
    (void)state;
    static const GLint INITIAL[][2] = {
        {GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_LINEAR},
        {GL_TEXTURE_MAG_FILTER, GL_LINEAR},
        {GL_TEXTURE_WRAP_R, GL_REPEAT},
        {GL_TEXTURE_MIN_LOD, -1000},
        {GL_TEXTURE_MAX_LOD, 1000},
        {GL_TEXTURE_BASE_LEVEL, 0},
        {GL_TEXTURE_MAX_LEVEL, 1000},
        {GL_TEXTURE_LOD_BIAS, 0},
        {GL_DEPTH_TEXTURE_MODE, GL_LUMINANCE},
        {GL_TEXTURE_COMPARE_MODE, GL_NONE},
        {GL_TEXTURE_COMPARE_FUNC, GL_LEQUAL},
        {GL_GENERATE_MIPMAP, GL_FALSE},
        {GL_TEXTURE_MAX_ANISOTROPY_EXT, 1},
        {GL_TEXTURE_RESIDENT, GL_TRUE},
    };
    for (size_t i = 0; i < COUNT_OF(INITIAL); i++)
        assert_int_equal(parameter(GL_TEXTURE_2D, INITIAL[i][0]), INITIAL[i][1]);
    assert_int_equal(parameter(GL_TEXTURE_RECTANGLE, GL_TEXTURE_MIN_FILTER), GL_LINEAR);
    assert_int_equal(parameter(GL_TEXTURE_RECTANGLE, GL_TEXTURE_WRAP_S), GL_CLAMP_TO_EDGE);
}

static void bad_parameters_change_nothing(void **state) {
    (void)state;
    static const GLint CASES[][4] = {
        {GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_LINEAR_MIPMAP_LINEAR, GL_INVALID_ENUM},
        {GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_NONE, GL_INVALID_ENUM},
        {GL_TEXTURE_2D, GL_TEXTURE_BASE_LEVEL, -1, GL_INVALID_VALUE},
        {GL_TEXTURE_2D, GL_TEXTURE_MAX_ANISOTROPY_EXT, 0, GL_INVALID_VALUE},
        {GL_TEXTURE_2D, GL_TEXTURE_RESIDENT, 0, GL_INVALID_ENUM},
        {GL_TEXTURE_RECTANGLE, GL_TEXTURE_WRAP_T, GL_REPEAT, GL_INVALID_ENUM},
        {GL_TEXTURE_RECTANGLE, GL_TEXTURE_MIN_FILTER, GL_NEAREST_MIPMAP_NEAREST, GL_INVALID_ENUM},
    };
    for (size_t i = 0; i < COUNT_OF(CASES); i++) {
        int before = parameter(CASES[i][0], CASES[i][1]);
        glTexParameteri(CASES[i][0], CASES[i][1], CASES[i][2]);
        assert_gl_error(CASES[i][3]);
        assert_int_equal(parameter(CASES[i][0], CASES[i][1]), before);
    }
}

static void priorities_are_clamped_and_all_is_resident(void **state) {
    (void)state;
    GLuint names[] = {new_texture(GL_TEXTURE_2D), 77};
    glPrioritizeTextures(2, names, (GLfloat[]){-3, 0.5f});
    GLfloat priority = 1;
    glGetTexParameterfv(GL_TEXTURE_2D, GL_TEXTURE_PRIORITY, &priority);
    assert_true(priority == 0);
    GLboolean residences[2];
    assert_true(glAreTexturesResident(1, names, residences));
    assert_false(glAreTexturesResident(2, names, residences));
    assert_gl_error(GL_INVALID_VALUE);
}

static void pop_restores_bindings_and_parameters(void **state) {
    (void)state;
    GLuint kept = new_texture(GL_TEXTURE_2D), deleted = new_texture(GL_TEXTURE_1D);
    glPushAttrib(GL_TEXTURE_BIT);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP);
    new_texture(GL_TEXTURE_2D);
    glDeleteTextures(1, &deleted);
    glActiveTexture(GL_TEXTURE7);
    glPopAttrib();
    assert_int_equal(integer_state(GL_ACTIVE_TEXTURE), GL_TEXTURE0);
    assert_int_equal(integer_state(GL_TEXTURE_BINDING_2D), kept);
    assert_int_equal(parameter(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S), GL_REPEAT);
    assert_int_equal(integer_state(GL_TEXTURE_BINDING_1D), 0);
}

static void queued_draws_keep_the_texels_they_were_given(void **state) {
    (void)state;
    GLuint name = new_texture(GL_TEXTURE_2D);
    define_solid(GL_TEXTURE_2D, 0, GL_RGBA, 2, 1, RED);
    draw_texel(0, 0, 0, 0);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, PACKED_RGBA, &(uint32_t){GREEN});
    draw_texel(1, 0, 0, 0);
    draw_texel(2, 0.75f, 0, 0);
    define_solid(GL_TEXTURE_2D, 0, GL_RGBA, 2, 1, BLUE);
    draw_texel(3, 0, 0, 0);
    glDeleteTextures(1, &name);
    draw_texel(4, 0, 0, 0);
    static const uint32_t EXPECTED[] = {RED, GREEN, RED, BLUE, WHITE};
    for (int x = 0; x < 5; x++)
        assert_pixel(x, 0, EXPECTED[x]);
}

static void a_large_texture_changes_between_draws(void **state) {
    (void)state;
    new_texture(GL_TEXTURE_2D);
    glTexImage2D(GL_TEXTURE_2D, 0, GL_RGB, 1024, 1024, 0, PACKED_RGBA, NULL);
    draw_texel(0, 0, 0, 0);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, 1, 1, PACKED_RGBA, &(uint32_t){GREEN});
    draw_texel(1, 0, 0, 0);
    assert_pixel(0, 0, 0x000000ff);
    assert_pixel(1, 0, GREEN);
}

static void another_context_sees_changes_and_outlives_deletion(void **state) {
    GLuint name = new_texture(GL_TEXTURE_2D);
    define_solid(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, RED);
    assert_int_equal(sample(0, 0, 0), RED);

    Fixture other = fixture_open(1, 1, FIXTURE_CONFIG, *state);
    glBindTexture(GL_TEXTURE_2D, name);
    define_solid(GL_TEXTURE_2D, 0, GL_RGBA, 1, 1, GREEN);
    glDeleteTextures(1, &name);
    fixture_close(&other);

    fixture_make_current(*state);
    assert_false(glIsTexture(name));
    assert_int_equal(sample(0, 0, 0), GREEN);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        GL_TEST(a_name_becomes_a_texture_of_one_target),
        GL_TEST(parameters_start_as_specified),
        GL_TEST(bad_parameters_change_nothing),
        GL_TEST(priorities_are_clamped_and_all_is_resident),
        GL_TEST(pop_restores_bindings_and_parameters),
        GL_TEST(queued_draws_keep_the_texels_they_were_given),
        GL_TEST(a_large_texture_changes_between_draws),
        GL_TEST(another_context_sees_changes_and_outlives_deletion),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
