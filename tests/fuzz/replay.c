// Runs a fuzz target without libFuzzer: fuzz_NAME [FIRST_SEED [COUNT]].
#include "input.h"

#include <glob.h>
#include <stdio.h>
#include <stdlib.h>

enum { INPUT_SIZE = 8192 };

static uint8_t data[INPUT_SIZE];
static uint32_t first_seed = 0, seed_count = 200;

static void kept_cases_pass(void **state) {
    (void)state;
    glob_t found = {0};
    glob(CASES "/*", 0, NULL, &found);
    for (size_t i = 0; i < found.gl_pathc; i++) {
        print_message("%s\n", found.gl_pathv[i]);
        FILE *file = fopen(found.gl_pathv[i], "rb");
        assert_non_null(file);
        size_t size = fread(data, 1, sizeof data, file);
        fclose(file);
        assert_int_equal(LLVMFuzzerTestOneInput(data, size), 0);
    }
    globfree(&found);
}

static void random_inputs_pass(void **state) {
    (void)state;
    for (uint32_t seed = first_seed; seed - first_seed < seed_count; seed++) {
        print_message("seed %u\n", seed);
        uint64_t random = seed * 0x9e3779b97f4a7c15u;
        for (size_t i = 0; i < sizeof data; i++) {
            random = random * 6364136223846793005u + 1442695040888963407u;
            data[i] = (uint8_t)(random >> 56);
        }
        assert_int_equal(LLVMFuzzerTestOneInput(data, sizeof data), 0);
    }
}

int main(int argc, char **argv) {
    if (argc > 1) {
        first_seed = strtoul(argv[1], NULL, 10);
        seed_count = argc > 2 ? strtoul(argv[2], NULL, 10) : 1;
    }
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(kept_cases_pass),
        cmocka_unit_test(random_inputs_pass),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
