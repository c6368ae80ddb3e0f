// Times one scene on whichever OpenGL the process loads. scripts/bench compares two of them.
#include "bench.h"

#include <getopt.h>
#include <png.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <time.h>

enum { WARM_UP_FRAMES = 2, MIN_FRAMES = 3, MAX_FRAMES = 100000 };

static const char usage[] =
    "usage: bench [--size WxH] [--scale X] [--seconds S] [--picture FILE.png] SCENE\n"
    "       bench --list\n"
    "Prints the median ms per frame, the peak memory in MB, and GL_RENDERER.";

Workload workload = {1280, 720, 1};

void fail(const char *message) {
    fprintf(stderr, "bench: %s\n", message);
    exit(1);
}

static double now_ms(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec * 1e3 + time.tv_nsec / 1e6;
}

static void run_frame(const Scene *scene, int frame) {
    scene->draw(frame);
    if (strcmp(scene->group, "window") == 0)
        swap_buffers();
    else
        glFinish();
}

static int compare_times(const void *a, const void *b) {
    double difference = *(const double *)a - *(const double *)b;
    return (difference > 0) - (difference < 0);
}

static double median_frame_ms(const Scene *scene, double seconds) {
    static double times[MAX_FRAMES];
    for (int i = 0; i < WARM_UP_FRAMES; i++)
        run_frame(scene, i);
    int count = 0;
    double end = now_ms() + 1e3 * seconds;
    while (count < MIN_FRAMES || (count < MAX_FRAMES && now_ms() < end)) {
        double start = now_ms();
        run_frame(scene, count % 16); // a short loop, so a fast renderer sees the same frames
        times[count++] = now_ms() - start;
    }
    qsort(times, count, sizeof times[0], compare_times);
    return times[count / 2];
}

static void save_picture(const Scene *scene, const char *path) {
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = workload.width,
                       .height = workload.height,
                       .format = PNG_FORMAT_RGB,
                       .flags = PNG_IMAGE_FLAG_FAST};
    GLubyte *pixels = allocate((size_t)3 * workload.width * workload.height);
    scene->draw(0);
    glPixelStorei(GL_PACK_ALIGNMENT, 1);
    glReadPixels(0, 0, workload.width, workload.height, GL_RGB, GL_UNSIGNED_BYTE, pixels);
    if (!png_image_write_to_file(&image, path, 0, pixels, -3 * workload.width, NULL))
        fail(image.message);
    free(pixels);
}

static void run_scene(const Scene *scene, double seconds, const char *picture) {
    double start = now_ms();
    (strcmp(scene->group, "habits") == 0 ? open_glut_window : open_window)();
    scene->set_up();
    run_frame(scene, 0);
    double ms = now_ms() - start;
    if (strcmp(scene->name, "first-frame") != 0)
        ms = median_frame_ms(scene, seconds);
    struct rusage resources;
    getrusage(RUSAGE_SELF, &resources);
    if (picture)
        save_picture(scene, picture);
    if (glGetError() != GL_NO_ERROR)
        fail("the scene raised a GL error");
    printf("%.4f %.1f %s\n", ms, resources.ru_maxrss / 1024.0, glGetString(GL_RENDERER));
}

int main(int argc, char **argv) {
    static const struct option options[] = {
        {"size", required_argument, NULL, 'z'},    {"scale", required_argument, NULL, 'x'},
        {"seconds", required_argument, NULL, 's'}, {"picture", required_argument, NULL, 'p'},
        {"list", no_argument, NULL, 'l'},          {0}};
    double seconds = 3;
    const char *picture = NULL;
    for (int option; (option = getopt_long(argc, argv, "", options, NULL)) != -1;) {
        switch (option) {
        case 'z':
            if (sscanf(optarg, "%5dx%5d", &workload.width, &workload.height) != 2)
                fail(usage);
            break;
        case 'x': workload.scale = strtod(optarg, NULL); break;
        case 's': seconds = strtod(optarg, NULL); break;
        case 'p': picture = optarg; break;
        case 'l': list_scenes(); return 0;
        default: fail(usage);
        }
    }
    if (optind != argc - 1)
        fail(usage);
    if (workload.width < 64 || workload.height < 64)
        fail("--size must be at least 64x64");
    if (!(workload.scale > 0 && workload.scale <= 1000))
        fail("--scale must be above 0 and at most 1000");
    Scene scene = choose_scene(argv[optind]);
    run_scene(&scene, seconds, picture);
    return 0;
}
