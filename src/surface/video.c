// Writes YUV4MPEG2 video, with full-resolution chroma so that thin lines keep their colour.
#include "surface/video.h"

#include "base/log.h"

#include <stdlib.h>

enum { PLANES = 3 };

// ITU-R BT.601 in studio range: Y, Cb and Cr from red, green, blue and 1, in 256ths.
static const int FROM_RGB[PLANES][4] = {
    {66, 129, 25, 16 * 256}, {-38, -74, 112, 128 * 256}, {112, -94, -18, 128 * 256}};

static size_t frame_size(const Video *video) {
    return (size_t)PLANES * video->width * video->height;
}

static bool start(Video *video, const char *path, const HostFrame *frame) {
    video->width = frame->width;
    video->height = frame->height;
    video->planes = malloc(frame_size(video));
    if (!video->planes) {
        log_message("cannot write %s: out of memory", path);
        return false;
    }
    char header[64];
    int length = snprintf(header, sizeof header, "YUV4MPEG2 W%d H%d F60:1 Ip A1:1 C444\n",
                          video->width, video->height);
    return output_file_open(&video->file, path) && output_file_write(&video->file, header, length);
}

static void convert(Video *video, const HostFrame *frame) {
    uint8_t *next = video->planes;
    for (int plane = 0; plane < PLANES; plane++) {
        const int *weight = FROM_RGB[plane];
        for (int y = 0; y < video->height; y++)
            for (int x = 0; x < video->width; x++) {
                bool is_inside = x < frame->width && y < frame->height;
                int rgb = is_inside ? (int)(frame->pixels[y * frame->stride + x] & 0xffffff) : 0;
                int sum = weight[0] * (rgb >> 16) + weight[1] * (rgb >> 8 & 0xff) +
                          weight[2] * (rgb & 0xff) + weight[3];
                *next++ = (sum + 128) >> 8;
            }
    }
}

bool video_add_frame(Video *video, const char *path, const HostFrame *frame) {
    static const char MARKER[] = "FRAME\n";
    if (!video->planes && !start(video, path, frame))
        return false;
    convert(video, frame);
    return output_file_write(&video->file, MARKER, sizeof MARKER - 1) &&
           output_file_write(&video->file, video->planes, frame_size(video)) &&
           output_file_publish(&video->file);
}

bool video_close(Video *video) {
    free(video->planes);
    video->planes = NULL;
    return !video->file.stream || output_file_close(&video->file);
}
