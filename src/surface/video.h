// Uncompressed YUV4MPEG2 video at 60 frames a second, which ffmpeg and most players read.
#pragma once

#include "base/output_file.h"
#include "surface/host.h"

// Starts zeroed.
typedef struct {
    OutputFile file;
    int width, height;
    uint8_t *planes;
} Video;

// The first frame opens `path` and sets the size; others are cropped or padded with black to it.
// The file is complete after each frame. On failure it is removed, and the cause is logged.
bool video_add_frame(Video *video, const char *path, const HostFrame *frame);
bool video_close(Video *video);
