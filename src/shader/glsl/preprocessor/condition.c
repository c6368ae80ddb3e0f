// Evaluates the expression of #if or #elif, in 64-bit integers that wrap.
#include "shader/glsl/preprocessor/preprocessor.h"

#include <string.h>

typedef struct {
    Preprocessor *pp;
    Token token;
    int unevaluated; // within so many operands that && or || passes over
} Condition;

static int64_t evaluate(Condition *condition, int precedence);

static _Noreturn void fail_at_token(const Condition *condition) {
    Job *job = condition->pp->job;
    job_fail(job, "syntax error in a condition, at `%s'", token_text(job, condition->token));
}

// Leaves its last token as the current one.
static bool evaluate_defined(Condition *condition) {
    condition->token = next_unexpanded_token(condition->pp);
    bool has_parentheses = condition->token.kind == '(';
    if (has_parentheses)
        condition->token = next_unexpanded_token(condition->pp);
    if (condition->token.kind != TOKEN_NAME)
        fail_at_token(condition);
    bool is_defined = condition->token.name->macro;
    if (has_parentheses && (condition->token = next_unexpanded_token(condition->pp)).kind != ')')
        fail_at_token(condition);
    return is_defined;
}

// Reads an operand, and makes the token after it the current one.
static int64_t evaluate_operand(Condition *condition) {
    enum { TIGHTEST = 99 };
    int64_t value = 0;
    condition->token = next_expanded_token(condition->pp);
    switch (condition->token.kind) {
    case '+': return evaluate(condition, TIGHTEST);
    case '-': return -(uint64_t)evaluate(condition, TIGHTEST);
    case '~': return ~evaluate(condition, TIGHTEST);
    case '!': return !evaluate(condition, TIGHTEST);
    case '(':
        value = evaluate(condition, 0);
        if (condition->token.kind != ')')
            fail_at_token(condition);
        break;
    case TOKEN_NAME: // one that is no macro counts as 0
        if (strcmp(condition->token.name->key.text, "defined") == 0)
            value = evaluate_defined(condition);
        break;
    case TOKEN_NUMBER:
        if (!read_integer(condition->token.name->key.text, &value))
            fail_at_token(condition);
        break;
    default: fail_at_token(condition);
    }
    condition->token = next_expanded_token(condition->pp);
    return value;
}

static int64_t divide(const Condition *condition, int kind, int64_t a, int64_t b) {
    if (b == 0 && !condition->unevaluated)
        job_fail(condition->pp->job, "division by zero in a condition");
    if (b == 0 || b == -1)
        return kind == '/' ? -(uint64_t)a : 0;
    return kind == '/' ? a / b : a % b;
}

static int64_t apply(const Condition *condition, int kind, int64_t a, int64_t b) {
    switch (kind) {
    case PAIR('|', '|'): return a || b;
    case PAIR('^', '^'): return !a != !b;
    case PAIR('&', '&'): return a && b;
    case '|': return a | b;
    case '^': return a ^ b;
    case '&': return a & b;
    case PAIR('=', '='): return a == b;
    case PAIR('!', '='): return a != b;
    case '<': return a < b;
    case '>': return a > b;
    case PAIR('<', '='): return a <= b;
    case PAIR('>', '='): return a >= b;
    case PAIR('<', '<'): return (uint64_t)a << (b & 63);
    case PAIR('>', '>'): return a >> (b & 63);
    case '+': return (uint64_t)a + b;
    case '-': return (uint64_t)a - b;
    case '*': return (uint64_t)a * b;
    default: return divide(condition, kind, a, b);
    }
}

// Reads on while the operators bind more tightly than `precedence`.
static int64_t evaluate(Condition *condition, int precedence) {
    job_descend(condition->pp->job);
    int64_t value = evaluate_operand(condition);
    for (int kind; precedence_of(kind = condition->token.kind) > precedence;) {
        bool is_decided = kind == (value ? PAIR('|', '|') : PAIR('&', '&'));
        condition->unevaluated += is_decided;
        int64_t right = evaluate(condition, precedence_of(kind));
        condition->unevaluated -= is_decided;
        value = apply(condition, kind, value, right);
    }
    job_ascend(condition->pp->job);
    return value;
}

bool evaluate_condition(Preprocessor *pp, Tokens line) {
    Expansion expansion = {.tokens = line};
    pp->expansion = &expansion;
    Condition condition = {.pp = pp};
    bool is_true = evaluate(&condition, 0) != 0;
    pp->expansion = NULL;
    if (condition.token.kind != TOKEN_END)
        fail_at_token(&condition);
    return is_true;
}
