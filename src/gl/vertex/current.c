// The current values and the raster position as state (OpenGL 1.5, table 6.5).
#include "gl/state/table.h"
#include "gl/texture/texture.h"
#include "gl/vertex/immediate.h"

static const StateRow ROWS[] = {
    STATE_NORMALIZED(GL_CURRENT_COLOR, vertex.current[ATTRIB_COLOR], GL_CURRENT_BIT, 0, 1, 1, 1, 1),
    STATE_NORMALIZED(GL_CURRENT_SECONDARY_COLOR, vertex.current[ATTRIB_SECONDARY_COLOR],
                     GL_CURRENT_BIT, 0, 0, 0, 0, 1),
    STATE_PRIVATE(vertex.current[ATTRIB_NORMAL], GL_CURRENT_BIT, 0),
    STATE_PRIVATE(vertex.current[ATTRIB_FOG_COORD], GL_CURRENT_BIT, 0),
    STATE_PRIVATE(vertex.current[ATTRIB_EDGE_FLAG], GL_CURRENT_BIT, 0),
    STATE_PRIVATE(vertex.current[ATTRIB_COLOR_INDEX], GL_CURRENT_BIT, 0),

    STATE_VALUE(GL_CURRENT_RASTER_POSITION, vertex.raster.window, GL_CURRENT_BIT, 0, 0, 0, 0, 1),
    STATE_VALUE(GL_CURRENT_RASTER_POSITION_VALID, vertex.raster_valid, GL_CURRENT_BIT, 0, true),
    STATE_VALUE(GL_CURRENT_RASTER_DISTANCE, vertex.raster.fog_distance, GL_CURRENT_BIT, 0, 0),
    STATE_NORMALIZED(GL_CURRENT_RASTER_SECONDARY_COLOR, vertex.raster.secondary_color,
                     GL_CURRENT_BIT, 0, 0, 0, 0, 1),
    STATE_PRIVATE(vertex.raster.color, GL_CURRENT_BIT, 0),

    // All the generic attributes in one row, which is quicker to push than sixteen.
    {.kind = ROW_PRIVATE,
     .size = MAX_GENERIC_ATTRIBS * sizeof(Vec4),
     .offset = offsetof(Context, vertex.current[ATTRIB_GENERIC]),
     .groups = GL_CURRENT_BIT},
};

static const StateRow UNIT_ROWS[] = {
    STATE_VALUE(GL_CURRENT_TEXTURE_COORDS, vertex.current[ATTRIB_TEXCOORD], GL_CURRENT_BIT, 0, 0, 0,
                0, 1),
    STATE_VALUE(GL_CURRENT_RASTER_TEXTURE_COORDS, vertex.raster.texcoord[0], GL_CURRENT_BIT, 0, 0,
                0, 0, 1),
};

const StateTable CURRENT_UNIT_STATE = {STATE_ROWS(UNIT_ROWS), STATE_COPIES(vertex.raster.texcoord),
                                       .has_own_query = true};

static const Vec4 WHITE = {1, 1, 1, 1};

// The values that are only a part of a Vec4, or that not every texture unit has.
static bool get_part(Context *ctx, GLenum pname, Result result) {
    const Vec4 *current = ctx->vertex.current, *raster_color = &ctx->vertex.raster.color;
    bool is_index = ctx->config.color_index;
    switch (pname) {
    case GL_CURRENT_TEXTURE_COORDS:
    case GL_CURRENT_RASTER_TEXTURE_COORDS:
        if (texture_check_coordinate_unit(ctx))
            state_table_get(ctx, &CURRENT_UNIT_STATE, ctx->texture.active_unit, pname, result);
        break;
    case GL_CURRENT_NORMAL: result_normalized(result, &current[ATTRIB_NORMAL], 3); break;
    case GL_CURRENT_FOG_COORD: result_floats(result, &current[ATTRIB_FOG_COORD], 1); break;
    case GL_EDGE_FLAG: result_int(result, current[ATTRIB_EDGE_FLAG][0] != 0); break;
    case GL_CURRENT_INDEX: result_floats(result, &current[ATTRIB_COLOR_INDEX], 1); break;
    case GL_CURRENT_RASTER_INDEX: result_floats(result, is_index ? raster_color : &WHITE, 1); break;
    case GL_CURRENT_RASTER_COLOR:
        result_normalized(result, is_index ? &WHITE : raster_color, 4);
        break;
    default: return false;
    }
    return true;
}

static void after_pop(Context *ctx, unsigned groups, const Storage *saved) {
    (void)groups, (void)saved;
    immediate_constants_changed(ctx);
}

const StateTable CURRENT_STATE = {STATE_ROWS(ROWS), .get = get_part, .hook_groups = GL_CURRENT_BIT,
                                  .pop = after_pop};

// Table 2.10.
static const Vec4 INITIAL_MATERIAL[MATERIAL_TERMS] = {
    [MATERIAL_EMISSION] = {0, 0, 0, 1},         [MATERIAL_AMBIENT] = {0.2f, 0.2f, 0.2f, 1},
    [MATERIAL_DIFFUSE] = {0.8f, 0.8f, 0.8f, 1}, [MATERIAL_SPECULAR] = {0, 0, 0, 1},
    [MATERIAL_SHININESS] = {0, 0, 0, 0},        [MATERIAL_INDEXES] = {0, 1, 1, 0},
};

void vertex_init(Context *ctx) {
    VertexState *vertex = &ctx->vertex;
    vertex->current[ATTRIB_NORMAL] = (Vec4){0, 0, 1, 1};
    vertex->current[ATTRIB_POSITION] = vertex->current[ATTRIB_FOG_COORD] = (Vec4){0, 0, 0, 1};
    vertex->current[ATTRIB_EDGE_FLAG] = vertex->current[ATTRIB_COLOR_INDEX] = (Vec4){1, 0, 0, 1};
    for (int i = 0; i < 2 * MATERIAL_TERMS; i++)
        vertex->current[ATTRIB_MATERIAL + i] = INITIAL_MATERIAL[i % MATERIAL_TERMS];
    for (int i = 0; i < MAX_GENERIC_ATTRIBS; i++)
        vertex->current[ATTRIB_GENERIC + i] = (Vec4){0, 0, 0, 1};
    vertex->raster.color = WHITE;
    vertex->next = vertex->limit = vertex->staging;
    immediate_reset_layout(vertex);
}
