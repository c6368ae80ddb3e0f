// The program's own memory that OSMesa draws into, in any of its formats.
#pragma once

#include "render/image.h"

#include <GL/osmesa.h>

typedef struct {
    void *pixels;
    GLenum format, type;
    int row_length; // in pixels; 0: the image's width
    bool y_up;
} ClientBuffer;

bool client_format_exists(GLenum format);
bool client_format_has_alpha(GLenum format);
bool client_format_accepts(GLenum format, GLenum type);

void client_buffer_store(const ClientBuffer *buffer, const Image *image);
void client_buffer_load(const ClientBuffer *buffer, const Image *image);

// Writes the depths as unpadded rows of 16-bit values, or of 24-bit values in four bytes.
void client_depth_store(void *values, int bytes_per_value, bool y_up, const Image *image);
