// A loop whose turns, called tasks, run on several threads. The tasks are divided into equal
// shares. Each thread works through its own share, the same one every time, and then helps with the
// others' from their far ends. So a core mostly writes the memory that it wrote a frame ago, which
// is still in its cache. Memory that is in another core's cache can cost ten times as much to
// write.
#include "base/macros.h"
#include "base/workers.h"

#include <stdint.h>

typedef struct {
    _Alignas(64) _Atomic uint64_t range; // the next task, and in the high half the end
} Share;

typedef struct {
    TaskFunction *run;
    void *argument;
    int share_count;
    Share shares[MAX_THREADS];
} Loop;

// Returns -1 when the share is used up.
static int take_task(Share *share, bool from_end) {
    uint64_t range = share->range;
    while ((uint32_t)range < range >> 32)
        if (atomic_compare_exchange_weak(&share->range, &range,
                                         from_end ? range - (1ull << 32) : range + 1))
            return from_end ? (int)(range >> 32) - 1 : (int)(uint32_t)range;
    return -1;
}

static void work_on_loop(void *argument, int turn, int thread) {
    (void)turn;
    Loop *loop = argument;
    for (int i = 0; i < loop->share_count; i++) {
        Share *share = &loop->shares[(thread + i) % loop->share_count];
        for (int task; (task = take_task(share, i > 0)) >= 0;)
            loop->run(loop->argument, task, thread);
    }
}

void parallel_for_on(int threads, int count, TaskFunction *run, void *argument) {
    Loop loop;
    loop.run = run;
    loop.argument = argument;
    loop.share_count = parallel_for_shares(threads, count);
    for (int i = 0; i < loop.share_count; i++) {
        uint64_t first = (uint64_t)count * i / loop.share_count,
                 end = (uint64_t)count * (i + 1) / loop.share_count;
        atomic_init(&loop.shares[i].range, first | end << 32);
    }
    TaskGroup group = {.run = work_on_loop, .argument = &loop};
    if (loop.share_count > 1)
        task_group_add(&group, loop.share_count - 1);
    task_group_finish(&group, 1);
}

void parallel_for(int count, TaskFunction *run, void *argument) {
    parallel_for_on(MAX_THREADS, count, run, argument);
}
