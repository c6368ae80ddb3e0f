// Parameters: constants, and the state that a program names (sections 2.14.3.2 and 3.11.3.2).
#include "shader/arb/assembler.h"
#include "shader/text/characters.h"

#include <string.h>

// In the order of StateName's variants. A light has no emission, so its first colour is variant 1.
#define LIGHT_COLORS "ambient diffuse specular "
#define MATERIAL_TERMS "emission " LIGHT_COLORS "shininess "

// One parameter, or several that follow each other: rows of a matrix, or program.env[a..b].
typedef struct {
    ArbParameter first;
    uint32_t count;
} Run;

// Those that an option adds, after the end, do not count against the limit.
static uint32_t add_parameter(Assembler *as, ArbParameter parameter) {
    if (!as->has_ended && ++as->program->counts.parameters > ARB_MAX_PARAMETERS)
        FAIL(as, "a program may have at most %d parameters", ARB_MAX_PARAMETERS);
    APPEND(&as->job, &as->parameters, parameter);
    return as->parameters.count - 1;
}

static bool are_same(const ArbParameter *a, const ArbParameter *b) {
    if (a->is_constant || b->is_constant)
        return a->is_constant == b->is_constant && memcmp(a->bits, b->bits, sizeof a->bits) == 0;
    return a->state.value == b->state.value && a->state.index == b->state.index &&
           a->state.variant == b->state.variant && a->state.face == b->state.face &&
           a->first == b->first;
}

uint32_t find_parameter(Assembler *as, ArbParameter parameter) {
    job_spend(&as->job, as->parameters.count / 16);
    for (uint32_t i = 0; i < as->parameters.count; i++)
        if (are_same(&as->parameters.items[i], &parameter))
            return i;
    return add_parameter(as, parameter);
}

// Section 2.14.3.2: state may appear only once among the arrays that are addressed relatively.
void note_relative_addressing(Assembler *as, Meaning array) {
    ArbParameter *all = as->parameters.items;
    for (uint32_t i = array.first; i < array.first + array.count && !all[i].is_relative; i++) {
        for (uint32_t j = 0; j < as->parameters.count && !all[i].is_constant; j++)
            if (all[j].is_relative && are_same(&all[i], &all[j]))
                FAIL(as, "the arrays that an address register indexes hold the same state twice");
        all[i].is_relative = true;
    }
}

Register read_parameter(Assembler *as, uint32_t index) {
    const ArbParameter *parameter = &as->parameters.items[index];
    Register result = {0};
    for (int i = 0; i < 4; i++)
        result.components[i] = parameter->is_constant
                                   ? ir_constant(as->ir, parameter->constant[i])
                                   : emit_indexed(as->ir, IR_UNIFORM, 4 * index + i, 0);
    return result;
}

static float expect_signed_number(Assembler *as) {
    return accept_minus(as) ? -expect_number(as) : expect_number(as);
}

static ArbParameter expect_constant(Assembler *as) {
    if (!accept_symbol(as, "{")) {
        float number = expect_signed_number(as);
        return (ArbParameter){true, .constant = {number, number, number, number}};
    }
    ArbParameter parameter = {true, .constant = {0, 0, 0, 1}};
    for (int i = 0; i < 4 && (i == 0 || accept_symbol(as, ",")); i++)
        parameter.constant[i] = expect_signed_number(as);
    expect_symbol(as, "}");
    return parameter;
}

// [a], or in an array [a..b]. Returns a.
static uint32_t expect_range(Assembler *as, uint32_t limit, bool is_in_array, uint32_t *count) {
    expect_symbol(as, "[");
    uint32_t first = expect_integer(as, limit);
    uint32_t last = is_in_array && accept_symbol(as, "..") ? expect_integer(as, limit) : first;
    if (last < first)
        FAIL(as, "the range ends before it starts");
    expect_symbol(as, "]");
    *count = last - first + 1;
    return first;
}

// State holds a matrix by columns, so a row is a column of the transpose.
static Run expect_matrix(Assembler *as, bool is_in_array) {
    static const uint8_t VALUES[] = {VALUE_MODELVIEW, VALUE_PROJECTION, VALUE_MODELVIEW_PROJECTION,
                                     VALUE_TEXTURE_MATRIX, VALUE_PROGRAM_MATRIX};
    StateName name = {.value =
                          VALUES[expect_field(as, "modelview projection mvp texture program ")]};
    if (name.value == VALUE_PROGRAM_MATRIX)
        name.index = expect_subscript(as, ARB_PROGRAM_MATRICES);
    else if (name.value == VALUE_MODELVIEW || name.value == VALUE_TEXTURE_MATRIX)
        name.index = optional_subscript(as, name.value == VALUE_MODELVIEW ? 1 : TEXCOORD_PORTS);
    _Static_assert(MATRIX_INVERSE == 1 && MATRIX_TRANSPOSE == 2, "the order of the modifiers");
    name.variant = (accept_field(as, "inverse transpose invtrans ") + 1) ^ MATRIX_TRANSPOSE;
    Run run = {{.state = name}, 4};
    if ((is_in_array ? accept_field(as, "row ") : expect_field(as, "row ")) == 0)
        run.first.first = 4 * expect_range(as, 4, is_in_array, &run.count);
    return run;
}

static int accept_face(Assembler *as) {
    return accept_field(as, "front back ") == 1;
}

static StateName expect_light(Assembler *as) {
    static const uint8_t VALUES[] = {VALUE_LIGHT_POSITION, VALUE_LIGHT_ATTENUATION,
                                     VALUE_LIGHT_HALF_VECTOR, VALUE_LIGHT_SPOT};
    StateName name = {VALUE_LIGHT_COLOR, .index = expect_subscript(as, SHADER_LIGHTS)};
    int property = expect_field(as, LIGHT_COLORS "position attenuation half spot ");
    if (property < 3)
        name.variant = 1 + property;
    else
        name.value = VALUES[property - 3];
    if (name.value == VALUE_LIGHT_SPOT)
        expect_field(as, "direction ");
    return name;
}

// clang-format off
typedef enum {
    MATRIX, MATERIAL, LIGHT, LIGHT_MODEL, LIGHT_PRODUCT, FOG,
    TEXGEN, CLIP, POINT, // only in a vertex program
    TEXENV, DEPTH,       // only in a fragment program
} StateItem;
// clang-format on

static StateName expect_state_vector(Assembler *as, StateItem item) {
    if (item >= TEXGEN && as->is_fragment != (item >= TEXENV))
        FAIL(as, "only the other kind of program can read this state");
    StateName name = {0};
    switch (item) {
    case MATERIAL:
    case LIGHT_PRODUCT:
        name.value = item == MATERIAL ? VALUE_MATERIAL : VALUE_LIGHT_PRODUCT;
        name.index = item == MATERIAL ? 0 : expect_subscript(as, SHADER_LIGHTS);
        name.face = accept_face(as);
        name.variant = item == MATERIAL ? expect_field(as, MATERIAL_TERMS)
                                        : 1 + expect_field(as, LIGHT_COLORS);
        return name;
    case LIGHT: return expect_light(as);
    case LIGHT_MODEL:
        if (accept_field(as, "ambient ") == 0)
            return (StateName){.value = VALUE_SCENE_AMBIENT};
        name = (StateName){VALUE_SCENE_COLOR, .face = accept_face(as)};
        expect_field(as, "scenecolor ");
        return name;
    case FOG: return (StateName){.value = VALUE_FOG_COLOR + expect_field(as, "color params ")};
    case TEXGEN:
        name.index = optional_subscript(as, TEXCOORD_PORTS);
        name.value = VALUE_EYE_PLANE + expect_field(as, "eye object ");
        name.variant = expect_field(as, "s t r q ");
        return name;
    case CLIP:
        name = (StateName){VALUE_CLIP_PLANE, .index = expect_subscript(as, SHADER_CLIP_PLANES)};
        expect_field(as, "plane ");
        return name;
    case POINT:
        return (StateName){.value = VALUE_POINT_SIZE + expect_field(as, "size attenuation ")};
    case TEXENV:
        name = (StateName){VALUE_ENVIRONMENT_COLOR,
                           .index = optional_subscript(as, SHADER_TEXTURE_UNITS)};
        expect_field(as, "color ");
        return name;
    default: expect_field(as, "range "); return (StateName){.value = VALUE_DEPTH_RANGE};
    }
}

static Run read_run(Assembler *as, bool is_in_array) {
    if (accept_word(as, "state ") == 0) {
        StateItem item = expect_field(
            as, "matrix material light lightmodel lightprod fog texgen clip point texenv depth ");
        return item == MATRIX ? expect_matrix(as, is_in_array)
                              : (Run){{.state = expect_state_vector(as, item)}, 1};
    }
    if (accept_word(as, "program ") < 0)
        return (Run){expect_constant(as), 1};
    bool is_local = expect_field(as, "env local ");
    Run run = {.first.state = {is_local ? VALUE_LOCAL_PARAMETER : VALUE_ENV_PARAMETER,
                               .variant = as->ir->kind}};
    run.first.state.index = expect_range(as, is_local ? ARB_LOCAL_PARAMETERS : ARB_ENV_PARAMETERS,
                                         is_in_array, &run.count);
    return run;
}

static Run expect_run(Assembler *as, bool is_in_array) {
    peek_character(as);
    const char *start = as->next;
    Run run = read_run(as, is_in_array);
    run.first.spelling = (ArbSpelling){start, as->next - start};
    return run;
}

bool starts_parameter(Assembler *as) {
    size_t length = peek_word(as);
    return is_digit(*as->next) || *as->next == '.' || *as->next == '{' ||
           index_of_word("state program ", as->next, length) >= 0;
}

uint32_t expect_parameter(Assembler *as) {
    return find_parameter(as, expect_run(as, false).first);
}

// The elements of an array lie side by side, even if some are parameters already.
void expect_array_items(Assembler *as) {
    expect_symbol(as, "{");
    do {
        Run run = expect_run(as, true);
        bool is_matrix = run.first.state.value < VALUE_ENV_PARAMETER;
        for (; run.count > 0; run.count--) {
            add_parameter(as, run.first);
            run.first.first += is_matrix ? 4 : 0;
            run.first.state.index += !is_matrix;
        }
    } while (accept_symbol(as, ","));
    expect_symbol(as, "}");
}
