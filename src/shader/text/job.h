// What every front end needs while it translates a text: memory, a log, and a way out.
//
// The first error ends the job at once, by a long jump. So does running out of memory, or going
// past a limit. Code that runs in a job therefore has no error paths, and frees nothing: all its
// memory comes from the job's pools.
#pragma once

#include "base/macros.h"
#include "shader/ir/ir.h"

#include <setjmp.h>

enum {
    MAX_SOURCE_BYTES = 4 << 20,
    MAX_JOB_EFFORT = 96 << 20, // a byte of memory counts 1, and a step of work STEP_EFFORT
    STEP_EFFORT = 8,
    MAX_JOB_DEPTH = 200, // of recursion, so that a small stack is enough
};

// Memory that is freed all at once. Zeroed, it is empty. (An Arena's blocks are far too large for
// the thousands of shaders that a program may keep.)
typedef struct {
    struct PoolBlock *blocks;
    char *next;
    size_t room;
} Pool;

void pool_destroy(Pool *pool);

// Lines and columns count from 1. Column 0 stands for no place.
typedef struct {
    uint32_t line;
    uint16_t source, column;
} Location;

// Zeroed, it is ready.
typedef struct {
    Pool kept;    // for the results; the caller destroys it
    Pool scratch; // destroyed when the job ends
    Location at;  // what the next message is about
    size_t effort;
    int depth;
    bool is_out_of_memory;
    jmp_buf way_out;
    size_t log_length;
    char log[2048];
} Job;

// Calls work(context), and returns whether it got to its end.
bool job_run(Job *job, void (*work)(void *context), void *context);

// A copy of the log among the results. NULL when out of memory, now or during the job.
const char *job_keep_log(Job *job);

void job_warn(Job *job, const char *format, ...) PRINTF_LIKE(2);
_Noreturn void job_fail(Job *job, const char *format, ...) PRINTF_LIKE(2);

// Fails if building the IR has failed.
void job_check_ir(Job *job, const IrShader *ir);

// Counts steps of work, wherever a short text could ask for very many.
void job_spend(Job *job, size_t steps);

// These two bracket each level of a recursion.
void job_descend(Job *job);
static inline void job_ascend(Job *job) {
    job->depth--;
}

// Zeroed memory.
void *job_allocate(Job *job, Pool *pool, size_t count, size_t size);
#define KEPT(job, Type, count) ((Type *)job_allocate(job, &(job)->kept, count, sizeof(Type)))
#define SCRATCH(job, Type, count) ((Type *)job_allocate(job, &(job)->scratch, count, sizeof(Type)))

// A text in scratch memory.
char *job_format(Job *job, const char *format, ...) PRINTF_LIKE(2);

// A list that grows in scratch memory. Zeroed, it is empty.
#define LIST_OF(Type)                                                                              \
    struct {                                                                                       \
        Type *items;                                                                               \
        uint32_t count;                                                                            \
    }

// Returns the items, moved if that is needed to make room for one more.
void *job_extend(Job *job, void *items, uint32_t count, size_t size);
#define APPEND(job, list, ...)                                                                     \
    do {                                                                                           \
        (list)->items = job_extend(job, (list)->items, (list)->count, sizeof *(list)->items);      \
        (list)->items[(list)->count] = (__VA_ARGS__);                                              \
        (list)->count++;                                                                           \
    } while (0)

// A copy among the results.
void *job_keep(Job *job, const void *items, size_t count, size_t size);
#define KEEP_LIST(job, list) job_keep(job, (list)->items, (list)->count, sizeof *(list)->items)
