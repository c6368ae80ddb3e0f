// Reads and writes PNG files through libpng. Every failure is logged, with the path and cause.
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// Writes 0x??RRGGBB pixels as RGB, whole or not at all. `pixels` is the top left one, and `stride`
// counts pixels from a row to the one below.
bool png_file_write(const char *path, const uint32_t *pixels, int width, int height,
                    ptrdiff_t stride);

// Gives 0xAARRGGBB pixels in packed rows from the top, for the caller to free. NULL on failure.
uint32_t *png_file_read(const char *path, int *width, int *height);
