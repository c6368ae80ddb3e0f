// oracle FIRST COUNT [FIRST COUNT]...: compares those random scenes with the reference renderer.
// It stops at the first that is wrong unless ORACLE_GOES_ON is set.
#include "lockstep.h"
#include "render/scene_hash.h"

#include <stdio.h>
#include <stdlib.h>

enum { WIDTH = 101, HEIGHT = 75 }; // parts of four tiles

static bool check_scene(unsigned seed) {
    // What NaN and infinity draw is not specified.
    SceneKind kind = kind_of_seed(seed) == SCENE_HOSTILE ? SCENE_ORDINARY : kind_of_seed(seed);
    uint64_t wrong_before = lockstep_tally.wrong, hashes[2];
    for (int in_lockstep = 0; in_lockstep < 2; in_lockstep++) {
        lockstep_is_on = in_lockstep;
        hashes[in_lockstep] = hash_scene_of(seed, WIDTH, HEIGHT, kind);
    }
    unsigned long long wrong = lockstep_tally.wrong - wrong_before;
    if (wrong)
        printf("seed %u: %llu draws are wrong\n", seed, wrong);
    if (hashes[0] != hashes[1])
        printf("seed %u: the picture changes when each draw is finished by itself\n", seed);
    return !wrong && hashes[0] == hashes[1];
}

int main(int argc, char **argv) {
    if (argc < 3 || argc % 2 == 0) {
        fprintf(stderr, "usage: oracle FIRST COUNT [FIRST COUNT]...\n");
        return 2;
    }
    setvbuf(stdout, NULL, _IOLBF, 0);
    bool agree = true;
    lockstep_goes_on = getenv("ORACLE_GOES_ON");
    for (int i = 1; i < argc; i += 2) {
        unsigned first = strtoul(argv[i], NULL, 10), count = strtoul(argv[i + 1], NULL, 10);
        for (unsigned seed = first; seed < first + count && (agree || lockstep_goes_on); seed++)
            agree &= check_scene(seed);
    }
    Tally tally = lockstep_tally;
    double percent = 100.0 / (double)tally.changed;
    printf("Of %llu samples drawn, %.2f%% differ, %.3f%% by more than the last rounding; %llu "
           "draws are wrong.\n",
           (unsigned long long)tally.changed, (double)tally.inexact * percent,
           (double)tally.doubted * percent, (unsigned long long)tally.wrong);
    return agree && tally.changed > 0 ? 0 : 1;
}
