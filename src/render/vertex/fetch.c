// Reads the attributes of a chunk's vertices from the draw.
#include "base/simd_gather.h"
#include "render/vertex/geometry.h"

#include <string.h>

static const Vec4 DEFAULTS = {0, 0, 0, 1};

static const char *element_data(const Geometry *geometry, const RecordedStream *source,
                                int vertex) {
    return source->data + (size_t)geometry->elements[vertex] * source->stride;
}

// Loads four floats from every vertex, and replaces those that its format lacks. The last vertex
// may be overrun, which is safe because a Storage and an Arena have padding.
static void fetch_floats(const Geometry *geometry, RecordedStream source, Vec4 *out) {
    FourWords present = (FourWords){0, 1, 2, 3} < (uint32_t)source.format;
    FourWords defaults = (FourWords)DEFAULTS & ~present;
    for (int i = 0, count = geometry->vertex_count; i < count; i += 4) {
        UNROLLED for (int vertex = i; vertex < i + 4; vertex++) {
            FourWords bits;
            memcpy(&bits, element_data(geometry, &source, vertex), sizeof bits);
            out[vertex] = (Vec4)((bits & present) | defaults);
        }
    }
}

// For the caller's own memory, which has no padding.
static void fetch_floats_exactly(const Geometry *geometry, RecordedStream source, Vec4 *out) {
    for (int vertex = 0; vertex < geometry->vertex_count; vertex++) {
        const LooseWord *data = (const LooseWord *)element_data(geometry, &source, vertex);
        FourWords bits = (FourWords)DEFAULTS;
        UNROLLED for (int component = 0; component < 4; component++) {
            if (component < (int)source.format)
                bits[component] = data[component];
        }
        out[vertex] = (Vec4)bits;
    }
}

static void fetch_bytes(const Geometry *geometry, RecordedStream source, Vec4 *out) {
    for (int i = 0; i < vector_count(geometry); i++) {
        Words bytes = gather(source.data, ((const Ints *)geometry->elements)[i], source.stride);
#define BYTE(n) (to_floats((Ints)(bytes >> 8 * (n)&0xff)) / 255)
        store_vectors(out + i * LANES, (Vectors){BYTE(0), BYTE(1), BYTE(2), BYTE(3)});
    }
}

Attribute fetch_attribute(const Geometry *geometry, int attrib, Vec4 *buffer) {
    const RecordedDraw *draw = geometry->draw;
    if (!(draw->streamed >> attrib & 1))
        return (Attribute){&draw->constants[attrib], false};
    RecordedStream source = draw->sources[count_bits(draw->streamed & (bit_at(attrib) - 1))];
    if (source.format == STREAM_UNORM8X4)
        fetch_bytes(geometry, source, buffer);
    else if (geometry->reads_callers_memory)
        fetch_floats_exactly(geometry, source, buffer);
    else
        fetch_floats(geometry, source, buffer);
    return (Attribute){buffer, true};
}

void fetch_array(const Geometry *geometry, int attrib, Vec4 *buffer) {
    Attribute attribute = fetch_attribute(geometry, attrib, buffer);
    if (attribute.varies)
        return;
    Vec4 value = *attribute.values;
    for (int vertex = 0, count = geometry->vertex_count; vertex < count; vertex++)
        buffer[vertex] = value;
}
