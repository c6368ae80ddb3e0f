// Describes the frame's textures, with a small picture of each image.
#include "inspect/report.h"

#include <stdlib.h>

// A picture is at most this wide and high. All of them together have at most about MAX_TEXELS.
enum { LARGEST_PICTURE = 128, SMALLEST_PICTURE = 8, MAX_TEXELS = 1 << 20 };

int number_sampler(Report *report, const Storage *sampler) {
    for (int i = report->sampler_count - 1; i >= 0; i--)
        if (report->samplers[i] == sampler->bytes)
            return i;
    const Sampler **longer =
        realloc(report->samplers, (report->sampler_count + 1) * sizeof(void *));
    report->failed |= !longer;
    if (!longer)
        return 0;
    report->samplers = longer;
    longer[report->sampler_count] = sampler->bytes;
    return report->sampler_count++;
}

// Writes the image's size and its picture's. Of a 3D texture, the picture shows the first slice.
static void write_image(Report *report, const Sampler *sampler, const Image *image, int limit) {
    int step = 1;
    while (image->width > limit * step || image->height > limit * step)
        step *= 2;
    int width = (image->width + step - 1) / step, height = (image->height + step - 1) / step;
    fprintf(report->json, "[%d,%d,%d,%d,%d,%u]", image->width, image->height, image->layers, width,
            height, report->texels.count);
    for (int y = 0; y < image->height; y += step) {
        for (int x = 0; x < image->width; x += step) {
            uint32_t grey = sampler->is_depth ? (image_row(image, y, 0)[x] & DEPTH_BITS) >> 16 : 0;
            column_add(&report->texels, sampler->is_depth ? ALPHA_BITS | grey * 0x010101
                                                          : pack_color(read_color(image, x, y, 0)));
        }
    }
}

void write_textures(Report *report) {
    int limit = LARGEST_PICTURE;
    while (limit > SMALLEST_PICTURE &&
           (int64_t)report->sampler_count * limit * limit * 2 > MAX_TEXELS)
        limit /= 2;
    fputs("\"textures\":[", report->json);
    for (int i = 0; i < report->sampler_count; i++) {
        const Sampler *sampler = report->samplers[i];
        fprintf(
            report->json,
            "%s{\"shape\":%d,\"filters\":[%d,%d,%d],\"wrap\":[%d,%d],\"levels\":%d,\"images\":[",
            i ? "," : "", sampler->shape, sampler->magnify, sampler->minify, sampler->mipmap,
            sampler->wrap[0], sampler->wrap[1], sampler->level_count);
        int faces = sampler->shape == SHAPE_CUBE ? CUBE_FACES : 1;
        for (int image = 0; image < faces * sampler->level_count; image++) {
            fputs(image ? "," : "", report->json);
            // Each of the first levels is shown at half the size of the one before.
            int level = image % sampler->level_count,
                size = (faces > 1 ? limit / 2 : limit) >> level;
            write_image(report, sampler, &sampler->images[image], size > 4 ? size : 4);
        }
        fputs("]}", report->json);
    }
    fputs("],", report->json);
}
