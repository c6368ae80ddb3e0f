// The stages that fragments pass through, in order (OpenGL 1.5, figures 3.1 and 4.1). To add one,
// give it a row here and write its function in fragment/.
#pragma once

// What a stage does that other parts of the renderer must allow for.
enum {
    DISCARDS = 1 << 0,     // it can drop fragments, so depth and stencil are written after it
    INTERPOLATES = 1 << 1, // it needs the fragments' Weights
    READS_SHAPE = 1 << 2,  // it needs the primitive's corners, which a small primitive lacks
    TESTS_ITSELF = 1 << 3, // it stands in for the usual depth and stencil tests
};

// A row is X(name, function, traits, when it is needed). The conditions are evaluated by
// choose_stages in pipeline.c, and use its variables. make_pipeline adds the stages marked false.
// clang-format off
#define FRAGMENT_STAGES(X) \
    X(BITMAP, mask_with_bitmap, DISCARDS, \
      source == FROM_BITMAP) \
    X(POLYGON_STIPPLE, stipple_polygons, DISCARDS, \
      source == FROM_TRIANGLES && raster->polygon_stipple) \
    X(LINE_STIPPLE, stipple_lines, DISCARDS | READS_SHAPE, \
      source == FROM_LINES && raster->line_stipple && (multisample || !raster->line_smooth)) \
    X(POINT_SAMPLES, cover_point_samples, DISCARDS, \
      source == FROM_POINTS && multisample) \
    X(WEIGHTS, compute_weights, 0, \
      shaded && shader_interpolates(recipe)) \
    X(COLOR, interpolate_color, 0, \
      fixed && !lit && source != FROM_COLOR_PIXELS) \
    X(WEIGHTS_AND_COLOR, compute_weights_and_color, 0, \
      false) \
    X(FLOAT_COLOR, interpolate_float_color, INTERPOLATES, \
      fixed && recipe->keeps_float_colors && source != FROM_COLOR_PIXELS) \
    X(PIXEL_COLOR, load_pixel_color, 0, \
      (colored || shader) && source == FROM_COLOR_PIXELS) \
    X(LIGHTING, light_fragments, INTERPOLATES, \
      fixed && lit) \
    X(TEXTURE, apply_textures, INTERPOLATES, \
      fixed && recipe->texturing->enabled && !raster->color_index) \
    X(COLOR_SUM, add_secondary_color, INTERPOLATES, \
      fixed && recipe->color_sum) \
    X(FOG, apply_fog, INTERPOLATES, \
      fixed && fragment->fog.mode != FOG_OFF) \
    X(SHADER, run_fragment_shader, 0, \
      shaded) \
    X(ANTIALIAS, antialias, DISCARDS | READS_SHAPE, \
      !multisample && is_smooth(raster, source)) \
    X(SAMPLE_COVERAGE, apply_sample_coverage, DISCARDS, \
      changes_coverage(recipe)) \
    X(ALPHA_TEST, test_alpha, DISCARDS, \
      tests_alpha(recipe)) \
    X(DEPTH_STENCIL, test_late, 0, \
      false) \
    X(PIXEL_DEPTH_TEST, test_pixel_depth, TESTS_ITSELF, \
      source == FROM_DEPTH_PIXELS && has_tests(recipe)) \
    X(PIXEL_STENCIL, write_pixel_depth_stencil, TESTS_ITSELF, \
      false) \
    X(OUTPUT, write_color, 0, \
      recipe->writes_color)
// clang-format on

#define STAGE_NAME(name, function, traits, condition) STAGE_##name,
typedef enum { FRAGMENT_STAGES(STAGE_NAME) STAGE_COUNT } Stage;

// A bit for each Stage.
typedef unsigned StageSet;
_Static_assert(STAGE_COUNT <= 32, "a StageSet has a bit for each");
