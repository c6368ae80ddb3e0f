// Gives vertices their colours (OpenGL 1.5, 2.14), and their distances for fog.
#include "render/vertex/geometry.h"
#include "render/vertex/lighting.h"

typedef struct {
    Attribute terms[MATERIAL_TERMS];
    bool has_specular;
} Material;

static Material fetch_material(Geometry *geometry, Face face) {
    const Recipe *recipe = geometry->recipe;
    unsigned follows_color = recipe->raster->state.color_index
                                 ? 0
                                 : recipe->lighting->color_material >> face * MATERIAL_TERMS;
    Attribute color = {0};
    if (follows_color)
        color = fetch_attribute(geometry, ATTRIB_COLOR, geometry->fetched[MATERIAL_TERMS]);
    Material material;
    for (int term = 0; term < MATERIAL_TERMS; term++) {
        int attrib = ATTRIB_MATERIAL + face * MATERIAL_TERMS + term;
        material.terms[term] = follows_color >> term & 1
                                   ? color
                                   : fetch_attribute(geometry, attrib, geometry->fetched[term]);
    }
    Attribute specular = material.terms[MATERIAL_SPECULAR];
    material.has_specular =
        specular.varies || recipe->raster->state.color_index || !is_black(*specular.values);
    return material;
}

// Indices wrap to the 8 bits that the framebuffer has (2.14.6).
static Vectors scale_index(Floats index) {
    Floats wrapped = index - 256 * round_down(index / 256);
    return (Vectors){wrapped * INDEX_SCALE, splat(0), splat(0), splat(COLOR_SCALE)};
}

// Lighting in colour index mode (2.14.5).
static Floats light_index(const Illumination *light, Vectors indexes) {
    Vectors luminance = splat_vec4((Vec4){0.30f, 0.59f, 0.11f, 0});
    Floats diffuse = dot3(light->diffuse, luminance);
    Floats specular = minimum(dot3(light->specular, luminance), splat(1));
    Floats index = indexes.x + diffuse * (1 - specular) * (indexes.y - indexes.x) +
                   specular * (indexes.z - indexes.x);
    return minimum(index, indexes.z);
}

// `fog` has no values unless the fog coordinate is in use. See also fog_needs_absolute.
ALWAYS_INLINE Floats fog_distances(const Geometry *geometry, int vector, Attribute fog) {
    const Vectors *eye = &geometry->eye[vector];
    if (fog.values)
        return attribute_vectors(fog, vector).x;
    return geometry->recipe->fragment->fog.distance == FOG_RADIAL ? square_root(dot3(*eye, *eye))
                                                                  : eye->z;
}

ALWAYS_INLINE void store_secondary(Geometry *geometry, int slot, int vector, Vectors color,
                                   Attribute fog) {
    Vectors secondary = scale_color(color, COLOR_SCALE);
    if (!geometry->recipe->fragment_shader)
        secondary.w = fog_distances(geometry, vector, fog);
    store_slot(geometry, slot, vector, secondary);
}

static Attribute fetch_fog_coord(Geometry *geometry) {
    if (!geometry->recipe->fragment->fog.use_fog_coord)
        return (Attribute){0};
    return fetch_attribute(geometry, ATTRIB_FOG_COORD, geometry->fog_coords);
}

ALWAYS_INLINE Vectors face_normal(const Geometry *geometry, Face face, int vector) {
    return scale3(geometry->normal[vector], splat(face == FACE_BACK ? -1 : 1));
}

// For per-pixel lighting, the inputs of the equation are passed on to the fragments.
static void pass_on_material(Geometry *geometry, Face face, const Material *material) {
    int first_slot = face * SLOT_BACK;
    for (int i = 0; i < vector_count(geometry); i++) {
        store_slot(geometry, first_slot + SLOT_NORMAL, i, face_normal(geometry, face, i));
        for (int term = 0; term < MATERIAL_SHININESS; term++) {
            Vectors value = attribute_vectors(material->terms[term], i);
            if (term == MATERIAL_EMISSION)
                value.w = attribute_vectors(material->terms[MATERIAL_SHININESS], i).x;
            store_slot(geometry, first_slot + SLOT_MATERIAL + term, i, value);
        }
    }
}

// Lights up to LIT_AT_ONCE vectors, from `first`.
static void illuminate_vertices(const Geometry *geometry, Face face, const Material *material,
                                int first, int count, Illumination *light) {
    Vectors reversed[LIT_AT_ONCE];
    Floats shininess[LIT_AT_ONCE];
    for (int i = 0; face == FACE_BACK && i < count; i++)
        reversed[i] = face_normal(geometry, face, first + i);
    for (int i = 0; material->has_specular && i < count; i++)
        shininess[i] = attribute_vectors(material->terms[MATERIAL_SHININESS], first + i).x;
    Surfaces surfaces = {count, geometry->eye + first,
                         face == FACE_BACK ? reversed : geometry->normal + first,
                         material->has_specular ? shininess : NULL};
    illuminate(geometry->recipe->lighting, &surfaces, light);
}

static void light_face(Geometry *geometry, Face face) {
    const Recipe *recipe = geometry->recipe;
    Material material = fetch_material(geometry, face);
    Attribute fog = fetch_fog_coord(geometry);
    int first_slot = face * SLOT_BACK, count = vector_count(geometry);
    Illumination lights[LIT_AT_ONCE];
    for (int i = 0; i < count; i++) {
        if (i % LIT_AT_ONCE == 0)
            illuminate_vertices(geometry, face, &material, i, min_int(count - i, LIT_AT_ONCE),
                                lights);
        const Illumination *light = &lights[i % LIT_AT_ONCE];
        Vectors terms[MATERIAL_SHININESS], colors[2];
        UNROLLED for (int term = 0; term < MATERIAL_SHININESS; term++) {
            terms[term] = attribute_vectors(material.terms[term], i);
        }
        reflect_light(recipe->lighting, light, terms, colors);
        Vectors primary = scale_color(colors[0], COLOR_SCALE);
        if (recipe->raster->state.color_index)
            primary = scale_index(
                light_index(light, attribute_vectors(material.terms[MATERIAL_INDEXES], i)));
        store_slot(geometry, first_slot + SLOT_COLOR, i, primary);
        if (has_slot(geometry, SLOT_SECONDARY))
            store_secondary(geometry, first_slot + SLOT_SECONDARY, i, colors[1], fog);
    }
    if (recipe->per_pixel_lighting)
        pass_on_material(geometry, face, &material);
}

static void copy_colors(Geometry *geometry) {
    bool indexed = geometry->recipe->raster->state.color_index;
    Vec4 *colors = geometry->slots[SLOT_COLOR];
    fetch_array(geometry, indexed ? ATTRIB_COLOR_INDEX : ATTRIB_COLOR, colors);
    if (indexed) {
        for (int i = 0; i < vector_count(geometry); i++)
            store_slot(geometry, SLOT_COLOR, i, scale_index(load_vectors(colors + i * LANES).x));
    } else {
        for (int i = 0; i < geometry->vertex_count; i += QUADS)
            store_unaligned(colors + i, clamp(load_unaligned(colors + i), 0, 1) * COLOR_SCALE);
    }
    if (!has_slot(geometry, SLOT_SECONDARY))
        return;
    Attribute secondary = fetch_attribute(geometry, ATTRIB_SECONDARY_COLOR, geometry->fetched[0]);
    Attribute fog = fetch_fog_coord(geometry);
    for (int i = 0; i < vector_count(geometry); i++)
        store_secondary(geometry, SLOT_SECONDARY, i, attribute_vectors(secondary, i), fog);
}

void color_vertices(Geometry *geometry) {
    if (!geometry->recipe->lighting->enabled) {
        copy_colors(geometry);
        return;
    }
    light_face(geometry, FACE_FRONT);
    if (geometry->recipe->two_sided && geometry->kind == POLYGON_FILL)
        light_face(geometry, FACE_BACK);
}

void store_fog_distances(Geometry *geometry) {
    Attribute fog = fetch_fog_coord(geometry);
    bool takes_absolute = fog_needs_absolute(geometry->recipe);
    for (int i = 0; i < vector_count(geometry); i++) {
        Floats distance = fog_distances(geometry, i, fog);
        store_slot(geometry, SLOT_FOG, i,
                   (Vectors){takes_absolute ? absolute(distance) : distance, .w = splat(1)});
    }
}
