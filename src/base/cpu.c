#include "base/cpu.h"

#include "base/macros.h"

#include <limits.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

// Reads up to two numbers from the start of a file. Those that are missing stay zero.
static void read_numbers(const char *hierarchy, const char *group, const char *name,
                         long numbers[2]) {
    char text[512];
    numbers[0] = numbers[1] = 0;
    int length = snprintf(text, sizeof text, "/sys/fs/cgroup%s%s/%s", hierarchy, group, name);
    FILE *file = length < (int)sizeof text ? fopen(text, "re") : NULL;
    if (!file)
        return;
    if (fgets(text, sizeof text, file)) {
        char *rest;
        numbers[0] = strtol(text, &rest, 10);
        numbers[1] = strtol(rest, NULL, 10);
    }
    fclose(file);
}

static int cores_in_quota(long quota, long period) {
    return quota > 0 && period > 0 && quota / period < INT_MAX ? (int)((quota - 1) / period + 1)
                                                               : INT_MAX;
}

static int cgroup_v1_cores(const char *group) {
    long quota[2], period[2];
    read_numbers("/cpu", group, "cpu.cfs_quota_us", quota);
    read_numbers("/cpu", group, "cpu.cfs_period_us", period);
    return cores_in_quota(quota[0], period[0]);
}

static int cgroup_v2_cores(const char *group) {
    long limit[2];
    read_numbers("", group, "cpu.max", limit);
    return cores_in_quota(limit[0], limit[1]);
}

// The tightest quota of a control group and the groups above it. Inside a container, only the
// root's files may be visible.
static int cores_in_ancestry(char *group, int cores_in(const char *group)) {
    int cores = INT_MAX;
    for (char *end = strchr(group, '\n'); end; end = strrchr(group, '/')) {
        *end = '\0';
        cores = min_int(cores, cores_in(group));
    }
    return cores;
}

// Each line is "number:controllers:group". Version 2 lists no controllers.
static int cgroup_cores(void) {
    FILE *file = fopen("/proc/self/cgroup", "re");
    if (!file)
        return INT_MAX;
    int cores = INT_MAX;
    for (char line[400], *group; fgets(line, sizeof line, file) && (group = strchr(line, '/'));) {
        if (strncmp(line, "0::", 3) == 0)
            cores = min_int(cores, cores_in_ancestry(group, cgroup_v2_cores));
        else if (strstr(line, "cpu,") || strstr(line, "cpu:"))
            cores = min_int(cores, cores_in_ancestry(group, cgroup_v1_cores));
    }
    fclose(file);
    return cores;
}

int cpu_usable_cores(void) {
    cpu_set_t allowed;
    int cores = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                    ? CPU_COUNT(&allowed)
                    : (int)sysconf(_SC_NPROCESSORS_ONLN);
    return max_int(1, min_int(cores, cgroup_cores()));
}
