// Reads and writes PNG files through libpng's simplified interface.
#include "base/png_file.h"

#include "base/loader.h"
#include "base/log.h"
#include "base/output_file.h"

#include <png.h>
#include <pthread.h>
#include <stdlib.h>

#define PNG_FUNCTIONS(X)                                                                           \
    X(png_image_begin_read_from_file)                                                              \
    X(png_image_finish_read) X(png_image_free) X(png_image_write_to_memory)

static struct { PNG_FUNCTIONS(LOADER_POINTER) } libpng;
static bool is_loaded;

static void load(void) {
    is_loaded = load_library("libpng16.so.16", PNG_FUNCTIONS(LOADER_NAME), &libpng);
}

static bool have_libpng(const char *path) {
    static pthread_once_t once = PTHREAD_ONCE_INIT;
    pthread_once(&once, load);
    if (!is_loaded)
        log_message("%s: PNG files need libpng16.so.16, which is not installed", path);
    return is_loaded;
}

static void pack_rgb(uint8_t *rgb, const png_image *image, const uint32_t *row, ptrdiff_t stride) {
    for (unsigned y = 0; y < image->height; y++, row += stride)
        for (unsigned x = 0; x < image->width; x++, rgb += 3) {
            rgb[0] = row[x] >> 16;
            rgb[1] = row[x] >> 8;
            rgb[2] = row[x];
        }
}

bool png_file_write(const char *path, const uint32_t *pixels, int width, int height,
                    ptrdiff_t stride) {
    if (!have_libpng(path))
        return false;
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = width,
                       .height = height,
                       .format = PNG_FORMAT_RGB,
                       .flags = PNG_IMAGE_FLAG_FAST};
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
    uint8_t *rgb = malloc(PNG_IMAGE_SIZE(image)), *encoded = malloc(size);
    bool ok = rgb && encoded;
    if (ok) {
        pack_rgb(rgb, &image, pixels, stride);
        ok = libpng.png_image_write_to_memory(&image, encoded, &size, 0, rgb, 0, NULL);
    }
    if (!ok)
        log_message("cannot write %s: %s", path, *image.message ? image.message : "out of memory");
    OutputFile file;
    ok = ok && output_file_open(&file, path) && output_file_write(&file, encoded, size) &&
         output_file_close(&file);
    free(rgb);
    free(encoded);
    return ok;
}

uint32_t *png_file_read(const char *path, int *width, int *height) {
    if (!have_libpng(path))
        return NULL;
    png_image image = {.version = PNG_IMAGE_VERSION};
    uint32_t *pixels = NULL;
    if (libpng.png_image_begin_read_from_file(&image, path)) {
        image.format = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? PNG_FORMAT_ARGB : PNG_FORMAT_BGRA;
        image.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
        pixels = calloc(image.height, image.width * sizeof *pixels);
    }
    if (pixels && libpng.png_image_finish_read(&image, NULL, pixels, 0, NULL)) {
        *width = image.width;
        *height = image.height;
        return pixels;
    }
    log_message("cannot read %s: %s", path, *image.message ? image.message : "out of memory");
    libpng.png_image_free(&image);
    free(pixels);
    return NULL;
}
