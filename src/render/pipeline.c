// Chooses the fragment stages that a state needs, from the table in stages.h.
#include "base/fast_paths.h"
#include "base/macros.h"
#include "render/recipe.h"

#define BIT(stage) (1u << (stage))

// NOLINTNEXTLINE(bugprone-macro-parentheses): it is one term of a longer expression
#define IF_IT_HAS_TRAIT(name, function, traits, condition)                                         \
    | ((traits)&trait ? BIT(STAGE_##name) : 0)

ALWAYS_INLINE StageSet stages_with(unsigned trait) {
    return 0 FRAGMENT_STAGES(IF_IT_HAS_TRAIT);
}

ALWAYS_INLINE bool is_smooth(const RasterState *raster, FragmentSource source) {
    if (source == FROM_POINTS)
        return raster->point_smooth && !raster->point_sprite;
    return source == FROM_LINES ? raster->line_smooth
                                : source == FROM_TRIANGLES && raster->polygon_smooth;
}

ALWAYS_INLINE bool changes_coverage(const Recipe *recipe) {
    const FragmentState *fragment = recipe->fragment;
    return recipe->raster->multisample &&
           (fragment->alpha_to_coverage || fragment->alpha_to_one ||
            fragment->sample_coverage < 1 || fragment->sample_coverage_invert);
}

ALWAYS_INLINE bool tests_alpha(const Recipe *recipe) {
    return recipe->fragment->alpha_compare != COMPARE_ALWAYS && !recipe->raster->state.color_index;
}

ALWAYS_INLINE bool has_tests(const Recipe *recipe) {
    return recipe->depth_test || recipe->stencil_test || recipe->fragment->sample_counter;
}

// Whether testing a fragment changes a buffer or a count.
ALWAYS_INLINE bool tests_leave_marks(const Recipe *recipe) {
    return (recipe->depth_test && recipe->fragment->depth_write) || recipe->stencil_test ||
           recipe->fragment->sample_counter;
}

ALWAYS_INLINE bool shader_discards(const Recipe *recipe) {
    return recipe->fragment_shader && recipe->fragment_shader->shader->code.kept != NO_REGISTER;
}

// Only the facing, and the position but for its w, come without interpolation.
ALWAYS_INLINE bool shader_interpolates(const Recipe *recipe) {
    const Shader *shader = recipe->fragment_shader->shader;
    return shader->reads_position_w ||
           shader->inputs & ~(bit_at(PORT_POSITION) | bit_at(PORT_FRONT_FACING));
}

// Then the shader must run even if no colour is written.
ALWAYS_INLINE bool shader_decides_tests(const Recipe *recipe) {
    return (recipe->shader_writes_depth && recipe->depth_test) ||
           (shader_discards(recipe) && tests_leave_marks(recipe));
}

// NOLINTNEXTLINE(bugprone-macro-parentheses): it is one term of a longer expression
#define IF_NEEDED(name, function, traits, condition) | ((condition) ? BIT(STAGE_##name) : 0)

// Multisampling takes the place of antialiasing (OpenGL 1.5, 3.3.3, 3.4.4 and 3.5.6). Pixels are
// never lit: their colour is the raster position's or their own.
ALWAYS_INLINE StageSet choose_stages(const Recipe *recipe, FragmentSource source) {
    const RasterState *raster = &recipe->raster->state;
    const FragmentState *fragment = recipe->fragment;
    bool multisample = recipe->raster->multisample;
    bool colored = recipe->writes_color || changes_coverage(recipe) || tests_alpha(recipe);
    bool shader = recipe->fragment_shader, fixed = colored && !shader;
    bool shaded = shader && (colored || shader_decides_tests(recipe));
    bool lit = recipe->per_pixel_lighting && source <= FROM_TRIANGLES;
    return 0 FRAGMENT_STAGES(IF_NEEDED);
}

ALWAYS_INLINE StageSet with_weights(StageSet stages) {
    if (!(stages & stages_with(INTERPOLATES)))
        return stages;
    if (stages & BIT(STAGE_COLOR) && fast_path(FAST_WEIGHTS_AND_COLOR))
        return stages ^ (BIT(STAGE_COLOR) | BIT(STAGE_WEIGHTS_AND_COLOR));
    return stages | BIT(STAGE_WEIGHTS);
}

ALWAYS_INLINE Pipeline make_pipeline(const Recipe *recipe, StageSet stages) {
    if (stages & stages_with(TESTS_ITSELF))
        return (Pipeline){.recipe = recipe, .stages = with_weights(stages), .tests_late = true};
    const FragmentState *fragment = recipe->fragment;
    bool discards = stages & stages_with(DISCARDS) || shader_discards(recipe);
    bool tests_shaders_depth = recipe->shader_writes_depth && recipe->depth_test;
    bool late = (discards && tests_leave_marks(recipe)) || tests_shaders_depth;
    return (Pipeline){
        .recipe = recipe,
        .stages = with_weights(stages) | (late ? BIT(STAGE_DEPTH_STENCIL) : 0),
        .tests_early = has_tests(recipe) && !late,
        .tests_late = late,
        .opaque = fast_path(FAST_HIDDEN_BLOCKS) && recipe->writes_all_color && !discards && !late &&
                  !fragment->blend && fragment->logic_op == LOGIC_COPY,
        .plain_shape = fast_path(FAST_SMALL_PRIMITIVES) && !recipe->raster->multisample &&
                       !(stages & stages_with(READS_SHAPE)),
    };
}

static bool may_take_dots(const Recipe *recipe, const TargetState *target) {
    ImageFormat format = target->color[0].format;
    return fast_path(FAST_DOTS) && target->samples == 1 && target->color_count == 1 &&
           !format_is_wide(format) && format.channels <= CHANNELS_RGB && !recipe->stencil_test &&
           !recipe->fragment->sample_counter;
}

void prepare_pipelines(Recipe *recipe, const TargetState *target) {
    UNROLLED for (FragmentSource source = FROM_POINTS; source <= FROM_TRIANGLES; source++) {
        Pipeline *pipeline = &recipe->pipelines[source];
        *pipeline = make_pipeline(recipe, choose_stages(recipe, source));
        pipeline->makes_dots = pipeline->stages == (BIT(STAGE_COLOR) | BIT(STAGE_OUTPUT)) &&
                               pipeline->opaque && may_take_dots(recipe, target);
    }
}

// Stencil values go straight to their buffer, past every other stage (4.3.1).
Pipeline pixel_pipeline(const Recipe *recipe, const TargetState *target, PixelKind kind) {
    FragmentSource source = FROM_BITMAP + kind;
    if (source < FROM_STENCIL_PIXELS)
        return make_pipeline(recipe, choose_stages(recipe, source));
    if (target->depth.storage || target->stencil.storage)
        return make_pipeline(recipe, BIT(STAGE_PIXEL_STENCIL));
    return (Pipeline){.recipe = recipe};
}
