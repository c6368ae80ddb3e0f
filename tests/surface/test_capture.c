// KILNGL_FRAMES, KILNGL_CAPTURE and KILNGL_HUD. Settings are read once, so each run is a child.
#include "support/fixture.h"

#include "base/png_file.h"

#include <glob.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

enum { WIDTH = 33, HEIGHT = 40, FRAMES = 5, OWN_STATUS = 42, READ_BACK_WRONG = 43 };
static char folder[32];

static const char *in_folder(const char *name) {
    static char path[128];
    snprintf(path, sizeof path, "%s/%s", folder, name);
    return path;
}

// In frame n, the top half has n of blue and the bottom half is white.
static void draw_frames(void) {
    const KilnHost *host = kilngl_private_host_v1();
    Fixture fixture = fixture_open(WIDTH, HEIGHT, (HostConfig){.double_buffered = true}, NULL);
    for (uint32_t number = 1; number <= FRAMES; number++) {
        clear_color_buffer(number << 8);
        glRecti(-1, -1, 1, 0);
        host->swap(fixture.surface);
        HostFrame frame = host->front_frame(fixture.surface);
        if (read_pixel(0, HEIGHT - 1) >> 8 != number)
            exit(READ_BACK_WRONG);
        host->end_frame(&frame);
    }
    exit(OWN_STATUS);
}

// `setting` is like "NAME=value". A `size_limit` on files stands for a disk that fills.
static int run(const char *capture, const char *setting, rlim_t size_limit) {
    fflush(NULL);
    pid_t child = fork();
    if (child == 0) {
        setenv("KILNGL_CAPTURE", in_folder(capture), true);
        if (setting)
            putenv((char *)setting);
        if (size_limit)
            setrlimit(RLIMIT_FSIZE, &(struct rlimit){size_limit, size_limit});
        draw_frames();
    }
    int status = 0;
    assert_int_equal(waitpid(child, &status, 0), child);
    assert_true(WIFEXITED(status));
    return WEXITSTATUS(status);
}

static uint32_t saved_pixel(const char *name, int x, int y) {
    int width = 0, height = 0;
    uint32_t *pixels = png_file_read(in_folder(name), &width, &height);
    assert_non_null(pixels);
    assert_int_equal(width, WIDTH);
    assert_int_equal(height, HEIGHT);
    uint32_t pixel = pixels[y * WIDTH + x] & 0xffffff;
    free(pixels);
    return pixel;
}

// Returns how many there were.
static size_t remove_files(void) {
    glob_t found = {0};
    glob(in_folder("*"), 0, NULL, &found);
    size_t count = found.gl_pathc;
    for (size_t i = 0; i < count; i++)
        unlink(found.gl_pathv[i]);
    globfree(&found);
    return count;
}

static void the_last_frame_is_saved_however_the_run_ends(void **state) {
    (void)state;
    assert_int_equal(run("out.png", "KILNGL_FRAMES=3", 0), 0);
    assert_int_equal(saved_pixel("out.png", 0, 0), 3);
    assert_int_equal(saved_pixel("out.png", WIDTH - 1, HEIGHT - 1), 0xffffff);
    assert_int_equal(run("out.png", NULL, 0), OWN_STATUS);
    assert_int_equal(saved_pixel("out.png", 0, 0), FRAMES);
    assert_int_equal(remove_files(), 1);
}

static void a_number_is_the_only_field_of_a_name(void **state) {
    (void)state;
    assert_int_equal(run("%s%n-%04d-%d.png", "KILNGL_FRAMES=2", 0), 0);
    assert_int_equal(saved_pixel("%s%n-0001-%d.png", 0, 0), 1);
    assert_int_equal(saved_pixel("%s%n-0002-%d.png", 0, 0), 2);
    assert_int_equal(remove_files(), 2);
}

static void video_holds_every_frame(void **state) {
    (void)state;
    static const char HEADER[] = "YUV4MPEG2 W33 H40 F60:1 Ip A1:1 C444\nFRAME\n";
    enum { PLANE = WIDTH * HEIGHT, START = sizeof HEADER - 1 };
    static uint8_t bytes[FRAMES * 4 * PLANE];
    assert_int_equal(run("out.y4m", NULL, 0), OWN_STATUS);
    FILE *file = fopen(in_folder("out.y4m"), "rb");
    assert_non_null(file);
    size_t size = fread(bytes, 1, sizeof bytes, file);
    fclose(file);
    assert_int_equal(size, START + FRAMES * 3 * PLANE + (FRAMES - 1) * strlen("FRAME\n"));
    assert_memory_equal(bytes, HEADER, START);
    assert_int_equal(bytes[START], 16);              // black
    assert_int_equal(bytes[START + PLANE - 1], 235); // white
    assert_int_equal(bytes[START + 2 * PLANE - 1], 128);
    assert_int_equal(remove_files(), 1);
}

static void a_failure_exits_with_1_and_leaves_no_file(void **state) {
    (void)state;
    assert_int_equal(run("missing/out.png", NULL, 0), 1);
    assert_int_equal(run("missing/out.y4m", NULL, 0), 1);
    assert_int_equal(run(".", NULL, 0), 1);
    assert_int_equal(run("out.png", NULL, 50), 1);
    assert_int_equal(run("out%d.png", NULL, 50), 1);
    assert_int_equal(run("out.y4m", NULL, 10000), 1);
    assert_int_equal(remove_files(), 0);
}

static void a_full_device_exits_with_1_and_is_left_in_place(void **state) {
    (void)state;
    static const char *const NAMES[] = {"full.png", "full.y4m"};
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        assert_int_equal(symlink("/dev/full", in_folder(NAMES[i])), 0);
        assert_int_equal(run(NAMES[i], NULL, 0), 1);
        assert_int_equal(remove_files(), 1);
    }
}

static void exit_with_own_status(int signal) {
    (void)signal;
    exit(OWN_STATUS); // NOLINT(bugprone-signal-handler): programs do
}

// The timer counts processor time, nearly all of which goes to saving.
static void a_signal_leaves_whole_files(void **state) {
    (void)state;
    enum { SIDE = 256 };
    static const uint32_t PIXELS[SIDE * SIDE];
    for (int has_handler = 0; has_handler < 2; has_handler++) {
        fflush(NULL);
        pid_t child = fork();
        if (child == 0) {
            setenv("KILNGL_CAPTURE", in_folder("out.y4m"), true);
            signal(SIGPROF, has_handler ? exit_with_own_status : SIG_DFL);
            HostFrame frame = {PIXELS, SIDE, SIDE, SIDE, false};
            kilngl_private_host_v1()->end_frame(&frame);
            setitimer(ITIMER_PROF, &(struct itimerval){.it_value.tv_usec = 5000}, NULL);
            for (;;)
                kilngl_private_host_v1()->end_frame(&frame);
        }
        int status = 0;
        assert_int_equal(waitpid(child, &status, 0), child);
        assert_true(has_handler ? WEXITSTATUS(status) == OWN_STATUS : WTERMSIG(status) == SIGPROF);
        struct stat file;
        assert_int_equal(stat(in_folder("out.y4m"), &file), 0);
        assert_int_equal(file.st_size % (strlen("FRAME\n") + 3 * COUNT_OF(PIXELS)),
                         strlen("YUV4MPEG2 W256 H256 F60:1 Ip A1:1 C444\n"));
        assert_int_equal(remove_files(), 1);
    }
}

static void a_failure_keeps_the_earlier_picture(void **state) {
    (void)state;
    assert_int_equal(run("out.png", "KILNGL_FRAMES=1", 0), 0);
    assert_int_equal(run("out.png", "KILNGL_FRAMES=2", 50), 1);
    assert_int_equal(saved_pixel("out.png", 0, 0), 1);
    assert_int_equal(remove_files(), 1);
}

static void the_hud_is_in_the_picture_but_not_in_the_buffers(void **state) {
    (void)state;
    assert_int_equal(run("out.png", "KILNGL_HUD=1", 0), OWN_STATUS);
    // The second line starts with the 2 of "2 TRIS", whose second row is inked only on the right.
    assert_int_equal(saved_pixel("out.png", 2, 18), 0);
    assert_int_equal(saved_pixel("out.png", 6, 18), 0xffff40);
    assert_int_equal(saved_pixel("out.png", 0, HEIGHT - 1), 0xffffff);
    assert_int_equal(remove_files(), 1);
}

int main(void) {
    strcpy(folder, "/tmp/kilngl-capture-XXXXXX");
    if (!mkdtemp(folder))
        return EXIT_FAILURE;
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_last_frame_is_saved_however_the_run_ends),
        cmocka_unit_test(a_number_is_the_only_field_of_a_name),
        cmocka_unit_test(video_holds_every_frame),
        cmocka_unit_test(a_failure_exits_with_1_and_leaves_no_file),
        cmocka_unit_test(a_full_device_exits_with_1_and_is_left_in_place),
        cmocka_unit_test(a_signal_leaves_whole_files),
        cmocka_unit_test(a_failure_keeps_the_earlier_picture),
        cmocka_unit_test(the_hud_is_in_the_picture_but_not_in_the_buffers),
    };
    int failures = cmocka_run_group_tests(tests, NULL, NULL);
    remove_files();
    rmdir(folder);
    return failures;
}
