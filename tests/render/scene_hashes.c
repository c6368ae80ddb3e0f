// scene_hashes FIRST COUNT...: draws random scenes and prints a hash of all buffers for each seed.
#include "scene_hash.h"

#include <stdio.h>
#include <stdlib.h>

int main(int argc, char **argv) {
    if (argc < 3 || argc % 2 == 0) {
        fprintf(stderr, "usage: scene_hashes FIRST COUNT [FIRST COUNT]...\n");
        return 2;
    }
    for (int i = 1; i < argc; i += 2) {
        unsigned first = strtoul(argv[i], NULL, 10), count = strtoul(argv[i + 1], NULL, 10);
        for (unsigned seed = first; seed < first + count; seed++)
            printf("seed %u: %016llx\n", seed, (unsigned long long)hash_scene(seed));
    }
    return 0;
}
