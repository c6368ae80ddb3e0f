// Parses type specifiers: keywords, structures and arrays (GLSL 1.20 section 4.1).
#include "shader/glsl/parser/parser.h"

#include <string.h>

bool starts_type(Parser *parser, const Token *token) {
    Keyword keyword = keyword_of(token);
    return keyword == KEYWORD_TYPE || keyword == KEYWORD_STRUCT ||
           (keyword == KEYWORD_NONE && find_structure(parser, token->name));
}

static void check_size(Parser *parser, uint64_t size) {
    if (size > MAX_TYPE_SIZE)
        FAIL(parser, "an array or a structure may have at most %d components", MAX_TYPE_SIZE);
}

Type array_type(Parser *parser, Type element, int length) {
    if (element.length)
        FAIL(parser, "there are no arrays of arrays");
    if (is_void(element))
        FAIL(parser, "there are no arrays of void");
    check_size(parser, (uint64_t)type_size(element) * max_int(length, 1));
    element.length = length;
    return element;
}

Type parse_array_suffix(Parser *parser, Type type) {
    while (accept_token(parser, '[')) {
        int length = UNSIZED;
        if (parser->next->kind != ']') {
            int comma_count = parser->comma_count;
            const Node *size = parse_assignment(parser);
            if (size->kind != NODE_CONSTANT || parser->comma_count != comma_count ||
                !types_equal(size->type, scalar_type(GLSL_INT)))
                FAIL(parser, "the size of an array must be a constant integer");
            if (!(size->numbers[0] >= 1))
                FAIL(parser, "the size of an array must be greater than zero");
            length = clamp_float(size->numbers[0], 1, MAX_TYPE_SIZE + 1);
        }
        expect_token(parser, ']');
        type = array_type(parser, type, length);
    }
    return type;
}

// The member is the next of `structure->members`.
void add_member(Parser *parser, Structure *structure, Member *member) {
    const Structure *inner = member->type.structure;
    job_spend(&parser->job, structure->member_count);
    for (uint32_t i = 0; i < structure->member_count; i++)
        if (strcmp(structure->members[i].name, member->name) == 0)
            FAIL(parser, "the structure has two members named `%s'", member->name);
    if (is_void(member->type) || member->type.length == UNSIZED)
        FAIL(parser, "a member cannot be of type %s", TYPE_NAME(parser, member->type));
    member->offset = structure->size;
    structure->member_count++;
    structure->size += type_size(member->type);
    structure->has_sampler |= has_sampler(member->type);
    structure->depth = max_int(structure->depth, inner ? inner->depth + 1 : 1);
    check_size(parser, structure->size);
    if (structure->depth > MAX_STRUCTURE_DEPTH)
        FAIL(parser, "structures are nested more than %d deep", MAX_STRUCTURE_DEPTH);
}

static const Structure *parse_structure(Parser *parser) {
    Job *job = &parser->job;
    if (parser->structure_depth++ > 0 && parser->dialect.version >= 120)
        FAIL(parser, "a structure cannot be defined within another in GLSL 1.20");
    job_descend(job);
    Name *name = parser->next->kind == '{' ? NULL : expect_identifier(parser);
    Structure *structure = KEPT(job, Structure, 1);
    structure->name = name ? keep_name(parser, name) : "struct";
    LIST_OF(Member) members = {0};
    expect_token(parser, '{');
    do {
        Type type = parse_type(parser);
        do {
            const Name *member = expect_identifier(parser);
            check_unreserved(parser, member);
            APPEND(job, &members,
                   (Member){keep_name(parser, member), parse_array_suffix(parser, type), 0});
            structure->members = members.items;
            add_member(parser, structure, &members.items[members.count - 1]);
        } while (accept_token(parser, ','));
        expect_token(parser, ';');
    } while (!accept_token(parser, '}'));
    structure->members = KEEP_LIST(job, &members);
    if (name && name->functions && parser->scope == 0)
        FAIL(parser, "`%s' is already declared", name->key.text);
    if (name)
        declare_symbol(parser, name)->structure = structure;
    job_ascend(job);
    parser->structure_depth--;
    return structure;
}

Type parse_type(Parser *parser) {
    if (!starts_type(parser, parser->next))
        fail_syntax(parser, "a type");
    Name *name = take_token(parser)->name;
    Type type = {.shape.base = BASE_STRUCTURE};
    if (name->keyword == KEYWORD_TYPE)
        type.shape = name->shape;
    else
        type.structure =
            name->keyword == KEYWORD_STRUCT ? parse_structure(parser) : name->symbol->structure;

    return parse_array_suffix(parser, type);
}
