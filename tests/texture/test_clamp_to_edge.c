// KILNGL_CLAMP_TO_EDGE, for games that were written where GL_CLAMP never showed the border.
#include "textures.h"

#include <stdlib.h>

static void gl_clamp_leaves_the_border_out(void **state) {
    (void)state;
    glEnable(GL_TEXTURE_2D);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP);
    define_solid(GL_TEXTURE_2D, 0, GL_RGBA, 2, 2, RED);
    assert_int_equal(sample(0, 0.5f, 0), RED);
    GLint wrap;
    glGetTexParameteriv(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, &wrap);
    assert_int_equal(wrap, GL_CLAMP);
}

int main(void) {
    setenv("KILNGL_CLAMP_TO_EDGE", "1", 1);
    const struct CMUnitTest tests[] = {GL_TEST(gl_clamp_leaves_the_border_out)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
