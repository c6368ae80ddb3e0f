// Finds the built-in function that a call means.
#include "shader/glsl/parser/parser.h"

#include <string.h>

#define NAME(identifier, name, signatures) #name " "
static const char NAMES[] = COMPONENTWISE_BUILTINS(NAME) OTHER_BUILTINS(NAME);
#define SIGNATURES(identifier, name, signatures) signatures,
static const char ALL_SIGNATURES[][20] = {COMPONENTWISE_BUILTINS(SIGNATURES)
                                              OTHER_BUILTINS(SIGNATURES)};

// The type that a signature's letter stands for, where N is `size`; void if there is none.
static Type type_of_letter(char letter, int size) {
    switch (letter) {
    case 'f': return scalar_type(GLSL_FLOAT);
    case 'n': return scalar_type(GLSL_INT);
    case 'j': return basic_type(GLSL_INT, 1, size);
    case 't': return scalar_type(GLSL_BOOL);
    case 'g': return basic_type(GLSL_FLOAT, 1, size);
    case 'v': return basic_type(size > 1 ? GLSL_FLOAT : BASE_VOID, 1, size);
    case 'i': return basic_type(size > 1 ? GLSL_INT : BASE_VOID, 1, size);
    case 'b': return basic_type(size > 1 ? GLSL_BOOL : BASE_VOID, 1, size);
    default: return basic_type(GLSL_FLOAT, 1, letter - '0');
    }
}

static bool match_signature(const Parser *parser, const char *signature, Nodes arguments,
                            Type *result) {
    if (strcspn(signature, " ") != arguments.count + 1)
        return false;
    int size = 1;
    for (uint32_t i = 0; i < arguments.count; i++)
        size = max_int(size, arguments.items[i]->type.shape.rows);
    for (uint32_t i = 0; i < arguments.count; i++)
        if (!converts_to(parser, arguments.items[i]->type, type_of_letter(signature[i + 1], size)))
            return false;
    *result = type_of_letter(signature[0], size);
    return true;
}

static bool match_matrices(const Parser *parser, Builtin builtin, Nodes arguments, Type *result) {
    if (arguments.count != (builtin == BUILTIN_TRANSPOSE ? 1 : 2) ||
        (builtin != BUILTIN_MATRIX_COMP_MULT && parser->dialect.version < 120))
        return false;
    Type a = arguments.items[0]->type, b = arguments.items[arguments.count - 1]->type;
    if (builtin == BUILTIN_OUTER_PRODUCT) {
        *result = basic_type(GLSL_FLOAT, b.shape.rows, a.shape.rows);
        return is_vector(a) && is_numeric(a) && is_vector(b) && is_numeric(b);
    }
    *result =
        builtin == BUILTIN_TRANSPOSE ? basic_type(GLSL_FLOAT, a.shape.rows, a.shape.columns) : a;
    return is_matrix(a) && types_equal(a, b);
}

static bool match_builtin(const Parser *parser, Builtin builtin, Nodes arguments, Type *result) {
    const char *signatures = ALL_SIGNATURES[builtin];
    if (!*signatures)
        return match_matrices(parser, builtin, arguments, result);
    if (builtin >= BUILTIN_DFDX && builtin <= BUILTIN_FWIDTH &&
        parser->dialect.kind != FRAGMENT_SHADER)
        return false;
    for (const char *next = signatures; *next; next++)
        if ((next == signatures || next[-1] == ' ') &&
            match_signature(parser, next, arguments, result))
            return true;
    return false;
}

static bool skip_prefix(const char **text, const char *prefix) {
    bool has_prefix = strncmp(*text, prefix, strlen(prefix)) == 0;
    *text += has_prefix ? strlen(prefix) : 0;
    return has_prefix;
}

// The name of a texture function is a stem for its sampler, perhaps "Proj", and perhaps "Lod" or
// "GradARB".
static bool read_lookup_name(const char *name, int base, Lookup *lookup) {
    static const char STEMS[GLSL_BASE_COUNT][14] = {
        [GLSL_SAMPLER_1D] = "texture1D",       [GLSL_SAMPLER_2D] = "texture2D",
        [GLSL_SAMPLER_3D] = "texture3D",       [GLSL_SAMPLER_CUBE] = "textureCube",
        [GLSL_SAMPLER_RECT] = "texture2DRect", [GLSL_SAMPLER_1D_SHADOW] = "shadow1D",
        [GLSL_SAMPLER_2D_SHADOW] = "shadow2D", [GLSL_SAMPLER_RECT_SHADOW] = "shadow2DRect",
    };
    if (!skip_prefix(&name, STEMS[base]))
        return false;
    lookup->is_projective = base != GLSL_SAMPLER_CUBE && skip_prefix(&name, "Proj");
    lookup->op = skip_prefix(&name, "Lod")       ? IR_SAMPLE_LOD
                 : skip_prefix(&name, "GradARB") ? IR_SAMPLE_GRADIENT
                                                 : IR_SAMPLE;
    return !*name;
}

static bool is_float_vector(const Parser *parser, const Node *node, int size) {
    return converts_to(parser, node->type, basic_type(GLSL_FLOAT, 1, size));
}

// Section 8.7, ARB_texture_rectangle and ARB_shader_texture_lod
static bool match_lookup(const Parser *parser, Lookup lookup, int base, Nodes arguments) {
    const Node **given = arguments.items;
    int dimensions = sampler_dimensions(base);
    int size = (is_shadow_sampler(base) ? 3 : dimensions) + lookup.is_projective;
    if (!is_float_vector(parser, given[1], size) &&
        !(lookup.is_projective && is_float_vector(parser, given[1], 4)))
        return false;
    bool is_fragment = parser->dialect.kind == FRAGMENT_SHADER;
    bool has_extension = has_language_extension(parser, ARB_SHADER_TEXTURE_LOD);
    bool has_level = base != GLSL_SAMPLER_RECT && base != GLSL_SAMPLER_RECT_SHADOW &&
                     arguments.count == 3 && is_float_vector(parser, given[2], 1);
    if (lookup.op == IR_SAMPLE)
        return arguments.count == 2 || (has_level && is_fragment);
    if (lookup.op == IR_SAMPLE_LOD)
        return has_level && (has_extension || !is_fragment);
    return has_extension && arguments.count == 4 && is_float_vector(parser, given[2], dimensions) &&
           is_float_vector(parser, given[3], dimensions);
}

static const Node *lookup_node(Parser *parser, const Name *name, Nodes arguments) {
    Type sampler = arguments.items[0]->type;
    Lookup lookup;
    if (sampler.length || !read_lookup_name(name->key.text, sampler.shape.base, &lookup) ||
        !match_lookup(parser, lookup, sampler.shape.base, arguments))
        return NULL;
    Node *node = new_node(parser, NODE_LOOKUP, basic_type(GLSL_FLOAT, 1, 4), arguments.count,
                          arguments.items);
    node->lookup = lookup;
    return node;
}

static const Node *builtin_variable_node(Parser *parser, const char *text) {
    Name *name = intern_name(&parser->job, &parser->names, text, strlen(text));
    return variable_node(parser, find_variable(parser, name));
}

const Node *builtin_call_node(Parser *parser, const Name *name, Nodes arguments) {
    if (arguments.count >= 2 && glsl_is_sampler(arguments.items[0]->type.shape))
        return lookup_node(parser, name, arguments);
    if (arguments.count == 0 && parser->dialect.kind == VERTEX_SHADER &&
        strcmp(name->key.text, "ftransform") == 0) {
        const Node *matrix = builtin_variable_node(parser, "gl_ModelViewProjectionMatrix");
        return binary_node(parser, '*', matrix, builtin_variable_node(parser, "gl_Vertex"));
    }
    int builtin = index_of_word(NAMES, name->key.text, name->key.length);
    Type result;
    if (builtin < 0 || !match_builtin(parser, builtin, arguments, &result))
        return NULL;
    Node *node = new_node(parser, NODE_BUILTIN, result, arguments.count, arguments.items);
    node->builtin = builtin;
    bool may_be_constant =
        parser->dialect.version >= 120 && builtin < BUILTIN_NOISE1; // section 4.3.3
    return may_be_constant ? fold_node(parser, node) : node;
}
