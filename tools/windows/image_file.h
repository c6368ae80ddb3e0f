// What the readers of image files share.
#pragma once

#include <GL/glaux.h>
#include <stdbool.h>

typedef struct {
    const unsigned char *bytes;
    size_t size;
} ImageFile;

// Sets the image's size and calls kilngl_image_allocate. Returns what is wrong, or NULL.
typedef const char *ImageDecoder(ImageFile file, AUX_RGBImageRec *image);

// On failure, says why and returns NULL.
AUX_RGBImageRec *kilngl_image_load(const char *path, ImageDecoder *decode);

// Black pixels. Returns what is wrong, or NULL.
const char *kilngl_image_allocate(AUX_RGBImageRec *image);

// Past the end of the file, every byte is 0.
static inline unsigned byte_at(ImageFile file, size_t offset) {
    return offset < file.size ? file.bytes[offset] : 0;
}
