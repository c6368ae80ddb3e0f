#include "base/workers.h"

#include "base/cpu.h"
#include "base/float_mode.h"
#include "base/macros.h"
#include "base/settings.h"

#include <pthread.h>
#include <signal.h>
#include <stdint.h>
#include <time.h>

// Waking a thread costs about this long, so a thread that waits spins that long before it sleeps.
enum { SPIN_NANOSECONDS = 60000, WORKER_STACK_SIZE = 1 << 20 };

static struct {
    pthread_mutex_t lock;
    pthread_cond_t work_added, helper_left;
    TaskGroup *groups;
    int thread_count;
    int workers_started;
    int workers_busy;
    atomic_int sleepers;
    atomic_int additions; // changes whenever there is new work
} pool = {.lock = PTHREAD_MUTEX_INITIALIZER,
          .work_added = PTHREAD_COND_INITIALIZER,
          .helper_left = PTHREAD_COND_INITIALIZER};

static int64_t nanoseconds(void) {
    // A headless GLUT program's clock_gettime is virtual; timespec_get is not.
    struct timespec now;
    timespec_get(&now, TIME_UTC);
    return now.tv_sec * 1000000000LL + now.tv_nsec;
}

// Spins briefly while *value == old. Returns whether it changed.
static bool spin_for_change(atomic_int *value, int old) {
    enum { MAX_ROUNDS = 1000, CHECKS_PER_ROUND = 16 }; // bounded even if the clock stands still
    int64_t start = nanoseconds();
    for (int round = 0; round < MAX_ROUNDS && nanoseconds() - start < SPIN_NANOSECONDS; round++) {
        for (int check = 0; check < CHECKS_PER_ROUND; check++) {
            if (atomic_load(value) != old)
                return true;
            cpu_relax();
        }
    }
    return false;
}

static void run_tasks(TaskGroup *group, int thread) {
    int task = atomic_load(&group->started);
    while (task < atomic_load(&group->added)) {
        if (atomic_compare_exchange_weak(&group->started, &task, task + 1)) {
            group->run(group->argument, task, thread);
            task = atomic_load(&group->started);
        }
    }
}

// Returns whether there was a group to help.
static bool help_a_group(int thread) {
    pthread_mutex_lock(&pool.lock);
    TaskGroup *group = pool.groups;
    while (group && group->started >= group->added)
        group = group->next;
    if (group) {
        group->helpers++;
        pool.workers_busy++;
        pthread_mutex_unlock(&pool.lock);
        run_tasks(group, thread);
        pthread_mutex_lock(&pool.lock);
        pool.workers_busy--;
        group->helpers--;
        pthread_cond_broadcast(&pool.helper_left);
    }
    pthread_mutex_unlock(&pool.lock);
    return group != NULL;
}

static void sleep_until_addition(int seen) {
    pthread_mutex_lock(&pool.lock);
    pool.sleepers++;
    while (pool.additions == seen)
        pthread_cond_wait(&pool.work_added, &pool.lock);
    pool.sleepers--;
    pthread_mutex_unlock(&pool.lock);
}

static void *worker_main(void *thread) {
    pthread_setname_np(pthread_self(), "kilngl");
    float_mode_enter_flushing();
    for (;;) {
        int seen = pool.additions;
        if (!help_a_group((int)(intptr_t)thread) && !spin_for_change(&pool.additions, seen))
            sleep_until_addition(seen);
    }
    return NULL;
}

// A worker that cannot be started is not tried again: the others do its share.
static void start_workers(void) {
    sigset_t all, previous;
    sigfillset(&all); // the program's signals are for the program's threads
    pthread_sigmask(SIG_SETMASK, &all, &previous);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
    pthread_attr_setstacksize(&attributes, WORKER_STACK_SIZE);
    while (pool.workers_started < pool.thread_count - 1) {
        pthread_t thread;
        pthread_create(&thread, &attributes, worker_main, (void *)(intptr_t)++pool.workers_started);
    }
    pthread_attr_destroy(&attributes);
    pthread_sigmask(SIG_SETMASK, &previous, NULL);
}

// The child of a fork has no workers, so it must not inherit a task that one of them had begun.
static void before_fork(void) {
    pthread_mutex_lock(&pool.lock);
    while (pool.workers_busy > 0)
        pthread_cond_wait(&pool.helper_left, &pool.lock);
}

static void after_fork_in_parent(void) {
    pthread_mutex_unlock(&pool.lock);
}

static void after_fork_in_child(void) {
    pool.workers_started = 0;
    pool.sleepers = 0;
    pthread_cond_init(&pool.work_added, NULL);
    pthread_cond_init(&pool.helper_left, NULL);
    pthread_mutex_unlock(&pool.lock);
}

static void set_up_pool(void) {
    int wanted = settings()->threads;
    pool.thread_count = clamp_int(wanted > 0 ? wanted : cpu_usable_cores(), 1, MAX_THREADS);
    pthread_atfork(before_fork, after_fork_in_parent, after_fork_in_child);
}

int workers_thread_count(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, set_up_pool);
    return pool.thread_count;
}

static void list_group(TaskGroup *group) {
    pthread_mutex_lock(&pool.lock);
    if (pool.workers_started == 0)
        start_workers();
    group->next = pool.groups;
    pool.groups = group;
    group->listed = true;
    pthread_mutex_unlock(&pool.lock);
}

void task_group_add(TaskGroup *group, int count) {
    group->added += count;
    if (workers_thread_count() == 1)
        return;
    if (!group->listed)
        list_group(group);
    pool.additions++;
    if (pool.sleepers > 0) {
        // Taking the lock waits out a worker that is between its check and its sleep.
        pthread_mutex_lock(&pool.lock);
        pthread_mutex_unlock(&pool.lock);
        (count > 1 ? pthread_cond_broadcast : pthread_cond_signal)(&pool.work_added);
    }
}

static void unlist_group(TaskGroup *group) {
    for (int helpers; (helpers = group->helpers) > 0 && spin_for_change(&group->helpers, helpers);)
        continue;
    pthread_mutex_lock(&pool.lock);
    while (group->helpers > 0)
        pthread_cond_wait(&pool.helper_left, &pool.lock);
    TaskGroup **link = &pool.groups;
    while (*link != group)
        link = &(*link)->next;
    *link = group->next;
    group->listed = false;
    pthread_mutex_unlock(&pool.lock);
}

void task_group_finish(TaskGroup *group, int last_count) {
    group->added += last_count;
    FloatMode mode = float_mode_enter_flushing();
    run_tasks(group, 0);
    float_mode_set(mode);
    if (group->listed)
        unlist_group(group);
    group->started = 0;
    group->added = 0;
}
