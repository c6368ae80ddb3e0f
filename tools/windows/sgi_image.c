// Reads SGI's .rgb files, which hold each channel apart and may be run-length coded.
#include "image_file.h"
#include "layer.h"

enum { MAGIC = 474, HEADER_SIZE = 512 };

static size_t big_number_at(ImageFile file, size_t offset, int size) {
    size_t value = 0;
    for (int i = 0; i < size; i++)
        value = value << 8 | byte_at(file, offset + i);
    return value;
}

// A run's first byte has a count, and in its top bit whether that many values follow or only one.
static void read_runs(ImageFile file, size_t at, unsigned char *channel, size_t width) {
    size_t x = 0;
    for (unsigned head; x < width && (head = byte_at(file, at++)) & 0x7F; at += !(head & 0x80))
        for (unsigned count = head & 0x7F; count && x < width; count--)
            channel[3 * x++] = byte_at(file, head & 0x80 ? at++ : at);
}

static const char *decode_sgi(ImageFile file, AUX_RGBImageRec *image) {
    if (big_number_at(file, 0, 2) != MAGIC || byte_at(file, 3) != 1)
        return "it is not an SGI image with 8 bits a channel";
    size_t width = big_number_at(file, 6, 2), height = big_number_at(file, 8, 2);
    bool has_runs = byte_at(file, 2), is_grey = big_number_at(file, 10, 2) < 3;
    *image = (AUX_RGBImageRec){(GLint)width, (GLint)height, NULL};
    const char *problem = kilngl_image_allocate(image);
    for (size_t i = 0; !problem && i < 3 * height; i++) {
        size_t row = is_grey ? i % height : i;
        unsigned char *channel = image->data + i % height * width * 3 + i / height;
        if (has_runs)
            read_runs(file, big_number_at(file, HEADER_SIZE + 4 * row, 4), channel, width);
        for (size_t x = 0; !has_runs && x < width; x++)
            channel[3 * x] = byte_at(file, HEADER_SIZE + row * width + x);
    }
    return problem;
}

WEAK AUX_RGBImageRec *auxRGBImageLoad(KilnText path) {
    return kilngl_image_load(path, decode_sgi);
}
