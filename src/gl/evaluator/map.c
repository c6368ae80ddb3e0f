// Defining and querying evaluators' maps and grids (OpenGL 1.5, 5.1).
#include "gl/evaluator/map.h"
#include "gl/commands.h"
#include "gl/list/vertex_commands.h"
#include "gl/state/table.h"
#include "gl/vertex/immediate.h"

// Table 5.1.
const MapKind MAP_KINDS[MAP_TARGET_COUNT] = {
    [MAP_COLOR_4] = {ATTRIB_COLOR, 4, {1, 1, 1, 1}},
    [MAP_INDEX] = {ATTRIB_COLOR_INDEX, 1, {1, 0, 0, 1}},
    [MAP_NORMAL] = {ATTRIB_NORMAL, 3, {0, 0, 1, 1}},
    [MAP_TEXTURE_COORD_1] = {ATTRIB_TEXCOORD, 1, {0, 0, 0, 1}},
    [MAP_TEXTURE_COORD_2] = {ATTRIB_TEXCOORD, 2, {0, 0, 0, 1}},
    [MAP_TEXTURE_COORD_3] = {ATTRIB_TEXCOORD, 3, {0, 0, 0, 1}},
    [MAP_TEXTURE_COORD_4] = {ATTRIB_TEXCOORD, 4, {0, 0, 0, 1}},
    [MAP_VERTEX_3] = {ATTRIB_POSITION, 3, {0, 0, 0, 1}},
    [MAP_VERTEX_4] = {ATTRIB_POSITION, 4, {0, 0, 0, 1}},
};

#define MAP_ROWS(name)                                                                             \
    STATE_ENABLE(GL_MAP1_##name, evaluator.enabled[CURVE][MAP_##name], GL_EVAL_BIT, 0, false),     \
        STATE_ENABLE(GL_MAP2_##name, evaluator.enabled[SURFACE][MAP_##name], GL_EVAL_BIT, 0,       \
                     false)

static const StateRow ROWS[] = {
    MAP_ROWS(COLOR_4),
    MAP_ROWS(INDEX),
    MAP_ROWS(NORMAL),
    MAP_ROWS(TEXTURE_COORD_1),
    MAP_ROWS(TEXTURE_COORD_2),
    MAP_ROWS(TEXTURE_COORD_3),
    MAP_ROWS(TEXTURE_COORD_4),
    MAP_ROWS(VERTEX_3),
    MAP_ROWS(VERTEX_4),
    STATE_ENABLE(GL_AUTO_NORMAL, evaluator.auto_normal, GL_EVAL_BIT, 0, false),
    STATE_VALUE(GL_MAP1_GRID_SEGMENTS, evaluator.curve_segments, GL_EVAL_BIT, 0, 1),
    STATE_VALUE(GL_MAP1_GRID_DOMAIN, evaluator.curve_domain, GL_EVAL_BIT, 0, 0, 1),
    STATE_VALUE(GL_MAP2_GRID_SEGMENTS, evaluator.surface_segments, GL_EVAL_BIT, 0, 1, 1),
    STATE_VALUE(GL_MAP2_GRID_DOMAIN, evaluator.surface_domain, GL_EVAL_BIT, 0, 0, 1, 0, 1),
    STATE_CONSTANT(GL_MAX_EVAL_ORDER, MAX_EVAL_ORDER),
};
const StateTable EVALUATOR_STATE = {STATE_ROWS(ROWS)};

static const GLenum FIRST_TARGETS[] = {[CURVE] = GL_MAP1_COLOR_4, [SURFACE] = GL_MAP2_COLOR_4};
static const EvaluatorMap INITIAL_MAP = {.axes = {{1, 0, 1}, {1, 0, 1}}};

void evaluator_init(Context *ctx) {
    for (MapShape shape = CURVE; shape <= SURFACE; shape++)
        for (int target = 0; target < MAP_TARGET_COUNT; target++)
            ctx->evaluator.map[shape][target] = INITIAL_MAP;
}

void evaluator_destroy(Context *ctx) {
    for (MapShape shape = CURVE; shape <= SURFACE; shape++)
        for (int target = 0; target < MAP_TARGET_COUNT; target++)
            storage_release(ctx->evaluator.map[shape][target].points);
}

// A glMap1 or glMap2 whose points have been copied. A list and the context share the copy.
typedef struct {
    MapShape shape;
    MapTarget target;
    EvaluatorMap map;
} MapCommand;

static void install_map(Context *ctx, const void *payload) {
    const MapCommand *command = payload;
    if (!immediate_is_outside(ctx))
        return;
    if (ctx->texture.active_unit != 0) {
        gl_error(ctx, GL_INVALID_OPERATION, "the active texture unit is not GL_TEXTURE0");
        return;
    }
    EvaluatorMap *map = &ctx->evaluator.map[command->shape][command->target];
    storage_retain(command->map.points);
    storage_release(map->points);
    *map = command->map;
}

static void destroy_command(void *payload) {
    storage_release(((MapCommand *)payload)->map.points);
}

static bool is_valid(Context *ctx, const MapCommand *command, const GLint *strides) {
    if (command->target >= (MapTarget)MAP_TARGET_COUNT)
        return list_refuse(ctx, GL_INVALID_ENUM, "target is not a map of this dimension");
    for (unsigned i = 0; i <= command->shape; i++) {
        const MapAxis *axis = &command->map.axes[i];
        if (axis->from == axis->to)
            return list_refuse(ctx, GL_INVALID_VALUE, "the two ends of the domain are equal");
        if (axis->order < 1 || axis->order > MAX_EVAL_ORDER)
            return list_refuse(ctx, GL_INVALID_VALUE, "an order is not 1 to GL_MAX_EVAL_ORDER");
        if (strides[i] < MAP_KINDS[command->target].size)
            return list_refuse(ctx, GL_INVALID_VALUE, "a stride is less than the size of a point");
    }
    return true;
}

static Storage *copy_points(const MapCommand *command, const GLint *strides, GLenum type,
                            const void *values) {
    size_t u_order = command->map.axes[0].order, v_order = command->map.axes[1].order;
    Storage *storage = storage_create_uninitialized(u_order * v_order * sizeof(Vec4));
    for (size_t i = 0; storage && i < u_order * v_order; i++) {
        size_t first = i / v_order * strides[0] + i % v_order * strides[1];
        Vec4 point = {0, 0, 0, 1};
        for (int c = 0; c < MAP_KINDS[command->target].size; c++)
            point[c] = type == GL_FLOAT ? ((const GLfloat *)values)[first + c]
                                        : ((const GLdouble *)values)[first + c];
        ((Vec4 *)storage->bytes)[i] = point;
    }
    return storage;
}

static void define_map(Context *ctx, MapShape shape, GLenum target, MapAxis u, MapAxis v,
                       const GLint *strides, GLenum type, const void *points) {
    MapCommand command = {shape, target - FIRST_TARGETS[shape], {.axes = {u, v}}};
    if (!is_valid(ctx, &command, strides))
        return;
    if (!points) {
        list_refuse(ctx, GL_INVALID_VALUE, "points is NULL");
        return;
    }
    command.map.points = copy_points(&command, strides, type, points);
    if (!command.map.points) {
        list_fail(ctx);
        return;
    }
    if (list_is_executing(&ctx->lists))
        install_map(ctx, &command);
    MapCommand *node = NULL;
    if (list_is_compiling(&ctx->lists)) {
        list_mesh_flush(ctx);
        node = list_append(ctx, install_map, destroy_command, sizeof command);
    }
    if (node)
        *node = command;
    else
        destroy_command(&command);
}

void gl_map_1(Context *ctx, GLenum target, GLfloat u1, GLfloat u2, GLint stride, GLint order,
              GLenum type, const void *points) {
    define_map(ctx, CURVE, target, (MapAxis){order, u1, u2}, INITIAL_MAP.axes[1],
               (GLint[]){stride, 0}, type, points);
}

void gl_map_2(Context *ctx, GLenum target, GLfloat u1, GLfloat u2, GLint ustride, GLint uorder,
              GLfloat v1, GLfloat v2, GLint vstride, GLint vorder, GLenum type,
              const void *points) {
    define_map(ctx, SURFACE, target, (MapAxis){uorder, u1, u2}, (MapAxis){vorder, v1, v2},
               (GLint[]){ustride, vstride}, type, points);
}

void gl_get_map(Context *ctx, GLenum name, GLenum query, Result result) {
    MapShape shape = name >= GL_MAP2_COLOR_4 ? SURFACE : CURVE;
    GLenum target = name - FIRST_TARGETS[shape];
    if (target >= MAP_TARGET_COUNT) {
        gl_error_enum(ctx, "target", name);
        return;
    }
    const EvaluatorMap *map = &ctx->evaluator.map[shape][target];
    if (query == GL_COEFF) {
        for (int i = 0; i < map->axes[0].order * map->axes[1].order; i++)
            result = result_floats(result, &map_points(map, target)[i], MAP_KINDS[target].size);
    } else if (query == GL_ORDER || query == GL_DOMAIN) {
        for (const MapAxis *axis = map->axes; axis <= map->axes + shape; axis++)
            result = query == GL_ORDER ? result_int(result, axis->order)
                                       : result_float(result_float(result, axis->from), axis->to);
    } else {
        gl_error_enum(ctx, "query", query);
    }
}

void gl_map_grid_1(Context *ctx, GLint un, GLfloat u1, GLfloat u2) {
    if (un < 1) {
        gl_error(ctx, GL_INVALID_VALUE, "un is not positive");
        return;
    }
    ctx->evaluator.curve_segments = un;
    ctx->evaluator.curve_domain[0] = u1;
    ctx->evaluator.curve_domain[1] = u2;
}

void gl_map_grid_2(Context *ctx, GLint un, GLfloat u1, GLfloat u2, GLint vn, GLfloat v1,
                   GLfloat v2) {
    if (un < 1 || vn < 1) {
        gl_error(ctx, GL_INVALID_VALUE, "%s is not positive", un < 1 ? "un" : "vn");
        return;
    }
    ctx->evaluator.surface_segments[0] = un;
    ctx->evaluator.surface_segments[1] = vn;
    *(Vec4 *)ctx->evaluator.surface_domain = (Vec4){u1, u2, v1, v2};
}
