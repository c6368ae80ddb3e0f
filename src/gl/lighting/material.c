// Materials (OpenGL 1.5, 2.14.2 and 2.14.3). They are vertex attributes, like the colour.
#include "gl/enums.h"
#include "gl/list/compile.h"
#include "gl/list/vertex_commands.h"
#include "gl/state/table.h"
#include "gl/vertex/immediate.h"

enum { MAX_SHININESS = 128 };

// A bit for each MaterialTerm.
static unsigned terms_named(GLenum pname) {
    switch (pname) {
    case GL_EMISSION: return 1u << MATERIAL_EMISSION;
    case GL_AMBIENT: return 1u << MATERIAL_AMBIENT;
    case GL_DIFFUSE: return 1u << MATERIAL_DIFFUSE;
    case GL_SPECULAR: return 1u << MATERIAL_SPECULAR;
    case GL_AMBIENT_AND_DIFFUSE: return 1u << MATERIAL_AMBIENT | 1u << MATERIAL_DIFFUSE;
    case GL_SHININESS: return 1u << MATERIAL_SHININESS;
    case GL_COLOR_INDEXES: return 1u << MATERIAL_INDEXES;
    default: return 0;
    }
}

// A bit for each attribute from ATTRIB_MATERIAL on.
static unsigned terms_of_faces(GLenum face, GLenum pname) {
    unsigned faces = faces_named(face), terms = terms_named(pname);
    return (faces & 1u << FACE_FRONT ? terms : 0) |
           (faces & 1u << FACE_BACK ? terms << MATERIAL_TERMS : 0);
}

static void set_terms(Context *ctx, unsigned terms, Vec4 value) {
    while (terms)
        gl_set_attribute(ctx, ATTRIB_MATERIAL + take_lowest_bit(&terms), value);
}

typedef struct {
    GLenum error;
    const char *cause;
} Refusal;

static Refusal check_material(GLenum face, GLenum pname, const Parameter *value) {
    if (!faces_named(face))
        return (Refusal){GL_INVALID_ENUM, "glMaterial's face is not front, back or both"};
    if (!terms_named(pname))
        return (Refusal){GL_INVALID_ENUM, "glMaterial does not take that pname"};
    if (pname == GL_SHININESS && !(value->floats[0] >= 0 && value->floats[0] <= MAX_SHININESS))
        return (Refusal){GL_INVALID_VALUE, "GL_SHININESS must be from 0 to 128"};
    return (Refusal){GL_NO_ERROR, NULL};
}

void gl_material(Context *ctx, GLenum face, GLenum pname, const Parameter *value) {
    Refusal refusal = check_material(face, pname, value);
    if (refusal.error)
        gl_error(ctx, refusal.error, "%s", refusal.cause);
    else
        set_terms(ctx, terms_of_faces(face, pname), value->floats);
}

void list_compile_material(Context *ctx, GLenum face, GLenum pname, const Parameter *value) {
    Refusal refusal = check_material(face, pname, value);
    if (refusal.error) {
        list_mesh_flush(ctx);
        list_append_error(ctx, refusal.error, refusal.cause);
        return;
    }
    for (unsigned terms = terms_of_faces(face, pname); terms;)
        list_mesh_attribute(ctx, ATTRIB_MATERIAL + take_lowest_bit(&terms), value->floats);
}

void gl_get_material(Context *ctx, GLenum face, GLenum pname, Result result) {
    unsigned terms = terms_of_faces(face, pname);
    if (face != GL_FRONT && face != GL_BACK) {
        gl_error_enum(ctx, "face", face);
        return;
    }
    if (!terms || pname == GL_AMBIENT_AND_DIFFUSE) {
        gl_error_enum(ctx, "pname", pname);
        return;
    }
    material_catch_up(ctx);
    const Vec4 *value = &ctx->vertex.current[ATTRIB_MATERIAL + take_lowest_bit(&terms)];
    if (pname == GL_SHININESS || pname == GL_COLOR_INDEXES)
        result_floats(result, value, pname == GL_SHININESS ? 1 : 3);
    else
        result_normalized(result, value, 4);
}

unsigned material_tracked_terms(const Context *ctx) {
    const Lighting *lighting = &ctx->lighting;
    if (!lighting->color_material)
        return 0;
    return terms_of_faces(lighting->color_material_face, lighting->color_material_mode);
}

void material_catch_up(Context *ctx) {
    set_terms(ctx, material_tracked_terms(ctx), ctx->vertex.current[ATTRIB_COLOR]);
}

void gl_color_material(Context *ctx, GLenum face, GLenum mode) {
    if (!faces_named(face)) {
        gl_error_enum(ctx, "face", face);
    } else if (!terms_named(mode) || mode == GL_SHININESS || mode == GL_COLOR_INDEXES) {
        gl_error_enum(ctx, "mode", mode);
    } else {
        material_catch_up(ctx);
        SET_STATE(ctx, ctx->lighting.color_material_face, face, PART_LIGHTING);
        SET_STATE(ctx, ctx->lighting.color_material_mode, mode, PART_LIGHTING);
    }
}

static void before_color_material_toggle(Context *ctx, GLenum cap) {
    (void)cap;
    material_catch_up(ctx);
}

static const StateRow TRACKING_ROWS[] = {
    STATE_ENABLE(GL_COLOR_MATERIAL, lighting.color_material, GL_LIGHTING_BIT, PART_LIGHTING, false),
    STATE_VALUE(GL_COLOR_MATERIAL_FACE, lighting.color_material_face, GL_LIGHTING_BIT,
                PART_LIGHTING, GL_FRONT_AND_BACK),
    STATE_VALUE(GL_COLOR_MATERIAL_PARAMETER, lighting.color_material_mode, GL_LIGHTING_BIT,
                PART_LIGHTING, GL_AMBIENT_AND_DIFFUSE),
};

const StateTable COLOR_MATERIAL_STATE = {STATE_ROWS(TRACKING_ROWS),
                                         .before_toggle = before_color_material_toggle};

static void after_materials_popped(Context *ctx, unsigned groups, const Storage *saved) {
    (void)groups, (void)saved;
    immediate_constants_changed(ctx);
}

static const StateRow TERM_ROWS[] = {
    STATE_PRIVATE(vertex.current[ATTRIB_MATERIAL], GL_LIGHTING_BIT, 0),
};

const StateTable MATERIAL_STATE = {STATE_ROWS(TERM_ROWS), .copies = 2 * MATERIAL_TERMS,
                                   .stride = sizeof(Vec4), .hook_groups = GL_LIGHTING_BIT,
                                   .pop = after_materials_popped};
