// Reads feedback buffers and pictures.
#include "draw/probe.h"

#include <string.h>

// Each vertex may come with a token and a count.
static float buffer[MAX_FED_VERTICES * (sizeof(FedVertex) / sizeof(float) + 2)];

void feedback_start(void) {
    glFeedbackBuffer(COUNT_OF(buffer), GL_4D_COLOR_TEXTURE, buffer);
    glRenderMode(GL_FEEDBACK);
}

const Fed *feedback_stop(void) {
    static Fed fed;
    fed.primitive_count = fed.line_reset_count = fed.vertex_count = 0;
    GLint size = glRenderMode(GL_RENDER);
    assert_true(size >= 0);
    for (const float *value = buffer; value < buffer + size; fed.primitive_count++) {
        GLenum token = *value++;
        bool is_line = token == GL_LINE_TOKEN || token == GL_LINE_RESET_TOKEN;
        int count = token == GL_POLYGON_TOKEN ? (int)*value++ : is_line ? 2 : 1;
        assert_true(fed.vertex_count + count <= MAX_FED_VERTICES);
        memcpy(&fed.vertices[fed.vertex_count], value, count * sizeof(FedVertex));
        value += count * (sizeof(FedVertex) / sizeof(float));
        fed.vertex_count += count;
        fed.line_reset_count += token == GL_LINE_RESET_TOKEN;
    }
    return &fed;
}

int take_picture(Picture *picture) {
    glReadPixels(0, 0, FIXTURE_SIZE, FIXTURE_SIZE, GL_RGBA, GL_UNSIGNED_BYTE, picture->pixels);
    glClear(GL_COLOR_BUFFER_BIT);
    int drawn = 0;
    for (size_t i = 0; i < COUNT_OF(picture->pixels); i++)
        drawn += picture->pixels[i] != 0;
    return drawn;
}

unsigned random_below(uint32_t *seed, unsigned limit) {
    *seed = *seed * 1664525 + 1013904223;
    return (uint64_t)*seed * limit >> 32;
}
