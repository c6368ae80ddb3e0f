// The process's one pool of worker threads. The thread that waits for work also does it, so all
// of it gets done even when no worker could be started.
#pragma once

#include "base/macros.h"

#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>

enum { MAX_THREADS = 64 };

// `thread` is 0 on the thread that owns the work and below workers_thread_count() on the others.
typedef void TaskFunction(void *argument, int task, int thread);

// Numbered tasks that may be added while earlier ones run.
typedef struct {
    _Alignas(64) TaskFunction *run;
    void *argument;
    atomic_int started, added;
    atomic_int helpers;       // workers that are invited to the group or inside it
    _Atomic uint64_t invited; // a bit for each thread that has not yet taken up its invitation
} TaskGroup;

// The calling thread included: KILNGL_THREADS, or else the cores that the process may use.
int workers_thread_count(void);

// Lets workers start on `count` more tasks.
void task_group_add(TaskGroup *group, int count);

// Adds `last_count` tasks without waking a worker, and helps until every task has ended. The next
// task added is number 0 again.
void task_group_finish(TaskGroup *group, int last_count);

// Runs tasks 0 to count - 1 on all cores and waits. Worth it from about 50 microseconds of work.
void parallel_for(int count, TaskFunction *run, void *argument);

// The same on no more than `threads` of them.
void parallel_for_on(int threads, int count, TaskFunction *run, void *argument);

// Into how many equal runs that divides the tasks. Thread n starts on the n-th.
static inline int parallel_for_shares(int threads, int count) {
    return clamp_int(min_int(threads, count), 1, workers_thread_count());
}
