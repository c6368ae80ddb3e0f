// The pool of workers at its largest, whatever the number of cores.
#include "base/workers.h"
#include "support/fixture.h"

#include <pthread.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

enum { TASKS = 300, ROUNDS = 300, OWNERS = 4 };

static void meet(void *barrier, int task, int thread) {
    (void)task, (void)thread;
    pthread_barrier_wait(barrier);
}

// No task ends until all have begun, so this hangs unless every worker is invited.
static void every_worker_joins_work_that_needs_it(void **state) {
    (void)state;
    assert_int_equal(workers_thread_count(), MAX_THREADS);
    for (int count = 2; count <= MAX_THREADS; count += count < 8 ? 1 : 7) {
        pthread_barrier_t barrier;
        assert_int_equal(pthread_barrier_init(&barrier, NULL, count), 0);
        parallel_for(count, meet, &barrier);
        pthread_barrier_destroy(&barrier);
    }
}

typedef struct {
    int runs[TASKS];
    int by_thread[MAX_THREADS]; // not atomic: no two threads may have the same number
} Tally;

static void count_run(void *argument, int task, int thread) {
    Tally *tally = argument;
    tally->runs[task]++;
    tally->by_thread[thread]++;
}

static bool each_task_runs_once(int round) {
    Tally tally = {0};
    int count = 1 + round * 7 % TASKS, total = 0;
    TaskGroup group = {.run = count_run, .argument = &tally};
    for (int task = 1; task < count; task++)
        task_group_add(&group, 1);
    task_group_finish(&group, 1);
    parallel_for_on(1 + round % MAX_THREADS, count, count_run, &tally);
    for (int task = 0; task < TASKS; task++)
        if (tally.runs[task] != (task < count ? 2 : 0))
            return false;
    for (int thread = 0; thread < MAX_THREADS; thread++)
        total += tally.by_thread[thread];
    return total == 2 * count;
}

static void *run_rounds(void *all_right) {
    for (int round = 0; round < ROUNDS; round++)
        *(bool *)all_right &= each_task_runs_once(round);
    return NULL;
}

static void owners_share_the_pool_while_the_process_forks(void **state) {
    (void)state;
    pthread_t owners[OWNERS];
    bool all_right[OWNERS];
    for (int i = 0; i < OWNERS; i++) {
        all_right[i] = true;
        assert_int_equal(pthread_create(&owners[i], NULL, run_rounds, &all_right[i]), 0);
    }
    for (int round = 0; round < 10; round++) {
        if (fork() == 0)
            _exit(!each_task_runs_once(30 + round));
        int status = -1;
        wait(&status);
        assert_int_equal(status, 0);
    }
    for (int i = 0; i < OWNERS; i++) {
        pthread_join(owners[i], NULL);
        assert_true(all_right[i]);
    }
}

int main(void) {
    setenv("KILNGL_THREADS", "64", true);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_worker_joins_work_that_needs_it),
        cmocka_unit_test(owners_share_the_pool_while_the_process_forks),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
