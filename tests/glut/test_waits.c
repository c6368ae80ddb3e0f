// Waits with a time limit, under the virtual clock of a headless program. Each kind must last until
// another thread ends it, and must take the clock to its deadline if none does.
#include "checks.h"

#include "base/macros.h"

#include <GL/glut.h>
#include <errno.h>
#include <linux/futex.h>
#include <poll.h>
#include <pthread.h>
#include <semaphore.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <sys/epoll.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

enum { JOB_MS = 20, AMPLE_MS = 200000, SHORT_MS = 10 };

// A job ends by signalling in all these ways.
static struct {
    atomic_int is_done;
    pthread_mutex_t lock, held;
    pthread_cond_t by_calendar, by_uptime;
    sem_t semaphore, has_started, may_work;
    int pipe[2];
} job;

static void *work(void *unused) {
    pthread_mutex_lock(&job.held);
    sem_post(&job.has_started);
    sem_wait(&job.may_work);
    usleep(JOB_MS * 1000);
    pthread_mutex_lock(&job.lock);
    job.is_done = true;
    pthread_cond_signal(&job.by_calendar);
    pthread_cond_signal(&job.by_uptime);
    pthread_mutex_unlock(&job.lock);
    pthread_mutex_unlock(&job.held);
    sem_post(&job.semaphore);
    syscall(SYS_futex, &job.is_done, FUTEX_WAKE_PRIVATE, 1);
    close(job.pipe[1]);
    return unused;
}

static pthread_t start_job(void) {
    pthread_condattr_t uptime;
    pthread_condattr_init(&uptime);
    pthread_condattr_setclock(&uptime, CLOCK_MONOTONIC);
    job = (__typeof__(job)){.lock = PTHREAD_MUTEX_INITIALIZER,
                            .held = PTHREAD_MUTEX_INITIALIZER,
                            .by_calendar = PTHREAD_COND_INITIALIZER};
    pthread_cond_init(&job.by_uptime, &uptime);
    pthread_t thread = 0;
    assert_false(sem_init(&job.semaphore, 0, 0) || sem_init(&job.has_started, 0, 0) ||
                 sem_init(&job.may_work, 0, 0) || pipe(job.pipe) ||
                 pthread_create(&thread, NULL, work, NULL));
    sem_wait(&job.has_started);
    return thread;
}

static const struct timespec *after(clockid_t clock, int milliseconds) {
    static _Thread_local struct timespec time;
    clock_gettime(clock, &time);
    long nanoseconds = time.tv_nsec + milliseconds % 1000 * 1000000L;
    time.tv_sec += milliseconds / 1000 + nanoseconds / 1000000000;
    time.tv_nsec = nanoseconds % 1000000000;
    return &time;
}

// Each of these returns whether the job ended within the limit.
typedef bool Wait(int limit);

static bool wait_on_condition(pthread_cond_t *condition, clockid_t clock, int limit) {
    const struct timespec *deadline = after(clock, limit);
    pthread_mutex_lock(&job.lock);
    while (!job.is_done && pthread_cond_timedwait(condition, &job.lock, deadline) != ETIMEDOUT)
        continue;
    pthread_mutex_unlock(&job.lock);
    return job.is_done;
}

static bool by_calendar_condition(int limit) {
    return wait_on_condition(&job.by_calendar, CLOCK_REALTIME, limit);
}

static bool by_uptime_condition(int limit) {
    return wait_on_condition(&job.by_uptime, CLOCK_MONOTONIC, limit);
}

static bool by_mutex(int limit) {
    return pthread_mutex_timedlock(&job.held, after(CLOCK_REALTIME, limit)) == 0 &&
           pthread_mutex_unlock(&job.held) == 0;
}

static bool by_semaphore(int limit) {
    return sem_clockwait(&job.semaphore, CLOCK_MONOTONIC, after(CLOCK_MONOTONIC, limit)) == 0;
}

// As std::future does.
static bool by_futex(int limit) {
    syscall(SYS_futex, &job.is_done, FUTEX_WAIT_BITSET_PRIVATE, 0, after(CLOCK_MONOTONIC, limit),
            NULL, FUTEX_BITSET_MATCH_ANY);
    return job.is_done;
}

static bool by_poll(int limit) {
    return poll(&(struct pollfd){job.pipe[0], POLLIN, 0}, 1, limit) == 1;
}

// What _FORTIFY_SOURCE makes of a poll whose count is not a constant.
int __poll_chk(struct pollfd *files, nfds_t count, int limit, size_t size);

static bool by_fortified_poll(int limit) {
    struct pollfd file = {job.pipe[0], POLLIN, 0};
    return __poll_chk(&file, 1, limit, sizeof file) == 1;
}

static bool by_select(int limit) {
    fd_set files = {0};
    FD_SET(job.pipe[0], &files);
    struct timeval span = {limit / 1000, limit % 1000 * 1000};
    return select(job.pipe[0] + 1, &files, NULL, NULL, &span) == 1;
}

static bool by_epoll(int limit) {
    int set = epoll_create1(0);
    struct epoll_event event = {.events = EPOLLIN};
    epoll_ctl(set, EPOLL_CTL_ADD, job.pipe[0], &event);
    bool is_ready = epoll_wait(set, &event, 1, limit) == 1;
    close(set);
    return is_ready;
}

static bool by_sleeping(int limit) {
    for (int waited = 0; waited < limit && !job.is_done; waited += SHORT_MS)
        usleep(SHORT_MS * 1000);
    return job.is_done;
}

static Wait *const WAITS[] = {
    by_calendar_condition, by_uptime_condition, by_mutex, by_semaphore, by_futex, by_poll,
    by_fortified_poll,     by_select,           by_epoll, by_sleeping};

static void finish_job(pthread_t thread) {
    sem_post(&job.may_work);
    assert_int_equal(pthread_timedjoin_np(thread, NULL, after(CLOCK_REALTIME, AMPLE_MS)), 0);
    close(job.pipe[0]);
}

TEST(a_wait_lasts_until_the_job_is_done) {
    for (size_t i = 0; i < COUNT_OF(WAITS); i++) {
        pthread_t thread = start_job();
        int start = glutGet(GLUT_ELAPSED_TIME);
        sem_post(&job.may_work);
        assert_true(WAITS[i](AMPLE_MS));
        if (WAITS[i] != by_sleeping) // which counts its real time
            assert_in_range(glutGet(GLUT_ELAPSED_TIME) - start, 0, 1);
        finish_job(thread);
    }
}

TEST(a_wait_that_times_out_moves_the_clock) {
    for (size_t i = 0; i < COUNT_OF(WAITS); i++) {
        pthread_t thread = start_job();
        int start = glutGet(GLUT_ELAPSED_TIME);
        assert_false(WAITS[i](SHORT_MS));
        assert_in_range(glutGet(GLUT_ELAPSED_TIME) - start, SHORT_MS, SHORT_MS + 1);
        finish_job(thread);
    }
}

static void *wait_for_semaphore(void *deadline) {
    return sem_timedwait(&job.semaphore, deadline) == 0 ? deadline : NULL;
}

TEST(another_thread_can_use_the_main_threads_deadline) {
    pthread_t thread = start_job(), waiter = 0;
    struct timespec deadline = *after(CLOCK_REALTIME, AMPLE_MS);
    assert_int_equal(pthread_create(&waiter, NULL, wait_for_semaphore, &deadline), 0);
    finish_job(thread);
    void *result = NULL;
    pthread_join(waiter, &result);
    assert_non_null(result);
}

int main(int argc, char **argv) {
    glutInit(&argc, argv);
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_wait_lasts_until_the_job_is_done),
        cmocka_unit_test(a_wait_that_times_out_moves_the_clock),
        cmocka_unit_test(another_thread_can_use_the_main_threads_deadline),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
