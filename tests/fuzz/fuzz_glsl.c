// GLSL of any bytes: it is refused with a reason, or gives IR that keeps the IR's rules.
#include "words.h"

#include "shader/glsl/glsl.h"
#include "shader/verify.h"

#include <string.h>

// clang-format off
static const char *const RULES[] = {
    "P$G void main() { $S $S w = gl_Position = g($V, f); }\f"
     "$G void main() { $S $S if ($B) discard; gl_FragColor = g($V, f); }",
    "G#version 120\n#define M(a, b) (a + b)\n"
     "struct S { vec4 v[2]; float f; }; uniform S u[2]; uniform sampler2D t[2]; varying vec4 w;\n"
     "const float K[] = float[](1, 2, 3); vec4 v; float f; int i; mat2 m; S s[2];\n"
     "vec4 g(vec4 v, inout float f) { $S if ($B) return $V; $S return v; }\n",
    "S;|$S $S|$S $S $S|$v = $V;|$f += $F;|i = $I;|if ($B) { $S }|if ($B) { $S } else { $S }|"
     "for (int i = 0; i < $I; i++) { $L $S $L }|do { $L $S } while ($B);|{ vec4 v = $V; $S }|"
     "s[$I + i] = u[i];|m *= mat2($V);",
    "L;|if ($B) break;|if ($B) { $S continue; }",
    "vv|s[i].v[i + $I]|v.wzyx",
    "ff|v[i + $I]|s[i].f|v.zx[i]|m[i][i]",
    "Vv|$v|w|gl_Color|u[i].v[i]|vec4($F)|vec4(m * $V.xy, $F, $I)|($V * $V)|M($V, $F)|"
     "($B ? $V : $V)|($v = $V)|"
     "texture2D(t[i], $V.xy)|normalize($V)|mix($V, $V, $F)|(gl_TextureMatrix[i] * $V)",
    "Ff|$f|1.5|K[i + $I]|($F / $F)|dot($V, $V)|atan($F, $F)|$V[i]|$f++|(-$F)|"
     "gl_LightSource[i].spotCutoff",
    "Ii|2|int($F)|($I / $I)|($I - $I)|(++i)",
    "Btrue|($F < $F)|($I == $I)|($B && $B)|($B ^^ $B)|(!$B)|any(lessThan($V, $V))|(s[0] != u[i])",
};
// clang-format on

// The text's units have \f between them, and are vertex and fragment shaders by turns.
static size_t compile_units(const char *text, size_t length, GlslUnit **units, size_t most) {
    size_t count = 0;
    for (const char *end = text + length; text < end && count < most; text++) {
        const char *start = text;
        while (text < end && *text != '\f')
            text++;
        units[count] = glsl_compile(count % SHADER_KINDS, start, text - start);
        count++;
    }
    return count;
}

static void check_link(GlslUnit *const *units, size_t count) {
    GlslProgram *program = glsl_link(units, count, (GlslBinding[]){{"a", 0}, {"b", 14}}, 2);
    require(program->is_valid == !strstr(program->log, "error: "));
    for (int kind = 0; kind < SHADER_KINDS; kind++)
        require(!ir_fault(&program->shaders[kind], program->value_count));
    for (uint32_t i = 0; i < program->uniform_count; i++) {
        const GlslUniform *uniform = &program->uniforms[i];
        require(uniform->offset + uniform->length * uniform->stride <= program->value_count);
        for (int kind = 0; kind < SHADER_KINDS; kind++)
            require(uniform->first_sampler[kind] < 0 ||
                    uniform->first_sampler[kind] + uniform->length <= MAX_SHADER_SAMPLERS);
    }
    glsl_program_destroy(program);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static char text[MAX_FUZZ_TEXT];
    size_t length = take_text(&(Input){data, data + size}, RULES, text);
    GlslUnit *units[4];
    size_t count = compile_units(text, length, units, COUNT_OF(units));
    for (size_t i = 0; i < count; i++) {
        require(glsl_unit_is_valid(units[i]) == !strstr(glsl_unit_log(units[i]), "error: "));
        check_link(&units[i], 1);
    }
    check_link(units, count);
    while (count > 0)
        glsl_unit_release(units[--count]);
    return 0;
}
