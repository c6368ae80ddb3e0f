#include "image_file.h"

#include "layer.h"

#include <sys/stat.h>

enum { MAX_SIDE = 16384 };

const char *kilngl_image_allocate(AUX_RGBImageRec *image) {
    int width = image->sizeX, height = image->sizeY;
    if (width <= 0 || height <= 0 || width > MAX_SIDE || height > MAX_SIDE)
        return "its width or height is not from 1 to 16384";
    // Rows are not padded, but programs hand them to GL as if they were, so there is room for that.
    image->data = calloc(height, (size_t)width * 3 + 3);
    return image->data ? NULL : strerror(ENOMEM);
}

static const char *read_and_decode(FILE *stream, ImageDecoder *decode, AUX_RGBImageRec *image) {
    struct stat status;
    unsigned char *bytes = fstat(fileno(stream), &status) == 0 ? malloc(status.st_size + 1) : NULL;
    if (!bytes)
        return strerror(errno);
    const char *problem =
        decode((ImageFile){bytes, fread(bytes, 1, status.st_size, stream)}, image);
    free(bytes);
    return problem;
}

AUX_RGBImageRec *kilngl_image_load(const char *path, ImageDecoder *decode) {
    AUX_RGBImageRec *image = calloc(1, sizeof *image);
    FILE *stream = image && path ? fopen(path, "rb") : NULL;
    const char *problem = stream ? read_and_decode(stream, decode, image) : strerror(errno);
    if (stream)
        fclose(stream);
    if (!problem)
        return image;
    SAY("cannot load the image %s: %s", path ? path : "NULL", problem);
    if (image)
        free(image->data);
    free(image);
    return NULL;
}
