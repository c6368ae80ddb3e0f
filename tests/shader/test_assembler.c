// What the assembler makes of ARB vertex and fragment programs.
#include "sources.h"
#include "verify.h"

#include "shader/arb/arb.h"

#include <string.h>

// It stays valid until the next call. The header says which kind it is.
static const ArbProgram *assemble(const char *text) {
    static ArbProgram *program;
    arb_program_destroy(program);
    program =
        arb_assemble(strstr(text, "!!ARBfp") ? FRAGMENT_SHADER : VERTEX_SHADER, text, strlen(text));
    if (program->is_valid)
        assert_null(ir_fault(&program->shader, program->value_count));
    return program;
}

// `c` is the colour, which is (0.5, -1, 2, 4). The program writes `o`.
static const Invocation *run(bool is_fragment, const char *statements) {
    static Invocation result;
    const ArbProgram *program = assemble(
        format_text("!!ARB%cp1.0 ATTRIB c = %s.color; OUTPUT o = result.color; TEMP t; %s; END",
                    is_fragment ? 'f' : 'v', is_fragment ? "fragment" : "vertex", statements));
    if (!program->is_valid)
        fail_msg("%s", program->log);
    result = (Invocation){.inputs[PORT_COLOR] = {0.5f, -1, 2, 4}};
    evaluate_ir(&program->shader, program->initial_values, &result);
    return &result;
}

#define VERTEX(statements) run(false, statements)->outputs[PORT_COLOR]
#define FRAGMENT(statements) run(true, statements)->outputs[PORT_FRAG_COLOR]

static void instructions_match_their_definitions(void **state) {
    (void)state;
    assert_floats(VERTEX("MAD o, c, -c.wzyx, {1, 2}"), -1, 4, 2, -1);
    assert_floats(VERTEX("DP3 o.x, c, c; DP4 o.y, c, c; DPH o.z, c, c; RSQ o.w, -c.w"), 5.25f,
                  21.25f, 9.25f, 0.5f);
    assert_floats(VERTEX("DST o, c, c.wzyx"), 1, -2, 2, 0.5f);
    assert_floats(VERTEX("LIT o, c.xzzw"), 1, 0.5f, 16, 1);
    assert_floats(VERTEX("LIT o, c.yzzw"), 1, 0, 0, 1);
    assert_floats(VERTEX("EXP o, 2.5.x"), 4, 0.5f, 5.656854f, 1);
    assert_floats(VERTEX("LOG o, -12.x"), 3, 1.5f, 3.584963f, 1);
    assert_floats(VERTEX("SWZ o, c, -1, 0, -y, w"), -1, 0, 1, 4);
    assert_floats(VERTEX("MOV t, c; XPD t.xyz, t, {1, 2, 3}; MOV o, t"), -7, 0.5f, 2, 4);
    assert_floats(VERTEX("ADDRESS a; PARAM p[] = {1, 2, 3}; ARL a.x, -c.x; MOV o.xy, p[a.x + 2]; "
                         "MOV o.zw, p[a.x + 60]"),
                  2, 2, 3, 3);
    assert_floats(FRAGMENT("CMP o, c, 7, c.abgr"), 4, 7, -1, 0.5f);
    assert_floats(FRAGMENT("LRP_SAT o, c.r, c, 0.25"), 0.375f, 0, 1, 1);
    assert_floats(FRAGMENT("TXP o, c, texture[2], 2D"), 0.125f, -0.25f, 0, 200);
    assert_floats(FRAGMENT("TXB o, c, texture, CUBE"), 0.5f, -1, 2, 4);
    assert_true(run(true, "KIL c")->is_discarded);
    assert_false(run(true, "KIL c.xzwx")->is_discarded);
    assert_floats(run(true, "MOV result.depth, c")->outputs[PORT_FRAG_DEPTH], 2);
}

static void resources_are_counted(void **state) {
    (void)state;
    const ArbProgram *program = assemble(
        "!!ARBfp1.0 TEMP a, b; ALIAS c = a; PARAM p[] = {state.matrix.mvp, program.env[3..4]};"
        "TEX a, fragment.texcoord, texture, 2D; TEX b, fragment.texcoord[0], texture[1], 3D;"
        "ADD a, c, program.env[4]; TEX result.color, a, texture, 2D; END and more");
    ArbCounts expected = {4,
                          2,
                          6,
                          1,
                          0,
                          .arithmetic_instructions = 1,
                          .texture_instructions = 3,
                          .texture_indirections = 2};
    assert_memory_equal(&program->counts, &expected, sizeof expected);
    assert_int_equal(program->error_position, -1);
}

// The error is at the `^`, which is taken out.
static void assert_error(const char *marked, const char *message) {
    int position = strchr(marked, '^') - marked;
    const ArbProgram *program =
        assemble(format_text("%.*s%s", position, marked, marked + position + 1));
    if (!strstr(program->log, message))
        fail_msg("expected \"%s\", but the log is \"%s\"", message, program->log);
    assert_int_equal(program->error_position, position);
}

static void errors_have_a_position_and_a_cause(void **state) {
    (void)state;
    assert_error("^ !!ARBvp1.0 END", "must start with !!ARBvp1.0");
    assert_error("!!ARBvp1.0 # comment\n  MOV ^r, 1; END", "0:2(7): error: `r' is not declared");
    assert_error("!!ARBvp1.0 TEMP t;^", "the text ends");
    assert_error("!!ARBvp1.0 TEMP t; ^SIN t, t.x; END", "found `SIN'");
    assert_error("!!ARBvp1.0 TEMP t; MOV t.^yx, t; END", "in order");
    assert_error("!!ARBvp1.0 TEMP t; MOV t, program.env[^256]; END", "less than 256");
    assert_error("!!ARBvp1.0 TEMP t; ADD t, vertex.normal, vertex.attrib[2^]; END", "aliases");
    assert_error("!!ARBvp1.0 OPTION ARB_position_invariant; MOV result.^position, 1; END",
                 "position-invariant");
    assert_error("!!ARBfp1.0 OPTION ARB_fog_exp; OPTION ^ARB_fog_linear; END", "contradicts");
    assert_error("!!ARBfp1.0 TEMP t; TEX t, t, texture, 2D; TEX t, t, texture, ^3D; END",
                 "two different targets");
    assert_error("!!ARBfp1.0 TEMP ^MUL_SAT; END", "reserved");
}

static void the_longest_program_fits(void **state) {
    (void)state;
    const char *costly = "LRP_SAT t, -fragment.color, -program.env[0], -program.env[1];";
    assert_true(assemble(format_text("!!ARBfp1.0 TEMP t; %s END",
                                     repeat_text(costly, ARB_MAX_INSTRUCTIONS)))
                    ->is_valid);
    const char *text =
        format_text("!!ARBfp1.0 TEMP t; %s END", repeat_text("KIL t;", ARB_MAX_INSTRUCTIONS + 1));
    assert_non_null(strstr(assemble(text)->log, "at most 4096 instructions"));
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(instructions_match_their_definitions),
        cmocka_unit_test(resources_are_counted),
        cmocka_unit_test(errors_have_a_position_and_a_cause),
        cmocka_unit_test(the_longest_program_fits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
