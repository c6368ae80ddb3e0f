// The worker threads. Each sleeps until an *invitation* to a group of tasks is put in its mailbox,
// and then runs that group's tasks until none is left. So there is no queue to lock, and no more
// workers wake than there are tasks. A worker that joins a group invites up to four more. The
// program's thread therefore wakes at most four, whether there are four cores or sixty-four.
#include "base/workers.h"

#include "base/cpu.h"
#include "base/float_mode.h"
#include "base/macros.h"
#include "base/settings.h"

#include <pthread.h>
#include <sched.h>
#include <semaphore.h>
#include <signal.h>
#include <string.h>
#include <time.h>

// A thread that must wait first *spins*: it checks over and over, in case the wait is short. Waking
// a sleeping thread takes about this long, so that is how long it spins before it sleeps.
enum { SPIN_NANOSECONDS = 60000 };

enum { INVITATIONS_EACH = 4, WORKER_STACK_SIZE = 1 << 20 };

typedef struct {
    _Alignas(128) TaskGroup *_Atomic invitation;
    sem_t bell;
    atomic_bool busy;
    bool started;
} Mailbox;

static Mailbox mailboxes[MAX_THREADS];

// A bit for each worker that is free. Whoever clears it has the use of that worker's mailbox.
static _Alignas(128) _Atomic uint64_t idle_workers;

static _Alignas(128) struct {
    int thread_count;
    _Atomic uint64_t workers; // a bit for each that runs or may yet be started
    atomic_int waiters;       // asleep on helper_left
    pthread_mutex_t lock, fork_lock;
    pthread_cond_t helper_left;
} pool = {.lock = PTHREAD_MUTEX_INITIALIZER,
          .fork_lock = PTHREAD_MUTEX_INITIALIZER,
          .helper_left = PTHREAD_COND_INITIALIZER};

static uint64_t thread_bit(int thread) {
    return 1ull << thread;
}

static int64_t nanoseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1000000000LL + now.tv_nsec;
}

// Spins for up to SPIN_NANOSECONDS. Returns whether the condition came true.
ALWAYS_INLINE bool spin_until(bool condition(void *), void *subject) {
    // The rounds are counted too, because the program may have replaced the clock with one that
    // stands still.
    enum { MAX_ROUNDS = 1000, CHECKS_PER_ROUND = 16 };
    if (condition(subject))
        return true;
    int64_t start = nanoseconds();
    for (int round = 0; round < MAX_ROUNDS && nanoseconds() - start < SPIN_NANOSECONDS; round++) {
        for (int check = 0; check < CHECKS_PER_ROUND; check++) {
            if (condition(subject))
                return true;
            cpu_relax();
        }
    }
    return false;
}

static int tasks_waiting(const TaskGroup *group) {
    return group->added - group->started;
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

static void *worker_main(void *number);

static bool start_worker(int thread) {
    sigset_t all, previous;
    sigfillset(&all); // the program's signals are for the program's threads
    pthread_sigmask(SIG_SETMASK, &all, &previous);
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
    pthread_attr_setstacksize(&attributes, WORKER_STACK_SIZE);
    sem_init(&mailboxes[thread].bell, false, 0);
    pthread_t id;
    bool started = pthread_create(&id, &attributes, worker_main, (void *)(intptr_t)thread) == 0;
    pthread_attr_destroy(&attributes);
    pthread_sigmask(SIG_SETMASK, &previous, NULL);
    return started;
}

// Takes the lowest number, so that light work stays on a few warm cores. 0 when none is idle.
static int claim_idle_worker(void) {
    for (uint64_t idle = idle_workers; idle;)
        if (atomic_compare_exchange_weak(&idle_workers, &idle, idle & (idle - 1)))
            return __builtin_ctzll(idle);
    return 0;
}

static void invite_workers(TaskGroup *group, int wanted) {
    for (int left = min_int(wanted, INVITATIONS_EACH), thread;
         left > 0 && (thread = claim_idle_worker()); left--) {
        Mailbox *mailbox = &mailboxes[thread];
        mailbox->started = mailbox->started || start_worker(thread);
        if (!mailbox->started) { // it is not tried again: the others do its share
            pool.workers &= ~thread_bit(thread);
            return;
        }
        group->helpers++;
        group->invited |= thread_bit(thread);
        mailbox->invitation = group;
        sem_post(&mailbox->bell);
    }
}

// The group may be gone as soon as its count of helpers falls to zero.
static void leave_group(TaskGroup *group) {
    if (--group->helpers == 0 && pool.waiters > 0) {
        pthread_mutex_lock(&pool.lock);
        pthread_cond_broadcast(&pool.helper_left);
        pthread_mutex_unlock(&pool.lock);
    }
}

static void help_group(TaskGroup *group, int thread) {
    int on_their_way = __builtin_popcountll(atomic_fetch_and(&group->invited, ~thread_bit(thread)));
    invite_workers(group, tasks_waiting(group) - on_their_way);
    run_tasks(group, thread);
    idle_workers |= thread_bit(thread);
    invite_workers(group, tasks_waiting(group)); // any that were added while no worker was idle
    leave_group(group);
}

static bool has_invitation(void *mailbox) {
    return ((Mailbox *)mailbox)->invitation != NULL;
}

static void *worker_main(void *number) {
    int thread = (int)(intptr_t)number;
    Mailbox *mailbox = &mailboxes[thread];
    pthread_setname_np(pthread_self(), "kilngl");
    float_mode_enter_flushing();
    for (;;) {
        if (!spin_until(has_invitation, mailbox))
            sem_wait(&mailbox->bell);
        while (sem_trywait(&mailbox->bell) == 0)
            continue;
        mailbox->busy = true;
        TaskGroup *group = atomic_exchange(&mailbox->invitation, NULL);
        if (group)
            help_group(group, thread);
        mailbox->busy = false;
    }
    return NULL;
}

// The child of a fork has no workers, so it must not inherit a task that one of them had begun.
static void before_fork(void) {
    pthread_mutex_lock(&pool.fork_lock);
    for (uint64_t claimed = 0; (claimed |= atomic_exchange(&idle_workers, 0)) != pool.workers;)
        sched_yield();
    for (int thread = 1; thread < pool.thread_count; thread++)
        while (mailboxes[thread].busy)
            sched_yield();
}

static void after_fork_in_parent(void) {
    idle_workers = pool.workers;
    pthread_mutex_unlock(&pool.fork_lock);
}

static void after_fork_in_child(void) {
    memset(mailboxes, 0, sizeof mailboxes);
    pool.waiters = 0;
    pthread_mutex_init(&pool.lock, NULL);
    pthread_cond_init(&pool.helper_left, NULL);
    after_fork_in_parent();
}

static void set_up_pool(void) {
    int wanted = settings()->threads;
    pool.thread_count = clamp_int(wanted > 0 ? wanted : cpu_usable_cores(), 1, MAX_THREADS);
    idle_workers = pool.workers = UINT64_MAX >> (MAX_THREADS - pool.thread_count) & ~thread_bit(0);
    pthread_atfork(before_fork, after_fork_in_parent, after_fork_in_child);
}

int workers_thread_count(void) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, set_up_pool);
    return pool.thread_count;
}

void task_group_add(TaskGroup *group, int count) {
    group->added += count;
    if (workers_thread_count() > 1)
        invite_workers(group, count);
}

// Takes back the invitations that have not been opened. The tasks are all done by now, and there is
// no reason to wait for a worker that is still waking, or is not getting a core.
static void withdraw_invitations(TaskGroup *group) {
    for (uint64_t left = atomic_exchange(&group->invited, 0); left; left &= left - 1) {
        int thread = __builtin_ctzll(left);
        TaskGroup *expected = group;
        if (atomic_compare_exchange_strong(&mailboxes[thread].invitation, &expected, NULL)) {
            group->helpers--;
            idle_workers |= thread_bit(thread);
        }
    }
}

static bool has_no_helpers(void *group) {
    return ((TaskGroup *)group)->helpers == 0;
}

static void wait_for_helpers(TaskGroup *group) {
    withdraw_invitations(group);
    if (spin_until(has_no_helpers, group))
        return;
    int cancel_state; // workers are using the caller's stack
    pthread_setcancelstate(PTHREAD_CANCEL_DISABLE, &cancel_state);
    pthread_mutex_lock(&pool.lock);
    pool.waiters++;
    while (!has_no_helpers(group))
        pthread_cond_wait(&pool.helper_left, &pool.lock);
    pool.waiters--;
    pthread_mutex_unlock(&pool.lock);
    pthread_setcancelstate(cancel_state, NULL);
}

void task_group_finish(TaskGroup *group, int last_count) {
    group->added += last_count;
    FloatMode mode = float_mode_enter_flushing();
    run_tasks(group, 0);
    float_mode_set(mode);
    if (!has_no_helpers(group))
        wait_for_helpers(group);
    group->started = 0;
    group->added = 0;
}
