// The built-in variables, constants and structures (GLSL 1.20 chapter 7).
#include "shader/glsl/parser/parser.h"

#include <string.h>

// The tables leave out the "gl_" with which every name starts.
enum { PREFIX_LENGTH = 3 };

static const struct {
    char name[32];
    int number;
} CONSTANTS[] = {
    {"MaxLights", SHADER_LIGHTS},
    {"MaxClipPlanes", SHADER_CLIP_PLANES},
    {"MaxTextureUnits", SHADER_TEXTURE_UNITS},
    {"MaxTextureCoords", TEXCOORD_PORTS},
    {"MaxVertexAttribs", MAX_GENERIC_ATTRIBS},
    {"MaxVertexUniformComponents", MAX_UNIFORM_COMPONENTS},
    {"MaxFragmentUniformComponents", MAX_UNIFORM_COMPONENTS},
    {"MaxVaryingFloats", MAX_VARYING_FLOATS},
    {"MaxVertexTextureImageUnits", MAX_SHADER_SAMPLERS},
    {"MaxTextureImageUnits", MAX_SHADER_SAMPLERS},
    {"MaxCombinedTextureImageUnits", MAX_COMBINED_SAMPLERS},
    {"MaxDrawBuffers", MAX_DRAW_BUFFERS},
};

#define ATTRIBUTE VERTEX_SHADER, QUALIFIER_ATTRIBUTE
#define VERTEX_RESULT VERTEX_SHADER, QUALIFIER_VARYING
#define FRAGMENT_INPUT FRAGMENT_SHADER, QUALIFIER_VARYING
#define FRAGMENT_RESULT FRAGMENT_SHADER, QUALIFIER_RESULT

static const struct {
    char type[6], name[20];
    uint8_t kind, qualifier, port;
    int8_t length;
} PORTS[] = {
    {"vec4", "Vertex", ATTRIBUTE, PORT_POSITION, 0},
    {"vec3", "Normal", ATTRIBUTE, PORT_NORMAL, 0},
    {"vec4", "Color", ATTRIBUTE, PORT_COLOR, 0},
    {"vec4", "SecondaryColor", ATTRIBUTE, PORT_SECONDARY_COLOR, 0},
    {"float", "FogCoord", ATTRIBUTE, PORT_FOG, 0},
    {"vec4", "MultiTexCoord0", ATTRIBUTE, PORT_TEXCOORD + 0, 0},
    {"vec4", "MultiTexCoord1", ATTRIBUTE, PORT_TEXCOORD + 1, 0},
    {"vec4", "MultiTexCoord2", ATTRIBUTE, PORT_TEXCOORD + 2, 0},
    {"vec4", "MultiTexCoord3", ATTRIBUTE, PORT_TEXCOORD + 3, 0},
    {"vec4", "MultiTexCoord4", ATTRIBUTE, PORT_TEXCOORD + 4, 0},
    {"vec4", "MultiTexCoord5", ATTRIBUTE, PORT_TEXCOORD + 5, 0},
    {"vec4", "MultiTexCoord6", ATTRIBUTE, PORT_TEXCOORD + 6, 0},
    {"vec4", "MultiTexCoord7", ATTRIBUTE, PORT_TEXCOORD + 7, 0},
    {"int", "InstanceIDARB", ATTRIBUTE, PORT_INSTANCE, 0},
    {"int", "InstanceID", ATTRIBUTE, PORT_INSTANCE, 0},

    {"vec4", "Position", VERTEX_RESULT, PORT_POSITION, 0},
    {"float", "PointSize", VERTEX_RESULT, PORT_POINT_SIZE, 0},
    {"vec4", "ClipVertex", VERTEX_RESULT, PORT_CLIP_VERTEX, 0},
    {"vec4", "FrontColor", VERTEX_RESULT, PORT_COLOR, 0},
    {"vec4", "BackColor", VERTEX_RESULT, PORT_BACK_COLOR, 0},
    {"vec4", "FrontSecondaryColor", VERTEX_RESULT, PORT_SECONDARY_COLOR, 0},
    {"vec4", "BackSecondaryColor", VERTEX_RESULT, PORT_BACK_SECONDARY_COLOR, 0},
    {"vec4", "TexCoord", VERTEX_RESULT, PORT_TEXCOORD, UNSIZED},
    {"float", "FogFragCoord", VERTEX_RESULT, PORT_FOG, 0},

    {"vec4", "FragCoord", FRAGMENT_INPUT, PORT_POSITION, 0},
    {"bool", "FrontFacing", FRAGMENT_INPUT, PORT_FRONT_FACING, 0},
    {"vec2", "PointCoord", FRAGMENT_INPUT, PORT_POINT_COORD, 0}, // Mesa has it in 1.10 too
    {"vec4", "Color", FRAGMENT_INPUT, PORT_COLOR, 0},
    {"vec4", "SecondaryColor", FRAGMENT_INPUT, PORT_SECONDARY_COLOR, 0},
    {"vec4", "TexCoord", FRAGMENT_INPUT, PORT_TEXCOORD, UNSIZED},
    {"float", "FogFragCoord", FRAGMENT_INPUT, PORT_FOG, 0},

    {"vec4", "FragColor", FRAGMENT_RESULT, PORT_FRAG_COLOR, 0},
    {"vec4", "FragData", FRAGMENT_RESULT, PORT_FRAG_DATA, MAX_DRAW_BUFFERS},
    {"float", "FragDepth", FRAGMENT_RESULT, PORT_FRAG_DEPTH, 0},
};

#define MATRICES(stem)                                                                             \
    stem "Matrix " stem "MatrixInverse " stem "MatrixTranspose " stem "MatrixInverseTranspose "

// Each name is followed by a space.
static const struct {
    char type[24];
    uint8_t length;
    const char *names;
} UNIFORMS[] = {
    {"mat4", 0, MATRICES("ModelView") MATRICES("Projection") MATRICES("ModelViewProjection")},
    {"mat4", TEXCOORD_PORTS, MATRICES("Texture")},
    {"mat3", 0, "NormalMatrix "},
    {"float", 0, "NormalScale "},
    {"vec4", SHADER_CLIP_PLANES, "ClipPlane "},
    {"vec4", SHADER_TEXTURE_UNITS, "TextureEnvColor "},
    {"vec4", TEXCOORD_PORTS,
     "EyePlaneS EyePlaneT EyePlaneR EyePlaneQ ObjectPlaneS ObjectPlaneT ObjectPlaneR "
     "ObjectPlaneQ "},
    {"DepthRangeParameters", 0, "DepthRange "},
    {"PointParameters", 0, "Point "},
    {"MaterialParameters", 0, "FrontMaterial BackMaterial "},
    {"LightSourceParameters", SHADER_LIGHTS, "LightSource "},
    {"LightModelParameters", 0, "LightModel "},
    {"LightModelProducts", 0, "FrontLightModelProduct BackLightModelProduct "},
    {"LightProducts", SHADER_LIGHTS, "FrontLightProduct BackLightProduct "},
    {"FogParameters", 0, "Fog "},
};

// Each member is its number of floats, its name and a space.
static const struct {
    char name[24];
    const char *members;
} STRUCTURES[] = {
    {"DepthRangeParameters", "1near 1far 1diff "},
    {"PointParameters", "1size 1sizeMin 1sizeMax 1fadeThresholdSize 1distanceConstantAttenuation "
                        "1distanceLinearAttenuation 1distanceQuadraticAttenuation "},
    {"MaterialParameters", "4emission 4ambient 4diffuse 4specular 1shininess "},
    {"LightSourceParameters",
     "4ambient 4diffuse 4specular 4position 4halfVector 3spotDirection 1spotExponent 1spotCutoff "
     "1spotCosCutoff 1constantAttenuation 1linearAttenuation 1quadraticAttenuation "},
    {"LightModelParameters", "4ambient "},
    {"LightModelProducts", "4sceneColor "},
    {"LightProducts", "4ambient 4diffuse 4specular "},
    {"FogParameters", "4color 1density 1start 1end 1scale "},
};

static const Structure *create_structure(Parser *parser, const char *name, const char *listed) {
    enum { MOST_MEMBERS = 12 };
    Job *job = &parser->job;
    Structure *structure = KEPT(job, Structure, 1);
    Member *member = KEPT(job, Member, MOST_MEMBERS);
    *structure = (Structure){.name = name, .members = member};
    for (char *text = job_keep(job, listed, strlen(listed) + 1, 1); *text; member++) {
        *member = (Member){.name = text + 1, .type = basic_type(GLSL_FLOAT, 1, *text - '0')};
        add_member(parser, structure, member);
        text = strchr(text, ' ');
        *text++ = 0;
    }
    return structure;
}

const Structure *find_structure(Parser *parser, Name *name) {
    bool may_be_builtin = !name->symbol && strncmp(name->key.text, "gl_", PREFIX_LENGTH) == 0;
    for (size_t i = 0; may_be_builtin && i < COUNT_OF(STRUCTURES); i++) {
        if (strcmp(STRUCTURES[i].name, name->key.text + PREFIX_LENGTH) == 0) {
            name->symbol = SCRATCH(&parser->job, Symbol, 1);
            name->symbol->structure =
                create_structure(parser, keep_name(parser, name), STRUCTURES[i].members);
        }
    }
    return name->symbol ? name->symbol->structure : NULL;
}

static Type named_type(Parser *parser, const char *name, int length) {
    Type type = {.shape.base = BASE_STRUCTURE, .length = length};
    if (!shape_of_keyword(name, &type.shape)) {
        name = job_format(&parser->job, "gl_%s", name);
        type.structure =
            find_structure(parser, intern_name(&parser->job, &parser->names, name, strlen(name)));
    }
    return type;
}

Variable *create_builtin_variable(Parser *parser, Name *name) {
    const char *text = name->key.text + PREFIX_LENGTH;
    for (size_t i = 0; i < COUNT_OF(PORTS); i++) {
        if (PORTS[i].kind != parser->dialect.kind || strcmp(PORTS[i].name, text) != 0)
            continue;
        if (PORTS[i].port == PORT_INSTANCE && !has_language_extension(parser, ARB_DRAW_INSTANCED))
            return NULL;
        Type type = named_type(parser, PORTS[i].type, PORTS[i].length);
        Variable *variable = new_variable(parser, name, type, PORTS[i].qualifier);
        variable->port = PORTS[i].port;
        return variable;
    }
    for (size_t i = 0; i < COUNT_OF(UNIFORMS); i++) {
        if (index_of_word(UNIFORMS[i].names, text, strlen(text)) < 0)
            continue;
        Type type = named_type(parser, UNIFORMS[i].type, UNIFORMS[i].length);
        return new_variable(parser, name, type, QUALIFIER_UNIFORM);
    }
    for (size_t i = 0; i < COUNT_OF(CONSTANTS); i++) {
        if (strcmp(CONSTANTS[i].name, text) != 0)
            continue;
        Variable *variable = new_variable(parser, name, scalar_type(GLSL_INT), QUALIFIER_CONST);
        variable->initializer = constant_node(parser, GLSL_INT, CONSTANTS[i].number);
        return variable;
    }
    return NULL;
}
