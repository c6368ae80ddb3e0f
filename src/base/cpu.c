#include "base/cpu.h"

#include "base/macros.h"

#include <limits.h>
#include <sched.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

// Reads up to two numbers from the start of a file. Those that are missing stay zero.
static void read_numbers(const char *folder, const char *name, long numbers[2]) {
    char text[512];
    numbers[0] = numbers[1] = 0;
    if (snprintf(text, sizeof text, "/sys/fs/cgroup%s/%s", folder, name) >= (int)sizeof text)
        return;
    FILE *file = fopen(text, "re");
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
    return quota > 0 && period > 0 ? (int)((quota - 1) / period + 1) : INT_MAX;
}

static int cgroup_v1_cores(void) {
    long quota[2], period[2];
    read_numbers("/cpu", "cpu.cfs_quota_us", quota);
    read_numbers("/cpu", "cpu.cfs_period_us", period);
    return cores_in_quota(quota[0], period[0]);
}

// The tightest quota from the process's own group up to the root.
static int cgroup_v2_cores(void) {
    char line[400] = "";
    FILE *file = fopen("/proc/self/cgroup", "re");
    if (!file)
        return INT_MAX;
    while (fgets(line, sizeof line, file) && strncmp(line, "0::", 3) != 0)
        continue;
    fclose(file);
    int cores = INT_MAX;
    for (char *end = strchr(line, '\n'); end; end = strrchr(line, '/')) {
        *end = '\0';
        long limit[2];
        read_numbers(line + 3, "cpu.max", limit);
        cores = min_int(cores, cores_in_quota(limit[0], limit[1]));
    }
    return cores;
}

int cpu_usable_cores(void) {
    cpu_set_t allowed;
    int cores = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                    ? CPU_COUNT(&allowed)
                    : (int)sysconf(_SC_NPROCESSORS_ONLN);
    return max_int(1, min_int(cores, min_int(cgroup_v1_cores(), cgroup_v2_cores())));
}
