#include "shader/text/job.h"

#include "base/float_mode.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { POOL_BLOCK_BYTES = 8 << 10, POOL_ALIGNMENT = 8, MAX_MESSAGE_BYTES = 400 };

struct PoolBlock {
    struct PoolBlock *next;
    _Alignas(POOL_ALIGNMENT) char bytes[];
};

// NULL when out of memory.
static void *pool_allocate(Pool *pool, size_t size) {
    size = (size + POOL_ALIGNMENT - 1) & -(size_t)POOL_ALIGNMENT;
    if (size >= pool->room) {
        bool is_large = size > POOL_BLOCK_BYTES / 4; // then it has a block to itself
        struct PoolBlock *block = calloc(1, sizeof *block + (is_large ? size : POOL_BLOCK_BYTES));
        if (!block)
            return NULL;
        block->next = pool->blocks;
        pool->blocks = block;
        if (is_large)
            return block->bytes;
        pool->next = block->bytes;
        pool->room = POOL_BLOCK_BYTES;
    }
    pool->next += size;
    pool->room -= size;
    return pool->next - size;
}

void pool_destroy(Pool *pool) {
    for (struct PoolBlock *block = pool->blocks, *next; block; block = next) {
        next = block->next;
        free(block);
    }
    *pool = (Pool){0};
}

static bool reaches_end(Job *job, void (*work)(void *), void *context) {
    if (setjmp(job->way_out))
        return false;
    work(context);
    return true;
}

bool job_run(Job *job, void (*work)(void *), void *context) {
    FloatMode callers = float_mode_enter(); // constants must not depend on the caller's rounding
    bool is_done = reaches_end(job, work, context);
    float_mode_leave(callers);
    pool_destroy(&job->scratch);
    return is_done;
}

const char *job_keep_log(Job *job) {
    char *log = job->is_out_of_memory ? NULL : pool_allocate(&job->kept, job->log_length + 1);
    return log ? memcpy(log, job->log, job->log_length) : NULL;
}

static void add_message(Job *job, const char *severity, const char *format, va_list arguments) {
    char *message = job->log + job->log_length;
    int length = 0;
    if (job->at.column)
        length = sprintf(message, "%u:%u(%u): ", job->at.source, job->at.line, job->at.column);
    length += sprintf(message + length, "%s: ", severity);
    vsnprintf(message + length, MAX_MESSAGE_BYTES - 1 - length, format, arguments);
    job->log_length += strlen(message);
    job->log[job->log_length++] = '\n';
}

void job_warn(Job *job, const char *format, ...) {
    if (job->log_length + 2 * MAX_MESSAGE_BYTES > sizeof job->log)
        return; // the rest is saved for an error
    va_list arguments;
    va_start(arguments, format);
    add_message(job, "warning", format, arguments);
    va_end(arguments);
}

void job_fail(Job *job, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    add_message(job, "error", format, arguments);
    va_end(arguments);
    longjmp(job->way_out, 1);
}

static _Noreturn void fail_for_memory(Job *job) {
    job->is_out_of_memory = true;
    job_fail(job, "out of memory");
}

void job_check_ir(Job *job, const IrShader *ir) {
    switch (ir->status) {
    case IR_OK: return;
    case IR_TOO_LARGE:
        job_fail(job,
                 "the shader is too large: with its calls inlined, it may have %d scalar "
                 "instructions and %d scalar variables",
                 IR_MAX_INSTRUCTIONS, IR_MAX_VARIABLES);
    case IR_TOO_DEEP:
        job_fail(job, "branches and loops are nested more than %d deep", IR_MAX_DEPTH);
    case IR_OUT_OF_MEMORY: fail_for_memory(job);
    }
}

static void add_effort(Job *job, uint64_t effort) {
    if (effort > MAX_JOB_EFFORT - job->effort)
        job_fail(job,
                 "the shader is too large: translating it takes more than %d MiB of memory, "
                 "or as much work",
                 MAX_JOB_EFFORT >> 20);
    job->effort += effort;
}

void job_spend(Job *job, size_t steps) {
    add_effort(job, (uint64_t)steps * STEP_EFFORT);
}

void job_descend(Job *job) {
    if (++job->depth > MAX_JOB_DEPTH)
        job_fail(job, "the shader is nested more than %d levels deep", MAX_JOB_DEPTH);
}

void *job_allocate(Job *job, Pool *pool, size_t count, size_t size) {
    add_effort(job, (uint64_t)count * size);
    void *memory = pool_allocate(pool, count * size);
    if (!memory)
        fail_for_memory(job);
    return memory;
}

char *job_format(Job *job, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char brief[128];
    size_t size = (size_t)vsnprintf(brief, sizeof brief, format, arguments) + 1;
    va_end(arguments);
    char *text = job_allocate(job, &job->scratch, size, 1);
    if (size <= sizeof brief)
        return memcpy(text, brief, size);
    va_start(arguments, format);
    vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return text;
}

// A list has room for 4 items, or for the next power of two.
void *job_extend(Job *job, void *items, uint32_t count, size_t size) {
    if (count == 0)
        return job_allocate(job, &job->scratch, 4, size);
    if (count < 4 || (count & (count - 1)))
        return items;
    return memcpy(job_allocate(job, &job->scratch, 2 * (size_t)count, size), items, count * size);
}

void *job_keep(Job *job, const void *items, size_t count, size_t size) {
    void *copy = job_allocate(job, &job->kept, count, size);
    return count ? memcpy(copy, items, count * size) : copy;
}
