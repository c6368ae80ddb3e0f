// Counting the usable cores, on an imagined machine with 48 of them.
#include "base/cpu.h"
#include "support/fixture.h"

#include <sched.h>
#include <stdio.h>
#include <string.h>

enum { CORES = 48 };
#define GROUPS "/proc/self/cgroup"

static const char *const *files; // names and contents in turn

EXPORT FILE *__wrap_fopen(const char *name, const char *mode) {
    for (const char *const *file = files; *file; file += 2)
        if (strcmp(file[0], name) == 0)
            return fmemopen((void *)file[1], strlen(file[1]), mode);
    return NULL;
}

EXPORT int __wrap_sched_getaffinity(pid_t process, size_t size, cpu_set_t *allowed) {
    (void)process;
    CPU_ZERO_S(size, allowed);
    for (int core = 0; core < CORES; core++)
        CPU_SET_S(2 * core, size, allowed);
    return 0;
}

#define assert_cores(expected, ...)                                                                \
    do {                                                                                           \
        files = (const char *const[]){__VA_ARGS__, NULL};                                          \
        assert_int_equal(cpu_usable_cores(), expected);                                            \
    } while (0)

static void affinity_decides_without_a_tighter_quota(void **state) {
    (void)state;
    assert_cores(CORES, NULL);
    assert_cores(CORES, GROUPS, "0::/\n", "/sys/fs/cgroup/cpu.max", "max 100000\n");
    assert_cores(CORES, GROUPS, "0::/\n", "/sys/fs/cgroup/cpu.max", "6400000 100000\n");
    assert_cores(CORES, GROUPS, "3:cpu,cpuacct:/\n", "/sys/fs/cgroup/cpu/cpu.cfs_quota_us", "-1\n",
                 "/sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n");
}

static void a_quota_is_rounded_up(void **state) {
    (void)state;
    assert_cores(1, GROUPS, "0::/\n", "/sys/fs/cgroup/cpu.max", "20000 100000\n");
    assert_cores(2, GROUPS, "0::/\n", "/sys/fs/cgroup/cpu.max", "200000 100000\n");
    assert_cores(3, GROUPS, "0::/\n", "/sys/fs/cgroup/cpu.max", "250000 100000\n");
}

static void the_tightest_ancestor_decides(void **state) {
    (void)state;
    assert_cores(4, GROUPS, "0::/user/job\n", "/sys/fs/cgroup/user/job/cpu.max", "800000 100000\n",
                 "/sys/fs/cgroup/user/cpu.max", "400000 100000\n");
}

static void version_1_is_read_on_a_host_and_in_a_container(void **state) {
    (void)state;
    const char *groups = "5:cpuset:/other\n3:cpu,cpuacct:/docker/f00d\n0::/\n";
    assert_cores(5, GROUPS, groups, "/sys/fs/cgroup/cpu/docker/f00d/cpu.cfs_quota_us", "250000\n",
                 "/sys/fs/cgroup/cpu/docker/f00d/cpu.cfs_period_us", "50000\n");
    assert_cores(6, GROUPS, groups, "/sys/fs/cgroup/cpu/cpu.cfs_quota_us", "600000\n",
                 "/sys/fs/cgroup/cpu/cpu.cfs_period_us", "100000\n");
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(affinity_decides_without_a_tighter_quota),
        cmocka_unit_test(a_quota_is_rounded_up),
        cmocka_unit_test(the_tightest_ancestor_decides),
        cmocka_unit_test(version_1_is_read_on_a_host_and_in_a_container),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
