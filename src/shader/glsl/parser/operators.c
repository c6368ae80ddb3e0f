// The operands that each operator takes, and the type that it gives (GLSL 1.20 chapter 5).
#include "shader/glsl/parser/parser.h"

#include <string.h>

static const char *sign_text(Parser *parser, int sign) {
    return token_text(&parser->job, (Token){.kind = sign});
}

static _Noreturn void fail_reserved(Parser *parser, int sign) {
    FAIL(parser, "the operator `%s' is reserved in GLSL 1.10 and 1.20", sign_text(parser, sign));
}

const Node *unary_node(Parser *parser, int sign, const Node *operand) {
    Type type = operand->type;
    if (sign == '~')
        fail_reserved(parser, sign);
    if (sign == '!' ? !types_equal(type, scalar_type(GLSL_BOOL)) : !is_numeric(type))
        FAIL(parser, "the operator `%c' cannot take %s", sign, TYPE_NAME(parser, type));
    Node *node = NODE(parser, UNARY, type, operand);
    node->sign = sign;
    return fold_node(parser, node);
}

// Converts integers to floats where the other operand has floats.
static void balance(const Parser *parser, Type *a, Type *b) {
    if (parser->dialect.version >= 120 && is_numeric(*a) && is_numeric(*b) &&
        a->shape.base != b->shape.base)
        a->shape.base = b->shape.base = GLSL_FLOAT;
}

static bool arithmetic_type(int sign, Type a, Type b, Type *result) {
    if (!is_numeric(a) || !is_numeric(b) || a.shape.base != b.shape.base)
        return false;
    *result = is_scalar(a) ? b : a;
    if (is_scalar(a) || is_scalar(b))
        return true;
    if (sign != '*' || (is_vector(a) && is_vector(b)))
        return types_equal(a, b);
    if (is_vector(a)) { // a row
        *result = basic_type(GLSL_FLOAT, 1, b.shape.columns);
        return a.shape.rows == b.shape.rows;
    }
    *result = basic_type(GLSL_FLOAT, b.shape.columns, a.shape.rows);
    return a.shape.columns == b.shape.rows;
}

static bool is_comparable(Parser *parser, Type type) {
    check_sized(parser, type);
    if (type.length)
        require_version_120(parser, "comparing or choosing arrays");
    return !has_sampler(type) && !is_void(type);
}

static Type binary_type(Parser *parser, int sign, Type left, Type right) {
    Type a = left, b = right, result = scalar_type(GLSL_BOOL);
    balance(parser, &a, &b);
    bool is_valid = types_equal(a, b);
    switch (sign) {
    case ',': check_sized(parser, right); return right;
    case '+':
    case '-':
    case '*':
    case '/': is_valid = arithmetic_type(sign, a, b, &result); break;
    case '<':
    case '>':
    case PAIR('<', '='):
    case PAIR('>', '='): is_valid &= is_numeric(a) && is_scalar(a); break;
    case PAIR('=', '='):
    case PAIR('!', '='): is_valid &= is_comparable(parser, a); break;
    case PAIR('&', '&'):
    case PAIR('|', '|'):
    case PAIR('^', '^'): is_valid &= types_equal(a, result); break;
    default: fail_reserved(parser, sign);
    }
    if (!is_valid)
        FAIL(parser, "the operator `%s' cannot take %s and %s", sign_text(parser, sign),
             TYPE_NAME(parser, left), TYPE_NAME(parser, right));
    return result;
}

const Node *binary_node(Parser *parser, int sign, const Node *left, const Node *right) {
    Node *node =
        NODE(parser, BINARY, binary_type(parser, sign, left->type, right->type), left, right);
    node->sign = sign;
    return fold_node(parser, node);
}

const Node *assignment_node(Parser *parser, NodeKind kind, int sign, const Node *target,
                            const Node *value) {
    Type type = sign == '=' ? value->type : binary_type(parser, sign, target->type, value->type);
    note_assigned(parser, target);
    if (!converts_to(parser, type, target->type))
        FAIL(parser, "%s cannot be assigned to %s", TYPE_NAME(parser, type),
             TYPE_NAME(parser, target->type));
    Node *node = new_node(parser, kind, target->type, 2, (const Node *[]){target, value});
    node->sign = sign;
    return node;
}

const Node *choice_node(Parser *parser, const Node *condition, const Node *yes, const Node *no) {
    Type a = yes->type, b = no->type;
    check_condition(parser, condition);
    balance(parser, &a, &b);
    if (!types_equal(a, b) || !(is_void(a) || is_comparable(parser, a)))
        FAIL(parser, "the operator `?:' cannot choose between %s and %s",
             TYPE_NAME(parser, yes->type), TYPE_NAME(parser, no->type));
    return fold_node(parser, NODE(parser, CHOICE, a, condition, yes, no));
}

// An array without a size is as long as its constant indices need.
static int check_constant_index(Parser *parser, const Node *whole, float index) {
    int count = element_count(whole->type);
    if (count == UNSIZED) {
        bool is_texcoord = whole->variable->is_builtin;
        count = is_texcoord ? TEXCOORD_PORTS : MAX_TYPE_SIZE / type_size(whole->type);
    }
    if (!(index >= 0 && index < count))
        FAIL(parser, "the index %.0f is not within 0 and %d", index, count - 1);
    return index;
}

const Node *index_node(Parser *parser, const Node *whole, const Node *index) {
    Type type = whole->type;
    if (!type.length && !is_matrix(type) && !is_vector(type))
        FAIL(parser, "%s cannot be indexed", TYPE_NAME(parser, type));
    if (!types_equal(index->type, scalar_type(GLSL_INT)))
        FAIL(parser, "an index must be an int, not %s", TYPE_NAME(parser, index->type));
    Variable *variable = root_variable(parser, whole);
    int used_length = type.length;
    if (index->kind == NODE_CONSTANT)
        used_length = check_constant_index(parser, whole, index->numbers[0]) + 1;
    else if (type.length == UNSIZED)
        FAIL(parser, "`%s' must be declared with a size, or its index must be constant",
             whole->variable->name);
    else if (variable)
        variable->has_variable_index = true;
    if (whole->kind == NODE_VARIABLE)
        whole->variable->used_length = max_int(whole->variable->used_length, used_length);
    return fold_node(parser, NODE(parser, INDEX, element_type(type), whole, index));
}

static const Node *swizzle_node(Parser *parser, const Node *whole, const Name *field) {
    static const char LETTERS[] = "xyzwrgbastpq";
    const char *text = field->key.text;
    Node *node = NODE(parser, SWIZZLE, whole->type, whole);
    node->type.shape.rows = field->key.length;
    int set = strcspn(LETTERS, (char[]){text[0], 0}) / 4 * 4;
    for (uint32_t i = 0; i < field->key.length; i++) {
        const char *letter = strchr(LETTERS + set, text[i]);
        if (i >= 4 || !letter || letter - LETTERS - set >= whole->type.shape.rows)
            FAIL(parser, "`%s' is not a swizzle of %s", text, TYPE_NAME(parser, whole->type));
        node->swizzle[i] = letter - LETTERS - set;
    }
    return fold_node(parser, node);
}

const Node *field_node(Parser *parser, const Node *whole, const Name *field) {
    if (is_vector(whole->type))
        return swizzle_node(parser, whole, field);
    const Structure *structure = whole->type.length ? NULL : whole->type.structure;
    for (uint32_t i = 0; structure && i < structure->member_count; i++) {
        job_spend(&parser->job, 1);
        if (strcmp(structure->members[i].name, field->key.text) == 0) {
            Node *node = NODE(parser, MEMBER, structure->members[i].type, whole);
            node->offset = structure->members[i].offset;
            return fold_node(parser, node);
        }
    }
    FAIL(parser, "%s has no member `%s'", TYPE_NAME(parser, whole->type), field->key.text);
}
