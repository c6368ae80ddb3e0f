// Copies images a row at a time, since their strides may differ.
#include "pixel/copy.h"

#include "base/macros.h"
#include "base/rows.h"

#include <string.h>

typedef struct {
    const Image *from, *to;
    int width, height;
} Job;

static void copy_row(void *argument, int row) {
    const Job *job = argument;
    int y = row % job->height, layer = row / job->height;
    memcpy(image_row(job->to, y, layer), image_row(job->from, y, layer),
           job->width * sizeof(uint32_t));
}

void image_copy(const Image *from, const Image *to) {
    Job job = {from, to, min_int(from->width, to->width), min_int(from->height, to->height)};
    for_each_row(job.height * to->layers, job.width, copy_row, &job);
}

bool image_duplicate(const Image *from, Image *copy) {
    if (!image_create_uninitialized(copy, from->width, from->height, from->layers))
        return false;
    image_copy(from, copy);
    return true;
}
