// ARB programs of any bytes: each is refused with a reason and a position, or gives IR that keeps
// the IR's rules.
#include "words.h"

#include "shader/arb/arb.h"
#include "shader/verify.h"

// clang-format off
static const char *const RULES[] = {
    "P!!ARBvp1.0 $O $D ADDRESS a; $V $V END|!!ARBfp1.0 $o $D $F $F END",
    "O|OPTION ARB_position_invariant;",
    "o|OPTION ARB_fog_exp2;|OPTION ARB_fog_linear;|OPTION ARB_draw_buffers;",
    "DTEMP t, u; PARAM p[] = {$p, $p, state.matrix.texture[$N].invtrans, program.env[1..3]};",
    "V$I|$V $V|ARL a.x, t.y;|MOV $d, p[a.x + $N];|ADD $d, vertex.attrib[$N], $s;|LOG $d, t.w;",
    "F$I|$F $F|KIL $s;|TXP $d, $s, texture[$N], 2D;|LRP_SAT $d, fragment.color, $s, $s;|"
     "SCS $d, u.x;",
    "IMOV $d, $s;|MAD $d, $s, $s, $s;|LIT $d, $s;|XPD $d, $s, $s;|POW $d, t.x, u.y;|"
     "SWZ $d, t, 0, -1, w, x;",
    "dt|u|t.xz|result.color|result.color.w",
    "st|-u.wzyx|p[$N]|$p|$p.z",
    "p1.5|{1, -2e3}|program.local[$N]|state.light[$N].half|"
     "state.lightprod[$N].back.diffuse|state.fog.params",
    "N0|1|5|7",
};
// clang-format on

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static char text[MAX_FUZZ_TEXT];
    size_t length = take_text(&(Input){data, data + size}, RULES, text);
    for (int kind = 0; kind < SHADER_KINDS; kind++) {
        ArbProgram *program = arb_assemble(kind, text, length);
        uint32_t value_count = program->value_count;
        if (program->is_valid)
            require(!ir_fault(&program->shader, value_count) && program->error_position == -1);
        else
            require(*program->log && (size_t)program->error_position <= length);
        for (uint32_t i = 0; i < program->binding_count; i++)
            require(program->bindings[i].offset < value_count && program->bindings[i].first <= 12);
        arb_program_destroy(program);
    }
    return 0;
}
