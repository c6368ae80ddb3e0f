// The names of GLSL's built-in uniforms (GLSL 1.20, 7.5).
#include "gl/shader/state_values.h"

#include "base/macros.h"

#include <stdlib.h>
#include <string.h>

// A name is a stem, then perhaps an index in brackets, and then an ending.
typedef struct {
    const char *stem, *ending;
    uint8_t value, variant, face, first;
} Builtin;

// clang-format off
#define ROW(stem, ending, kind, ...) {stem, ending, .value = VALUE_##kind, __VA_ARGS__}
#define MATRIX(stem, kind) \
    ROW(stem, "", kind), \
    ROW(stem "Inverse", "", kind, MATRIX_INVERSE), \
    ROW(stem "Transpose", "", kind, MATRIX_TRANSPOSE), \
    ROW(stem "InverseTranspose", "", kind, MATRIX_INVERSE | MATRIX_TRANSPOSE)
#define COLORS(stem, kind, face) \
    ROW(stem, ".ambient", kind, MATERIAL_AMBIENT, face), \
    ROW(stem, ".diffuse", kind, MATERIAL_DIFFUSE, face), \
    ROW(stem, ".specular", kind, MATERIAL_SPECULAR, face)
#define FACE(side, face) \
    COLORS(side "Material", MATERIAL, face), \
    ROW(side "Material", ".emission", MATERIAL, MATERIAL_EMISSION, face), \
    ROW(side "Material", ".shininess", MATERIAL, MATERIAL_SHININESS, face), \
    COLORS(side "LightProduct", LIGHT_PRODUCT, face), \
    ROW(side "LightModelProduct", ".sceneColor", SCENE_COLOR, 0, face)
#define PLANES(stem, kind) \
    ROW(stem "S", "", kind, 0), ROW(stem "T", "", kind, 1), \
    ROW(stem "R", "", kind, 2), ROW(stem "Q", "", kind, 3)
// clang-format on

static const Builtin BUILTINS[] = {
    MATRIX("ModelViewMatrix", MODELVIEW),
    MATRIX("ProjectionMatrix", PROJECTION),
    MATRIX("ModelViewProjectionMatrix", MODELVIEW_PROJECTION),
    MATRIX("TextureMatrix", TEXTURE_MATRIX),
    ROW("NormalMatrix", "", NORMAL_MATRIX),
    ROW("NormalScale", "", NORMAL_SCALE),
    ROW("DepthRange", ".near", DEPTH_RANGE),
    ROW("DepthRange", ".far", DEPTH_RANGE, .first = 1),
    ROW("DepthRange", ".diff", DEPTH_RANGE, .first = 2),
    ROW("ClipPlane", "", CLIP_PLANE),
    ROW("Point", ".size", POINT_SIZE),
    ROW("Point", ".sizeMin", POINT_SIZE, .first = 1),
    ROW("Point", ".sizeMax", POINT_SIZE, .first = 2),
    ROW("Point", ".fadeThresholdSize", POINT_SIZE, .first = 3),
    ROW("Point", ".distanceConstantAttenuation", POINT_ATTENUATION),
    ROW("Point", ".distanceLinearAttenuation", POINT_ATTENUATION, .first = 1),
    ROW("Point", ".distanceQuadraticAttenuation", POINT_ATTENUATION, .first = 2),
    FACE("Front", FACE_FRONT),
    FACE("Back", FACE_BACK),
    COLORS("LightSource", LIGHT_COLOR, 0),
    ROW("LightSource", ".position", LIGHT_POSITION),
    ROW("LightSource", ".halfVector", LIGHT_HALF_VECTOR),
    ROW("LightSource", ".spotDirection", LIGHT_SPOT),
    ROW("LightSource", ".spotCosCutoff", LIGHT_SPOT, .first = 3),
    ROW("LightSource", ".spotCutoff", LIGHT_CUTOFF),
    ROW("LightSource", ".constantAttenuation", LIGHT_ATTENUATION),
    ROW("LightSource", ".linearAttenuation", LIGHT_ATTENUATION, .first = 1),
    ROW("LightSource", ".quadraticAttenuation", LIGHT_ATTENUATION, .first = 2),
    ROW("LightSource", ".spotExponent", LIGHT_ATTENUATION, .first = 3),
    ROW("LightModel", ".ambient", SCENE_AMBIENT),
    ROW("TextureEnvColor", "", ENVIRONMENT_COLOR),
    PLANES("EyePlane", EYE_PLANE),
    PLANES("ObjectPlane", OBJECT_PLANE),
    ROW("Fog", ".color", FOG_COLOR),
    ROW("Fog", ".density", FOG_PARAMETERS),
    ROW("Fog", ".start", FOG_PARAMETERS, .first = 1),
    ROW("Fog", ".end", FOG_PARAMETERS, .first = 2),
    ROW("Fog", ".scale", FOG_PARAMETERS, .first = 3),
};

bool state_binding_from_glsl(const char *uniform, StateBinding *binding) {
    static const char PREFIX[] = "gl_";
    if (strncmp(uniform, PREFIX, strlen(PREFIX)) != 0)
        return false;
    const char *stem = uniform + strlen(PREFIX);
    size_t stem_length = strcspn(stem, "[.");
    const char *ending = stem + strcspn(stem, ".");
    long index = stem[stem_length] == '[' ? strtol(stem + stem_length + 1, NULL, 10) : 0;
    for (const Builtin *row = BUILTINS; row < BUILTINS + COUNT_OF(BUILTINS); row++) {
        if (strncmp(row->stem, stem, stem_length) == 0 && !row->stem[stem_length] &&
            strcmp(row->ending, ending) == 0) {
            binding->name = (StateName){row->value, row->variant, row->face, index};
            binding->first = row->first;
            return true;
        }
    }
    return false;
}
