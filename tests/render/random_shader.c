// Random GLSL programs, grown from a grammar. No result is undefined, NaN or infinite.
#include "random_choices.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// In a production, $ and a letter stand for a random production of that letter's rule. `leaves` are
// for when the text is nested deeply enough. Productions are separated by |, so || is not used.
typedef struct {
    char letter;
    const char *leaves, *branches;
} Rule;

static const Rule RULES[] = {
    {'n', "0|1|2|3", NULL},
    {'c', "x|y|z|w", NULL},
    {'K', "0.0|1.0|(-1.0)|2.0|0.5|0.25|0.3|1.7|(-0.6)|3.0", NULL},
    {'f', "f$n|f$n|v$n.$c|a[$n]|a[$I]|v$n[$I]", NULL}, // can be assigned to
    {'I', "$n|index(float(i))|index(f$n * 2.0)|index(v$n.$c + 1.0)|count", NULL},
    {'F', "$K|$f|$f|$f|v$n.$c|u[$n].$c|u[$I].$c|float(i)",
     "($F + $F)|($F - $F)|($F * $F)|($F * $F + $F)|($F - $F * $F)|(-$F)|($F / (1.0 + abs($F)))|"
     "($F / 4.0)|min($F, $F)|max($F, $F)|abs($F)|floor($F)|fract($F)|sign($F)|float(int($F))|"
     "sqrt(abs($F))|inversesqrt(0.5 + abs($F))|exp2(min($F, 2.0))|log2(0.5 + abs($F))|sin($F)|"
     "cos($F)|atan($F)|pow(0.2 + abs($f), clamp($F, -2.0, 2.0))|pow(abs($f), 2.0)|mod($F, 0.7)|"
     "mix($F, $F, $F)|step($F, $F)|smoothstep(-1.0, 2.0, $F)|clamp($F, 0.0, 1.0)|($B ? $F : $F)|"
     "float($B)|dot($V, $V)|dot($V.xyz, $V.xyz)|length($V.xy)|$V.$c|$H"},
    {'V', "v$n|v$n|v$n.$c$c$c$c|u[$n]|u[$I]|vec4($K)",
     "($V + $V)|($V * $V)|($V * $F - $V)|vec4($F, $F, $F, $K)|mix($V, $V, $F)|(turn * $V)|"
     "normalize(abs($V) + 0.1)|vec4(cross($V.xyz, $V.xyz), 1.0)|max($V, $F)|($B ? $V : $V)|$T"},
    {'B', "flag|(!flag)|true|false|($f < $K)|($f > $f)|(i == $n)",
     "($F < $F)|($F >= $F)|(floor($F) == floor($F))|(int($F) != $n)|($B && $B)|(!(!$B && !$B))|"
     "($B ^^ $B)|any(lessThan($V, $V))"},
    // Each assignment keeps its value small, so that no loop can make it overflow.
    {'S',
     "$f = clamp($F, -3.0, 3.0);|$f = sin($F);|v$n = clamp($V, -2.0, 2.0);|$f = $f;|"
     "v$n.yx = v$n.xy;|f$n = $K;|$f = min($f + 0.25, 3.0);",
     "$S $S|$S $S $S|if ($B) { $S }|if ($B) { $S } else { $S }|if ($B) { $S $R }|$D|"
     "for (int i = 0; i < 3; i++) { $L }|for (int i = 0; i < count; i++) { $L }|"
     "for (int i = $I; i < 5; i += 2) { $L }|for (int i = 0; i < 40; i++) { if (i > $I) break; $L "
     "}|"
     "{ int i = 0; do { i++; $L } while (i < 4 && $B); }"},
    {'L',
     "$S|$S if ($B) break; $S|if ($B) continue; $S|if ($B) { $S break; } else { $S }|"
     "if ($B) { if ($B) continue; $S } $S",
     NULL},
    // Only where all four pixels of a square are sure to run.
    {'Q',
     "$S|v$n = texture2D(mipmapped, $V.xy);|v$n = texture2D(mipmapped, v$n.xy, $K);|"
     "v$n = texture2DProj(mipmapped, vec3(v$n.xy, 2.0));|v$n = texture3D(solid, v$n.xyz);|"
     "v$n = textureCube(cube, v$n.xyz + vec3(0.01, 0.02, 0.04));|"
     "v$n = shadow2D(shadow, v$n.xyz);|f$n = clamp(dFdx($f) * 8.0, -3.0, 3.0);|"
     "f$n = clamp(dFdy($F), -3.0, 3.0);|v$n = min(fwidth(v$n), 2.0);",
     NULL},
};

static const char DECLARATIONS[] =
    "#version 120\n"
    "uniform vec4 u[4]; uniform mat4 turn; uniform int count; uniform bool flag;\n"
    "uniform sampler2D plain, mipmapped; uniform sampler3D solid; uniform samplerCube cube;\n"
    "uniform sampler2DShadow shadow;\n"
    "float f0 = 0.0, f1 = 0.5, f2 = 1.0, f3 = 0.0, a[4] = float[4](0.1, 0.2, 0.3, 0.4);\n"
    "vec4 v0, v1, v2, v3; int i = 1;\n"
    "int index(float x) { return int(clamp(x, 0.0, 3.0)); }\n";

typedef struct {
    char text[1 << 15];
    size_t length;
    // What differs from one place to another: calls, returns, discards and lookups.
    const char *helper, *leave, *discard, *lookup;
} Writer;

static void expand(Writer *writer, const char *text, int depth);

static void expand_one_of(Writer *writer, const char *productions, int depth) {
    int count = 1;
    for (const char *at = productions; *at; at++)
        count += *at == '|';
    for (int skipped = random_below(count); skipped > 0; skipped--)
        productions = strchr(productions, '|') + 1;
    expand(writer, productions, depth);
}

static void expand_letter(Writer *writer, char letter, int depth) {
    const char *varying = letter == 'H'   ? writer->helper
                          : letter == 'R' ? writer->leave
                          : letter == 'D' ? writer->discard
                          : letter == 'T' ? writer->lookup
                                          : NULL;
    if (varying) {
        expand_one_of(writer, varying, depth);
        return;
    }
    const Rule *rule = RULES;
    while (rule->letter != letter)
        rule++;
    bool has_room = writer->length < sizeof writer->text / 8;
    if (rule->branches && depth > 0 && has_room && !one_in(4))
        expand_one_of(writer, rule->branches, depth - 1);
    else // a statement's expressions start afresh
        expand_one_of(writer, rule->leaves, letter == 'S' ? 2 : rule->branches ? 0 : depth);
}

// Up to the end of the production.
static void expand(Writer *writer, const char *text, int depth) {
    for (; *text && *text != '|'; text++) {
        if (*text == '$')
            expand_letter(writer, *++text, depth);
        else if (writer->length + 1 < sizeof writer->text)
            writer->text[writer->length++] = *text;
    }
    writer->text[writer->length] = '\0';
}

static void write_start(Writer *writer, const char *lookup, const char *discard) {
    writer->length = 0;
    writer->lookup = lookup;
    writer->discard = discard;
    writer->helper = "$f";
    writer->leave = "return clamp($F, -3.0, 3.0);";
    expand(writer, DECLARATIONS, 0);
    expand(writer, "float helper(float x) { f3 = sin(x); $S\nreturn f$n; }\n", 2);
    writer->helper = "helper($F)";
}

static void write_vertex_shader(Writer *writer) {
    write_start(writer, "texture2DLod(mipmapped, $V.xy, $K)", "$S");
    expand(
        writer,
        "void finish() {\n gl_FrontColor = v0; gl_TexCoord[0] = v1; gl_TexCoord[1] = "
        "gl_MultiTexCoord1;\n"
        " gl_FrontSecondaryColor = v2 * 0.2; gl_BackColor = v3; gl_BackSecondaryColor = v0 * 0.1;\n"
        " gl_FogFragCoord = abs($f); gl_PointSize = 4.0 + $f;\n",
        0);
    expand_one_of(writer,
                  " gl_Position = ftransform();| gl_Position = ftransform() + 0.05 * v$n;|"
                  " gl_Position = ftransform(); gl_ClipVertex = gl_ModelViewMatrix * gl_Vertex;",
                  0);
    writer->leave = "finish(); return;";
    expand(writer,
           "\n}\nvoid main() {\n v0 = gl_Color; v1 = gl_MultiTexCoord0; v2 = vec4(gl_Normal, 1.0);"
           " v3 = gl_Vertex; f0 = gl_SecondaryColor.x;\n $S\n $S\n finish();\n}\n",
           3);
}

static void write_fragment_shader(Writer *writer) {
    write_start(writer, "texture2D(plain, $V.xy)", "$S|$S|if ($f < $K && $B) discard;");
    expand(writer,
           "void finish() {\n vec4 color = 0.5 + 0.2 * (v0 + v1 * v2 - v3) + 0.1 * vec4(f0, f1, "
           "f2, f3)"
           " + 0.1 * vec4(a[0], a[1], a[2], a[3]);\n",
           0);
    expand_one_of(writer,
                  " gl_FragColor = color;| gl_FragColor = color;| gl_FragData[0] = color; "
                  "gl_FragData[1] = $V;",
                  0);
    expand_one_of(writer, "||| gl_FragDepth = gl_FragCoord.z + 0.05 * $f;", 0);
    expand(writer,
           "\n}\nvoid main() {\n v0 = gl_Color; v1 = clamp(gl_TexCoord[0], -4.0, 4.0); v2 = "
           "clamp(gl_TexCoord[1], -4.0, 4.0);\n",
           0);
    expand_one_of(writer,
                  " v3 = gl_SecondaryColor.xyzx;| v3 = gl_FragCoord * vec4(0.02, 0.02, 1.0, 0.5);|"
                  " v3 = vec4(gl_FrontFacing, gl_FogFragCoord * 0.2, 0.0, 1.0);",
                  0);
    writer->leave = "";
    expand(writer, "\n $Q\n $Q\n $Q\n", 2);
    writer->leave = "finish(); return;";
    expand(writer, " $S\n $S\n finish();\n}\n", 3);
}

static void attach(GLuint program, GLenum type, void write(Writer *)) {
    static _Thread_local Writer writer;
    write(&writer);
    GLuint shader = glCreateShader(type);
    glShaderSource(shader, 1, (const char *[]){writer.text}, NULL);
    glCompileShader(shader);
    GLint is_compiled = 0;
    glGetShaderiv(shader, GL_COMPILE_STATUS, &is_compiled);
    if (!is_compiled || getenv("SHOW_SHADERS")) {
        char log[1000];
        glGetShaderInfoLog(shader, sizeof log, NULL, log);
        fprintf(stderr, "%s%s\n", writer.text, log);
    }
    if (!is_compiled)
        abort();
    glAttachShader(program, shader);
    glDeleteShader(shader);
}

static const struct {
    const char *name;
    GLenum target;
} SAMPLERS[] = {{"plain", GL_TEXTURE_2D},
                {"mipmapped", GL_TEXTURE_2D},
                {"solid", GL_TEXTURE_3D},
                {"cube", GL_TEXTURE_CUBE_MAP},
                {"shadow", GL_TEXTURE_2D}};
enum { FIRST_UNIT = 2, PLAIN = 0, SHADOW = 4, SAMPLER_COUNT };

// The plain one needs no derivatives, so it may be read where pixels have branched apart.
void choose_shader_textures(void) {
    for (int i = 0; i < SAMPLER_COUNT; i++) {
        GLenum target = SAMPLERS[i].target;
        GLuint texture;
        glActiveTexture(GL_TEXTURE0 + FIRST_UNIT + i);
        glGenTextures(1, &texture);
        glBindTexture(target, texture);
        choose_texture(target);
        glDisable(target);
        glTexParameteri(target, GL_TEXTURE_COMPARE_MODE,
                        i == SHADOW ? GL_COMPARE_R_TO_TEXTURE : GL_NONE);
        if (i == SHADOW)
            glTexImage2D(target, 0, GL_DEPTH_COMPONENT, 9, 7, 0, GL_DEPTH_COMPONENT,
                         GL_UNSIGNED_INT, noise);
        if (i == PLAIN) {
            glTexParameteri(target, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
            glTexParameteri(target, GL_TEXTURE_MAG_FILTER, GL_LINEAR);
        }
    }
}

void choose_uniforms(void) {
    GLint program = 0;
    glGetIntegerv(GL_CURRENT_PROGRAM, &program);
    float values[32];
    for (int i = 0; i < 32; i++)
        values[i] = number(-1, 1);
    glUniform4fv(glGetUniformLocation(program, "u"), 4, values);
    glUniformMatrix4fv(glGetUniformLocation(program, "turn"), 1, GL_FALSE, values + 16);
    glUniform1i(glGetUniformLocation(program, "count"), random_below(4));
    glUniform1i(glGetUniformLocation(program, "flag"), one_in(2));
}

void choose_shaders(void) {
    GLuint program = glCreateProgram();
    int stages = random_below(4);
    if (stages != 0)
        attach(program, GL_FRAGMENT_SHADER, write_fragment_shader);
    if (stages != 1)
        attach(program, GL_VERTEX_SHADER, write_vertex_shader);
    glLinkProgram(program);
    GLint is_linked = 0;
    glGetProgramiv(program, GL_LINK_STATUS, &is_linked);
    if (!is_linked) {
        char log[1000];
        glGetProgramInfoLog(program, sizeof log, NULL, log);
        fprintf(stderr, "%s\n", log);
        abort();
    }
    glUseProgram(program);
    glDeleteProgram(program);
    for (int i = 0; i < SAMPLER_COUNT; i++)
        glUniform1i(glGetUniformLocation(program, SAMPLERS[i].name), FIRST_UNIT + i);
    maybe_enable(GL_VERTEX_PROGRAM_TWO_SIDE, 2);
    maybe_enable(GL_VERTEX_PROGRAM_POINT_SIZE, 2);
    choose_uniforms();
}
