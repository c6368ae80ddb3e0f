// What the linker makes of attributes, uniforms, varyings and several units.
#include "sources.h"

#include <string.h>

#define POSITION "void main() { gl_Position = vec4(0); }"

static int location_of(const GlslProgram *program, const char *name) {
    for (uint32_t i = 0; i < program->attribute_count; i++)
        if (strcmp(program->attributes[i].name, name) == 0)
            return program->attributes[i].location;
    return -2;
}

static void attributes_take_free_locations(void **state) {
    (void)state;
    const char *source = "attribute vec4 a, unused, b; attribute mat3 m;"
                         "void main() { gl_Position = gl_Vertex + a + b + m[2].xyzz; }";
    const GlslProgram *program =
        link_with_bindings(source, NULL, (GlslBinding[]){{"b", 9}, {"b", 2}}, 2);
    assert_int_equal(program->attribute_count, 4);
    assert_int_equal(location_of(program, "gl_Vertex"), -1);
    assert_int_equal(location_of(program, "a"), 1);
    assert_int_equal(location_of(program, "b"), 2);
    assert_int_equal(location_of(program, "m"), 3);
    Invocation result =
        run_stage(program, VERTEX_SHADER, (Invocation){.inputs[PORT_GENERIC + 5] = {1, 2, 3, 4}});
    assert_floats(result.outputs[PORT_POSITION], 1, 2, 3, 3);
    assert_non_null(
        strstr(link_with_bindings(source, NULL, &(GlslBinding){"m", 14}, 1)->log, "does not fit"));
    assert_int_equal(
        location_of(link_sources("attribute vec4 a; void main() { gl_Position = a; }", NULL), "a"),
        0);
}

static void uniforms_are_flattened_and_shared(void **state) {
    (void)state;
    const GlslProgram *program = link_sources(
        GLSL_120 "uniform mat2x3 m[9]; uniform float unused, kept = 1; uniform sampler2D b;"
                 "void main() { gl_Position = m[3][0].xyzz + gl_LightSource[2].position + "
                 "texture2D(b, vec2(0)); }",
        GLSL_120 "struct S { bool on; ivec2 at[2]; }; uniform S s[2] = S[](S(false, "
                 "ivec2[](ivec2(0), ivec2(0))), S(true, ivec2[](ivec2(1, 2), ivec2(3, 4))));"
                 "uniform sampler2D a[2], b; void main() { gl_FragColor = texture2D(a[1], "
                 "s[1].at[0]) + texture2D(b, vec2(0)); }");
    assert_int_equal(program->uniform_count, 9);
    const GlslUniform *m = find_uniform(program, "m"), *at = find_uniform(program, "s[1].at");
    assert_true(m->is_array && m->length == 4 && m->stride == 6 && m->shape.columns == 2 &&
                m->shape.rows == 3);
    assert_int_equal(at->shape.base, GLSL_INT);
    assert_floats(program->initial_values + at->offset, 1, 2, 3, 4);
    assert_non_null(find_uniform(program, "gl_LightSource[2].position"));
    assert_memory_equal(find_uniform(program, "a")->first_sampler, ((int[]){-1, 0}),
                        2 * sizeof(int));
    assert_memory_equal(find_uniform(program, "b")->first_sampler, ((int[]){0, 2}),
                        2 * sizeof(int));
}

static void only_varyings_that_are_read_are_packed(void **state) {
    (void)state;
    const GlslProgram *program =
        link_sources("varying vec3 a, unread; varying mat2 b; void main() { gl_Position = vec4(0); "
                     "gl_TexCoord[2].y = 1.;"
                     "a = vec3(1, 2, 3); unread = a; b = mat2(4, 5, 6, 7); }",
                     "varying vec3 a, unread; varying mat2 b; void main() { gl_FragData[1] = "
                     "vec4(b[1], a.zx); }");
    Invocation vertex = run_stage(program, VERTEX_SHADER, (Invocation){0}), fragment = {0};
    assert_int_equal(vertex.written,
                     bit_at(PORT_POSITION) | bit_at(PORT_TEXCOORD + 2) | bit_at(PORT_GENERIC));
    memcpy(fragment.inputs, vertex.outputs, sizeof fragment.inputs);
    fragment = run_stage(program, FRAGMENT_SHADER, fragment);
    assert_int_equal(fragment.written, bit_at(PORT_FRAG_DATA + 1));
    assert_floats(fragment.outputs[PORT_FRAG_DATA + 1], 6, 7, 3, 1);
}

// As in Mesa. It is what is left when a student takes the lighting out of two shaders.
static void an_unwritten_varying_may_be_read_to_no_effect(void **state) {
    (void)state;
    const char *vertex = "uniform vec3 n; varying float f; void main() { gl_Position.x = f = 7.; }";
#define UNLIT "varying vec3 n; varying float f; void main() { vec3 m = n; m = normalize(m);"
    assert_link_refused(vertex, UNLIT "gl_FragColor = vec4(m, f); }", "the varying `n'");
    const GlslProgram *program = link_sources(vertex, UNLIT "gl_FragColor = vec4(f); }");
    Invocation passed = run_stage(program, VERTEX_SHADER, (Invocation){0});
    memcpy(passed.inputs, passed.outputs, sizeof passed.inputs);
    assert_floats(run_stage(program, FRAGMENT_SHADER, passed).outputs[PORT_FRAG_COLOR], 7, 7, 7, 7);
}

static void units_share_globals_and_functions(void **state) {
    (void)state;
    assert_floats(
        fragment_color("struct S { float f; }; float g, a[]; float h = g + 1.; float get(S s);"
                       "void main() { a[1] = 7.; gl_FragColor = vec4(g, h, get(S(3.)), a[0]); }\f"
                       "struct S { float f; }; float g = 4., a[3]; float get(S s) { a[0] = a[1]; "
                       "return s.f; }"),
        4, 5, 3, 7);
}

static const char *reading_varyings(int count) {
    return format_text(
        "varying float v[%d]; void main() { gl_FragColor = vec4(v[int(gl_Color)]); }", count);
}

static void limits_are_exact(void **state) {
    (void)state;
    assert_true(link_sources(NULL, reading_varyings(MAX_VARYING_FLOATS))->is_valid);
    assert_link_refused(NULL, reading_varyings(MAX_VARYING_FLOATS + 1), "more than 128 floats");
#define UNIFORMS(count)                                                                            \
    "uniform float u[" #count "]; void main() { gl_FragColor = vec4(u[int(gl_Color)]); }"
    assert_true(link_sources(NULL, UNIFORMS(16384))->is_valid);
    assert_link_refused(NULL, UNIFORMS(16385), "more than 16384 uniform components");
#define SAMPLERS(last)                                                                             \
    "uniform sampler1D s[20]; void main() { gl_FragColor = texture1D(s[" #last "], 0.); }"
    assert_true(link_sources(NULL, SAMPLERS(15))->is_valid);
    assert_link_refused(NULL, SAMPLERS(16), "more than 16 samplers");
    assert_link_refused(
        "attribute mat4 a, b, c, d; void main() { gl_Position = a * b * c * d * gl_Vertex; }", NULL,
        "no room for the attribute `d'");
}

static void disagreements_are_named(void **state) {
    (void)state;
    const char *reads = "varying vec4 v; void main() { gl_FragColor = v; }";
    assert_link_refused("void main() {}", NULL, "does not write gl_Position");
    assert_link_refused(POSITION, reads, "varying `v', which the vertex shader does not write");
    assert_link_refused("varying vec3 v;" POSITION, reads,
                        "`v' is declared with two different types, vec3 and vec4");
    assert_link_refused("uniform int u;" POSITION, "uniform bool u; void main() {}",
                        "int and bool");
    assert_link_refused("float g = 1.;\ffloat g = 2.;" POSITION, NULL, "two initializers");
    assert_link_refused("float a[2];\ffloat a[]; void f() { a[2]; }" POSITION, NULL,
                        "is indexed with 2");
    assert_link_refused(POSITION "\f" POSITION, NULL, "`main' is defined in two vertex shaders");
    assert_link_refused("void f(out int i) {}\fvoid f(int i); void main() { f(1); }", NULL,
                        "differs from its definition");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(attributes_take_free_locations),
        cmocka_unit_test(uniforms_are_flattened_and_shared),
        cmocka_unit_test(only_varyings_that_are_read_are_packed),
        cmocka_unit_test(an_unwritten_varying_may_be_read_to_no_effect),
        cmocka_unit_test(units_share_globals_and_functions),
        cmocka_unit_test(limits_are_exact),
        cmocka_unit_test(disagreements_are_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
