// Copies images a row at a time, since their strides may differ.
#include "pixel/copy.h"

#include "base/macros.h"
#include "base/rows.h"
#include "render/blank.h"

#include <string.h>

typedef struct {
    const Image *from, *to;
    int width, height;
} Job;

static void copy_row(void *argument, int row) {
    const Job *job = argument;
    int y = row % job->height, layer = row / job->height;
    memcpy(image_address(job->to, 0, y, layer), image_address(job->from, 0, y, layer),
           (size_t)job->width * format_pixel_size(job->to->format));
}

void image_copy(const Image *from, const Image *to) {
    Job job = {from, to, min_int(from->width, to->width), min_int(from->height, to->height)};
    image_forget_blanks(to);
    for_each_row(job.height * to->layers, job.width, copy_row, &job);
}

bool image_duplicate(const Image *from, Image *copy) {
    if (!image_allocate(copy, from->format, from->width, from->height, from->layers, false))
        return false;
    image_copy(from, copy);
    return true;
}
