// Gives the elements of vertex arrays to the renderer, in the cheapest way that it can read them.
#include "gl/array/submit.h"

#include "base/fast_paths.h"
#include "gl/buffer/buffer.h"
#include "gl/commands.h"
#include "gl/vertex/immediate.h"

// Up to this many elements go through immediate mode, where consecutive draws merge.
enum { FEW_ELEMENTS = 6 };

// Indices that span more than this many vertices each are replaced by the vertices that they name.
enum { SPARSE_SPAN = 2 };

// The renderer copies the gaps between elements too. Wider ones are closed first.
enum { WIDEST_COPIED_STRIDE = 128 };

enum { KEPT_SCRATCH_SIZE = 8 << 20 };

// The renderer copies indices that no buffer lends it.
enum { MAX_COPIED_INDICES = 1 << 23 };

// A whole number of points, lines, triangles and quadrilaterals, within every limit on a draw.
enum { PIECE_ELEMENTS = MAX_CONVERTED_ELEMENTS / SPARSE_SPAN / 12 * 12 };

// The primitives that some elements make.
typedef struct {
    const Run *runs;
    int count;
} Runs;

// The format in which the renderer can read a source as it is, or 0.
static StreamFormat native_format(const ArraySource *source) {
    if (((uintptr_t)source->data | source->stride) % sizeof(float) || !source->stride)
        return 0;
    if (source->stride > WIDEST_COPIED_STRIDE && !buffer_lend(source->buffer))
        return 0;
    if (source->type == GL_FLOAT)
        return STREAM_FLOAT1 + source->size - 1;
    bool is_rgba = source->size == 4 && source->normalized && !source->is_bgra;
    return source->type == GL_UNSIGNED_BYTE && is_rgba ? STREAM_UNORM8X4 : 0;
}

static bool all_are_lent(const ArraySources *sources) {
    for (AttribSet rest = sources->enabled; rest;) {
        const ArraySource *source = &sources->source[take_lowest_bit(&rest)];
        if (!buffer_lend(source->buffer) || !native_format(source))
            return false;
    }
    return true;
}

// Makes a stream of each source, in which `vertices` are numbered from `first_vertex`.
// False when out of memory.
static bool open_streams(Context *ctx, const ArraySources *sources, const Elements *vertices,
                         uint32_t first_vertex, Stream *streams) {
    Scratch *scratch = &ctx->arrays.converted;
    size_t converted = 0;
    for (AttribSet rest = sources->enabled; rest;) {
        Attrib attrib = take_lowest_bit(&rest);
        const ArraySource *source = &sources->source[attrib];
        Stream stream = {source->data + vertices->first * source->stride,
                         buffer_lend(source->buffer), source->stride, native_format(source)};
        if (vertices->indices || !stream.format) {
            // The first conversion makes room for the rest, so that it never moves.
            size_t most = (size_t)vertices->count * (1 + count_bits(rest));
            if (!converted && !scratch_reserve(scratch, most * sizeof(Vec4)))
                return false;
            Vec4 *values = (Vec4 *)scratch->bytes + converted;
            array_source_convert(source, vertices, sources->available - 1, values);
            converted += vertices->count;
            stream = (Stream){values, NULL, sizeof(Vec4), STREAM_FLOAT1 + source->size - 1};
        }
        stream.data = (void *)((uintptr_t)stream.data - (size_t)first_vertex * stream.stride);
        streams[attrib] = stream;
    }
    return true;
}

static IndexRange range_of_runs(const Elements *elements, Runs runs) {
    IndexRange range = {UINT32_MAX, 0};
    for (const Run *run = runs.runs; run < runs.runs + runs.count; run++) {
        Elements rest = *elements;
        elements_take(&rest, run->first);
        rest.count = run->count;
        IndexRange part = elements_range(&rest);
        range.lowest = part.lowest < range.lowest ? part.lowest : range.lowest;
        range.highest = part.highest > range.highest ? part.highest : range.highest;
    }
    return range;
}

// The elements that must be copied for an indexed draw: the range that the indices span, or if that
// is sparse, just the ones that they name. glDrawRangeElements's range is not used, because
// programs get it wrong and a scan costs little.
static Elements indexed_vertices(const ArraySources *sources, const Elements *elements, Runs runs) {
    IndexRange range = range_of_runs(elements, runs);
    uint32_t span = range.highest - range.lowest;
    int64_t lowest = (int64_t)range.lowest + elements->base;
    if (lowest < 0 || (uint64_t)lowest + span >= sources->available ||
        span / SPARSE_SPAN >= elements->count)
        return *elements;
    return (Elements){.first = lowest, .count = span + 1};
}

// Every element that an index can name, for buffers that are read in place.
static Elements all_vertices(const ArraySources *sources, const Elements *elements) {
    uint32_t first = max_int(elements->base, 0);
    return (Elements){.first = first, .count = at_most(INT32_MAX, sources->available, first)};
}

// Gives the renderer all the elements in one draw. False if that would take too much memory, or
// would mean looking up the indices that are outside the runs.
static bool draw_whole(Context *ctx, Runs runs, const ArraySources *sources,
                       const Elements *elements) {
    if (elements->indices && !elements->index_owner && elements->count > MAX_COPIED_INDICES)
        return false;
    bool lent = all_are_lent(sources) && elements->base < (int64_t)sources->available;
    Elements vertices = *elements;
    if (elements->indices)
        vertices =
            lent ? all_vertices(sources, elements) : indexed_vertices(sources, elements, runs);
    if ((!lent && vertices.count > MAX_CONVERTED_ELEMENTS) ||
        (vertices.indices && runs.runs->count != elements->count))
        return false;

    Stream streams[ATTRIB_COUNT];
    Draw draw = {.streamed = sources->enabled,
                 .streams = streams,
                 .constants = ctx->vertex.current,
                 .vertex_count = vertices.count,
                 .runs = runs.runs,
                 .run_count = runs.count};
    if (elements->indices && !vertices.indices) {
        draw.first_vertex = vertices.first - elements->base;
        draw.indices = elements->indices;
        draw.index_owner = elements->index_owner;
        draw.index_size = elements->index_size;
    }
    if (!open_streams(ctx, sources, &vertices, draw.first_vertex, streams))
        return false;
    draw_submit(ctx, &draw);
    if (ctx->arrays.converted.capacity > KEPT_SCRATCH_SIZE)
        scratch_free(&ctx->arrays.converted);
    return true;
}

static bool draw_one_run(Context *ctx, GLenum mode, const ArraySources *sources,
                         const Elements *elements) {
    return draw_whole(ctx, (Runs){&(Run){.topology = mode, .count = elements->count}, 1}, sources,
                      elements);
}

void elements_emit(Context *ctx, const ArraySources *sources, const Elements *elements,
                   AttributeSink *sink) {
    for (uint32_t i = 0; i < elements->count; i++) {
        uint32_t element = elements_at(elements, i);
        array_sources_emit(ctx, sources,
                           element < sources->available ? element : sources->available - 1, sink);
    }
}

// The specification lets current values change here, but programs count on their staying.
static void draw_one_by_one(Context *ctx, GLenum mode, const ArraySources *sources,
                            const Elements *elements) {
    Vec4 before[ATTRIB_COUNT];
    for (AttribSet rest = sources->enabled; rest;) {
        Attrib attrib = take_lowest_bit(&rest);
        before[attrib] = ctx->vertex.current[attrib];
    }
    gl_begin(ctx, mode);
    elements_emit(ctx, sources, elements, immediate_attribute);
    gl_end(ctx);
    immediate_exchange_attributes(ctx, sources->enabled & ~POSITION_BIT, before);
}

// Where primitives share vertices, only immediate mode knows how to cut them.
static void draw_in_pieces(Context *ctx, GLenum mode, const ArraySources *sources, Elements rest) {
    if (!separate_primitive_size(mode)) {
        draw_one_by_one(ctx, mode, sources, &rest);
        return;
    }
    while (rest.count) {
        Elements piece = elements_take(&rest, at_most(rest.count, PIECE_ELEMENTS, 0));
        if (!draw_one_run(ctx, mode, sources, &piece))
            draw_one_by_one(ctx, mode, sources, &piece);
    }
}

ALWAYS_INLINE void draw_primitive(Context *ctx, GLenum mode, const ArraySources *sources,
                                  const Elements *elements) {
    if (elements->count <= FEW_ELEMENTS || !fast_path(FAST_ARRAY_STREAMS))
        draw_one_by_one(ctx, mode, sources, elements);
    else if (!draw_one_run(ctx, mode, sources, elements))
        draw_in_pieces(ctx, mode, sources, *elements);
}

// The runs between restart indices. There are none if memory runs out.
static Runs find_runs(Context *ctx, GLenum mode, const Elements *elements) {
    Scratch *scratch = &ctx->arrays.runs;
    int count = 0;
    for (Elements rest = *elements; rest.count;) {
        uint32_t first = elements->count - rest.count;
        uint32_t length = elements_take_until(&rest, ctx->arrays.restart_index).count;
        if (!scratch_reserve(scratch, (count + 1ull) * sizeof(Run)))
            return (Runs){0};
        if (length)
            ((Run *)scratch->bytes)[count++] =
                (Run){.topology = mode, .first = first, .count = length};
    }
    return (Runs){scratch->bytes, count};
}

static NEVER_INLINE void draw_with_restarts(Context *ctx, GLenum mode, const ArraySources *sources,
                                            Elements rest) {
    Runs runs = fast_path(FAST_ARRAY_STREAMS) ? find_runs(ctx, mode, &rest) : (Runs){0};
    if (runs.count && draw_whole(ctx, runs, sources, &rest))
        return;
    while (rest.count) {
        Elements piece = elements_take_until(&rest, ctx->arrays.restart_index);
        draw_primitive(ctx, mode, sources, &piece);
    }
}

void elements_draw(Context *ctx, GLenum mode, const ArraySources *sources,
                   const Elements *elements) {
    if (UNLIKELY(ctx->arrays.restart) && elements->indices)
        draw_with_restarts(ctx, mode, sources, *elements);
    else
        draw_primitive(ctx, mode, sources, elements);
}
