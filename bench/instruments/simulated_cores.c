// Takes the place of base/workers.c. It runs every task on the program's thread and times it, and
// works out when the program would have gone on if there were more cores. So it sees serial code,
// uneven tasks and the time to wake workers, but nothing of caches or memory.
//
// At exit it prints the serial fraction and each speed-up, of the time after SIMULATE_AFTER
// seconds.
#include "base/float_mode.h"
#include "base/macros.h"
#include "base/workers.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { MAX_TASKS = MAX_THREADS * 1024 };
static const double SPIN_SECONDS = 60e-6, WAKE_SECONDS = 60e-6, HAND_OVER_SECONDS = 1e-6;

typedef struct {
    int cores;
    double saved; // the program's clock is this far behind the real one
    double free_at[MAX_THREADS];
} Machine;

static Machine machines[] = {{.cores = 2},  {.cores = 4},  {.cores = 8},
                             {.cores = 16}, {.cores = 32}, {.cores = 64}};
static double first_time, last_time, task_seconds;
static double simulating_seconds; // which the clock leaves out

// Only the renderer's geometry is added ahead of its finish, and so one group at a time.
static double added_at[COUNT_OF(machines)][MAX_TASKS];

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + (double)time.tv_nsec / 1e9 - simulating_seconds;
}

__attribute__((constructor)) static void start(void) {
    const char *delay = getenv("SIMULATE_AFTER");
    first_time = now() + (delay ? strtod(delay, NULL) : 0);
}

// Each worker invites four more.
static double start_time(const Machine *machine, int core, double added) {
    double free_at = machine->free_at[core];
    if (core == 0 || free_at >= added)
        return free_at;
    int invitations = core <= 4 ? 1 : core <= 20 ? 2 : 3;
    return added +
           invitations * (added - free_at > SPIN_SECONDS ? WAKE_SECONDS : HAND_OVER_SECONDS);
}

// Gives each task to the core that can start it first. Returns when the last one ends.
static double schedule(Machine *machine, int threads, const double *added, int early_count,
                       const double *durations, int count) {
    double finish_called = machine->free_at[0], end = finish_called;
    for (int task = 0; task < count; task++) {
        double ready = task < early_count ? added[task] : finish_called;
        int best = 0;
        for (int core = 1; core < min_int(threads, machine->cores); core++)
            if (start_time(machine, core, ready) < start_time(machine, best, ready))
                best = core;
        machine->free_at[best] = start_time(machine, best, ready) + durations[task];
        end = fmax(end, machine->free_at[best]);
    }
    return end;
}

static void run_and_simulate(int threads, int early_count, int count, TaskFunction *run,
                             void *argument) {
    static double durations[MAX_TASKS];
    FloatMode mode = float_mode_enter_flushing();
    double begin = now(), end = begin;
    for (int task = 0; task < count; task++) {
        double task_begin = end;
        run(argument, task, 0);
        durations[task % MAX_TASKS] = (end = now()) - task_begin;
    }
    float_mode_set(mode);
    if (begin < first_time)
        return;
    for (size_t i = 0; i < COUNT_OF(machines); i++) {
        Machine *machine = &machines[i];
        machine->free_at[0] = begin - machine->saved;
        machine->saved = end - schedule(machine, threads, added_at[i], early_count, durations,
                                        min_int(count, MAX_TASKS));
    }
    task_seconds += end - begin;
    last_time = end;
    simulating_seconds += now() - end;
}

int workers_thread_count(void) {
    return 1;
}

void task_group_add(TaskGroup *group, int count) {
    for (double time = now(); count > 0; count--, group->added++)
        for (size_t i = 0; i < COUNT_OF(machines); i++)
            added_at[i][group->added] = time - machines[i].saved;
}

void task_group_finish(TaskGroup *group, int last_count) {
    run_and_simulate(MAX_THREADS, group->added, group->added + last_count, group->run,
                     group->argument);
    group->added = 0;
}

void parallel_for_on(int threads, int count, TaskFunction *run, void *argument) {
    run_and_simulate(threads, 0, count, run, argument);
}

void parallel_for(int count, TaskFunction *run, void *argument) {
    parallel_for_on(MAX_THREADS, count, run, argument);
}

__attribute__((destructor)) static void report(void) {
    double seconds = last_time - first_time;
    if (seconds <= 0)
        return;
    printf("serial %.1f%%", 100 * (1 - task_seconds / seconds));
    for (size_t i = 0; i < COUNT_OF(machines); i++)
        printf(", %d cores %.1f", machines[i].cores, seconds / (seconds - machines[i].saved));
    printf("\n");
}
