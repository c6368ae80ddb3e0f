// Optimises and runs random shaders. Those that are tame must give exactly what a plain evaluation
// of their source does.
#include "random_ir.h"
#include "render/render.h"
#include "shader/evaluate.h"
#include "shader/verify.h"

#include <math.h>

enum { VERTICES = 37, SIZE = 10 };

typedef struct {
    RenderState state;
    Renderer *renderer;
    bool is_tame;
    float uniforms[RANDOM_UNIFORMS];
    Vec4 inputs[VERTICES];
    int reported;
} Trial;

static float take_number(Input *input, bool is_tame) {
    return is_tame ? (float)take_below(input, 9) - 2 : take_float(input);
}

static Storage *random_sampler(Input *input) {
    TextureShape shape = take_below(input, SHAPE_RECTANGLE + 1);
    int levels = shape == SHAPE_RECTANGLE ? 1 : 1 + (int)take_below(input, 3);
    int size = 4 + (int)take_below(input, 12);
    Storage *storage = sampler_create(shape, levels);
    Sampler *sampler = storage->bytes;
    sampler->magnify = take_below(input, 2);
    sampler->minify = take_below(input, 2);
    sampler->mipmap = take_below(input, 3);
    sampler->max_lod = 1000;
    sampler->max_anisotropy = 1 + (float)take_below(input, 3);
    for (int axis = 0; axis < 3; axis++)
        sampler->wrap[axis] = shape == SHAPE_RECTANGLE
                                  ? WRAP_CLAMP + take_below(input, 3)
                                  : take_below(input, WRAP_CLAMP_TO_BORDER + 1);
    for (int i = 0; i < levels * (shape == SHAPE_CUBE ? CUBE_FACES : 1); i++) {
        int side = size >> i % levels;
        require(image_create(&sampler->images[i], side, shape == SHAPE_1D ? 1 : side,
                             shape == SHAPE_3D ? side : 1));
    }
    return storage;
}

static Invocation evaluate(const Trial *trial, ShaderKind kind, Port port, Vec4 value) {
    const Shader *shader = trial->state.shaders[kind].shader->bytes;
    Invocation invocation = {0};
    for (int i = 0; i < 4; i++)
        invocation.inputs[port][i] = value[i];
    evaluate_ir(&shader->source, trial->uniforms, &invocation);
    return invocation;
}

static void check_vertex(void *user, CapturedKind kind, const ShadedVertex *vertex, int count) {
    Trial *trial = user;
    require(kind == CAPTURED_POINT && count == 1);
    Vec4 input = trial->inputs[trial->reported++];
    if (!trial->is_tame)
        return;
    Invocation expected = evaluate(trial, VERTEX_SHADER, PORT_TEXCOORD, input);
    for (int i = 0; i < 6; i++)
        require(vertex->texcoord[i / 4][i % 4] == expected.outputs[PORT_TEXCOORD + i / 4][i % 4]);
}

static void run_vertices(Trial *trial) {
    static const Vec4 CONSTANTS[ATTRIB_COUNT];
    const Stream streams[ATTRIB_COUNT] = {
        [ATTRIB_TEXCOORD] = {trial->inputs, NULL, sizeof(Vec4), STREAM_FLOAT4}};
    const Draw draw = {.streamed = bit_at(ATTRIB_TEXCOORD),
                       .streams = streams,
                       .constants = CONSTANTS,
                       .vertex_count = VERTICES,
                       .runs = &(Run){.topology = TOPOLOGY_POINTS, .count = VERTICES},
                       .run_count = 1};
    require(
        render_capture(trial->renderer, &draw, &(Capture){.report = check_vertex, .user = trial}));
    require(trial->reported == VERTICES);
}

static uint32_t expected_pixel(const Trial *trial, int x, int y) {
    static const int SHIFTS[] = {RED_SHIFT, GREEN_SHIFT, BLUE_SHIFT, ALPHA_SHIFT};
    Invocation expected =
        evaluate(trial, FRAGMENT_SHADER, PORT_POSITION, (Vec4){x + 0.5f, y + 0.5f});
    uint32_t pixel = 0;
    for (int i = 0; i < 4; i++)
        pixel |= (uint32_t)lrintf(255 * expected.outputs[PORT_FRAG_COLOR][i]) << SHIFTS[i];
    return expected.is_discarded ? 0 : pixel;
}

// One triangle covers the target.
static void run_fragments(Trial *trial) {
    static const Vec4 CORNERS[] = {{-1, -1, 0, 1}, {3, -1, 0, 1}, {-1, 3, 0, 1}},
                      CONSTANTS[ATTRIB_COUNT];
    require(render_draw_packed(trial->renderer, (Run){.topology = TOPOLOGY_TRIANGLES, .count = 3},
                               CORNERS, bit_at(ATTRIB_POSITION), CONSTANTS, false));
    require(render_finish(trial->renderer));
    for (int i = 0; trial->is_tame && i < SIZE * SIZE; i++)
        require(image_row(&trial->state.target.color[0], i / SIZE, 0)[i % SIZE] ==
                expected_pixel(trial, i % SIZE, i / SIZE));
}

static void set_plain_state(RenderState *state) {
    const Rect all = {0, 0, SIZE, SIZE};
    state->changed = PART_ALL;
    state->target = (TargetState){.width = SIZE, .height = SIZE, .samples = 1, .color_count = 1};
    require(image_create(&state->target.color[0], SIZE, SIZE, 1));
    for (int i = 0; i < 4; i++)
        state->transform.modelview_projection.column[i][i] = 1;
    state->raster = (RasterState){.viewport = all,
                                  .scissor = all,
                                  .depth_far = 1,
                                  .polygon_mode = {POLYGON_FILL, POLYGON_FILL}};
    state->fragment = (FragmentState){.sample_coverage = 1,
                                      .alpha_compare = COMPARE_ALWAYS,
                                      .depth_compare = COMPARE_ALWAYS,
                                      .logic_op = LOGIC_COPY,
                                      .color_write_mask = ~0u};
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Input input = {data, data + size};
    Trial trial = {.is_tame = take_below(&input, 4) != 0};
    ShaderKind kind = take_below(&input, SHADER_KINDS);
    IrShader source = random_ir(&input, kind, trial.is_tame);
    require(!ir_fault(&source, RANDOM_UNIFORMS));
    for (int i = 0; i < RANDOM_UNIFORMS; i++)
        trial.uniforms[i] = take_number(&input, trial.is_tame);
    for (int i = 0; i < 4 * VERTICES; i++)
        trial.inputs[i / 4][i % 4] = take_number(&input, trial.is_tame) + 2;

    IrStatus status;
    ShaderState *shader = &trial.state.shaders[kind];
    *shader = (ShaderState){.shader = shader_create(&source, &status), .uniforms = trial.uniforms};
    require(status == IR_OK);
    for (int i = 0; i < RANDOM_SAMPLERS; i++)
        shader->textures[i].sampler = random_sampler(&input);
    set_plain_state(&trial.state);
    trial.renderer = render_create(&trial.state);
    (kind == VERTEX_SHADER ? run_vertices : run_fragments)(&trial);

    render_destroy(trial.renderer);
    image_release(&trial.state.target.color[0]);
    for (int i = 0; i < RANDOM_SAMPLERS; i++)
        storage_release(shader->textures[i].sampler);
    storage_release(shader->shader);
    return 0;
}
