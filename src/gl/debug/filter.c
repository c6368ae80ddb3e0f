// Choosing which debug messages the program gets (KHR_debug, 5.5.4).
#include "gl/commands.h"
#include "gl/enums.h"
#include "gl/objects.h"

typedef struct {
    MessageKind kind;
    bool has_id, enabled;
} Rule;

static const uint16_t TYPES[] = {
    GL_DEBUG_TYPE_ERROR,       GL_DEBUG_TYPE_DEPRECATED_BEHAVIOR, GL_DEBUG_TYPE_UNDEFINED_BEHAVIOR,
    GL_DEBUG_TYPE_PORTABILITY, GL_DEBUG_TYPE_PERFORMANCE,         GL_DEBUG_TYPE_OTHER,
    GL_DEBUG_TYPE_MARKER,      GL_DEBUG_TYPE_PUSH_GROUP,          GL_DEBUG_TYPE_POP_GROUP};
static const uint16_t SEVERITIES[] = {GL_DEBUG_SEVERITY_HIGH, GL_DEBUG_SEVERITY_MEDIUM,
                                      GL_DEBUG_SEVERITY_LOW, GL_DEBUG_SEVERITY_NOTIFICATION};

bool debug_check_kind(Context *ctx, MessageKind kind, bool allows_any) {
    GLenum source = kind.source, type = kind.type, severity = kind.severity;
    bool is_source = source >= GL_DEBUG_SOURCE_API && source <= GL_DEBUG_SOURCE_OTHER;
    return ((allows_any && source == GL_DONT_CARE) ||
            check_enum(ctx, is_source, "source", source)) &&
           ((allows_any && type == GL_DONT_CARE) || CHECK_ENUM(ctx, TYPES, type)) &&
           ((allows_any && severity == GL_DONT_CARE) || CHECK_ENUM(ctx, SEVERITIES, severity));
}

static bool matches(GLenum filter, GLenum value) {
    return filter == GL_DONT_CARE || filter == value;
}

// Whether `rule` applies to every message that `other` does.
static bool covers(const Rule *rule, const Rule *other) {
    return matches(rule->kind.source, other->kind.source) &&
           matches(rule->kind.type, other->kind.type) &&
           matches(rule->kind.severity, other->kind.severity) &&
           (!rule->has_id || (other->has_id && rule->kind.id == other->kind.id));
}

// The last rule that applies decides.
bool debug_filter_passes(const DebugOutput *output, MessageKind kind) {
    const Rule *rules = output->rules.bytes;
    for (size_t i = output->rule_count; i-- > 0;)
        if (covers(&rules[i], &(Rule){kind, .has_id = true}))
            return rules[i].enabled;
    return kind.severity != GL_DEBUG_SEVERITY_LOW;
}

// It replaces the rules of the current group that it covers, so that they do not pile up.
static void add_rule(Context *ctx, Rule rule) {
    DebugOutput *output = &ctx->debug_output;
    if (!scratch_reserve(&output->rules, (output->rule_count + 1ull) * sizeof rule)) {
        gl_error_memory(ctx);
        return;
    }
    Rule *rules = output->rules.bytes;
    size_t kept = output->group_count ? output->groups[output->group_count - 1]->first_rule : 0;
    for (size_t i = kept; i < output->rule_count; i++)
        if (!covers(&rule, &rules[i]))
            rules[kept++] = rules[i];
    rules[kept] = rule;
    output->rule_count = kept + 1;
}

void gl_debug_message_control(Context *ctx, GLenum source, GLenum type, GLenum severity,
                              GLsizei count, const GLuint *ids, GLboolean enabled) {
    MessageKind kind = {source, type, severity, 0};
    if (!objects_check_count(ctx, count) || !debug_check_kind(ctx, kind, true))
        return;
    if (count && (source == GL_DONT_CARE || type == GL_DONT_CARE || severity != GL_DONT_CARE)) {
        gl_error(ctx, GL_INVALID_OPERATION, "ids go with one source, one type and no severity");
        return;
    }
    if (!count)
        add_rule(ctx, (Rule){kind, false, enabled});
    for (int i = 0; ids && i < count; i++)
        add_rule(ctx, (Rule){{source, type, severity, ids[i]}, true, enabled});
}
