// Drawing from vertex arrays (OpenGL 1.5, 2.8 and 2.9).
#include "base/fast_paths.h"
#include "base/float_mode.h"
#include "gl/array/source.h"
#include "gl/buffer/buffer.h"
#include "gl/commands.h"
#include "gl/list/vertex_commands.h"
#include "gl/validate.h"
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

// The arguments of any of the commands, as those of glMultiDrawArrays or glMultiDrawElements.
typedef struct {
    GLenum mode;
    GLsizei draw_count;
    const GLsizei *counts;
    const GLint *firsts; // NULL: there are indices
    GLenum index_type;
    const void *const *indices;
} ArrayCommand;

// `count`, or as many as there are from `start` up to `end`.
static uint32_t at_most(uint32_t count, uint64_t end, uint64_t start) {
    return start >= end ? 0 : end - start < count ? end - start : count;
}

// The format in which the renderer can read a source as it is, or 0.
static StreamFormat native_format(const ArraySource *source) {
    if (((uintptr_t)source->data | source->stride) % sizeof(float))
        return 0;
    if (source->stride > WIDEST_COPIED_STRIDE && !buffer_lend(source->buffer))
        return 0;
    if (source->type == GL_FLOAT)
        return STREAM_FLOAT1 + source->size - 1;
    return source->type == GL_UNSIGNED_BYTE && source->size == 4 ? STREAM_UNORM8X4 : 0;
}

static bool all_are_lent(const ArraySources *sources) {
    for (unsigned rest = sources->enabled; rest;) {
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
    for (unsigned rest = sources->enabled; rest;) {
        Attrib attrib = take_lowest_bit(&rest);
        const ArraySource *source = &sources->source[attrib];
        Stream stream = {source->data + vertices->first * source->stride,
                         buffer_lend(source->buffer), source->stride, native_format(source)};
        if (vertices->indices || !stream.format) {
            // The first conversion makes room for the rest, so that it never moves.
            size_t most = (size_t)vertices->count * (1 + __builtin_popcount(rest));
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

// The elements that must be copied for an indexed draw: the range that the indices span, or if that
// is sparse, just the ones that they name. glDrawRangeElements's range is not used, because
// programs get it wrong and a scan costs little.
static Elements indexed_vertices(const ArraySources *sources, const Elements *elements) {
    IndexRange range = elements_range(elements);
    uint32_t span = range.highest - range.lowest;
    if (range.highest >= sources->available || span / SPARSE_SPAN >= elements->count)
        return *elements;
    return (Elements){.first = range.lowest, .count = span + 1};
}

// Gives the renderer all the elements in one draw. False if that would take too much memory.
static bool draw_whole(Context *ctx, GLenum mode, const ArraySources *sources,
                       const Elements *elements) {
    if (elements->indices && !elements->index_owner && elements->count > MAX_COPIED_INDICES)
        return false;
    bool lent = all_are_lent(sources);
    Elements vertices = *elements;
    if (elements->indices)
        vertices = lent ? (Elements){.count = at_most(INT32_MAX, sources->available, 0)}
                        : indexed_vertices(sources, elements);
    if (!lent && vertices.count > MAX_CONVERTED_ELEMENTS)
        return false;

    Stream streams[ATTRIB_COUNT];
    Draw draw = {.streamed = sources->enabled,
                 .streams = streams,
                 .constants = ctx->vertex.current,
                 .vertex_count = vertices.count,
                 .runs = &(Run){.topology = mode, .count = elements->count},
                 .run_count = 1};
    if (elements->indices && !vertices.indices) {
        draw.first_vertex = vertices.first;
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

// An index past the end of a buffer stands for an element inside it.
static void emit_elements(Context *ctx, const ArraySources *sources, const Elements *elements,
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
    Vec4 before[ARRAY_COUNT];
    for (unsigned rest = sources->enabled; rest;) {
        Attrib attrib = take_lowest_bit(&rest);
        before[attrib] = ctx->vertex.current[attrib];
    }
    gl_begin(ctx, mode);
    emit_elements(ctx, sources, elements, immediate_attribute);
    gl_end(ctx);
    immediate_exchange_attributes(ctx, sources->enabled & ~POSITION_BIT, before);
}

// Takes the first `count` elements off `rest`.
static Elements take_elements(Elements *rest, uint32_t count) {
    Elements piece = *rest;
    piece.count = count;
    rest->count -= count;
    if (rest->indices)
        rest->indices += (size_t)count * rest->index_size;
    else
        rest->first += count;
    return piece;
}

// Where primitives share vertices, only immediate mode knows how to cut them.
static void draw_in_pieces(Context *ctx, GLenum mode, const ArraySources *sources, Elements rest) {
    if (!separate_primitive_size(mode)) {
        draw_one_by_one(ctx, mode, sources, &rest);
        return;
    }
    while (rest.count) {
        Elements piece = take_elements(&rest, at_most(rest.count, PIECE_ELEMENTS, 0));
        if (!draw_whole(ctx, mode, sources, &piece))
            draw_one_by_one(ctx, mode, sources, &piece);
    }
}

// The elements of one of the command's draws, less any that are outside a buffer object.
static Elements find_elements(const Context *ctx, const ArrayCommand *command, GLsizei draw,
                              const ArraySources *sources) {
    uint32_t count = sources->enabled & POSITION_BIT ? command->counts[draw] : 0;
    if (command->firsts) {
        uint32_t first = command->firsts[draw];
        return (Elements){.first = first, .count = at_most(count, sources->available, first)};
    }
    Elements elements = {.indices = command->indices[draw],
                         .index_size = array_type_size(command->index_type)};
    const Buffer *buffer = ctx->arrays.bound[BUFFER_ELEMENT_ARRAY];
    if (buffer) {
        size_t size = buffer_size(buffer), offset = (uintptr_t)elements.indices;
        if (offset >= size)
            return (Elements){0};
        count = at_most(count, (size - offset) / elements.index_size, 0);
        elements.indices = (const uint8_t *)buffer->storage->bytes + offset;
        elements.index_owner = buffer_lend(buffer);
    }
    elements.count = elements.indices && sources->available ? count : 0;
    return elements;
}

static bool open_sources(Context *ctx, const ArrayCommand *command, unsigned wanted,
                         ArraySources *sources) {
    const Buffer *indices = command->firsts ? NULL : ctx->arrays.bound[BUFFER_ELEMENT_ARRAY];
    if (indices)
        buffers_lock(ctx);
    return (!indices || buffer_is_unmapped(ctx, indices)) &&
           array_sources_open(ctx, wanted, sources);
}

static void compile(Context *ctx, const ArrayCommand *command) {
    ArraySources sources;
    if (!open_sources(ctx, command, ~0u, &sources))
        return;
    for (GLsizei draw = 0; draw < command->draw_count; draw++) {
        Elements elements = find_elements(ctx, command, draw, &sources);
        list_mesh_open_command(ctx, command->mode);
        emit_elements(ctx, &sources, &elements, list_mesh_attribute);
        list_mesh_close_command(ctx);
    }
}

static void execute(Context *ctx, const ArrayCommand *command) {
    ArraySources sources;
    if (!immediate_is_outside(ctx) || !gl_validate(ctx) ||
        !open_sources(ctx, command, ctx->vertex.used, &sources))
        return;
    for (GLsizei draw = 0; draw < command->draw_count; draw++) {
        Elements elements = find_elements(ctx, command, draw, &sources);
        if (elements.count <= FEW_ELEMENTS || !fast_path(FAST_ARRAY_STREAMS))
            draw_one_by_one(ctx, command->mode, &sources, &elements);
        else if (!draw_whole(ctx, command->mode, &sources, &elements))
            draw_in_pieces(ctx, command->mode, &sources, elements);
    }
}

static bool is_valid(Context *ctx, const ArrayCommand *command) {
    GLenum type = command->index_type;
    if (command->mode > GL_POLYGON)
        return list_refuse(ctx, GL_INVALID_ENUM, "mode is not a kind of primitive");
    if (!command->firsts && type != GL_UNSIGNED_BYTE && type != GL_UNSIGNED_SHORT &&
        type != GL_UNSIGNED_INT)
        return list_refuse(ctx, GL_INVALID_ENUM, "type is not an unsigned integer type");
    if (command->draw_count < 0)
        return list_refuse(ctx, GL_INVALID_VALUE, "the number of draws is negative");
    for (GLsizei draw = 0; draw < command->draw_count; draw++) {
        if (command->counts[draw] < 0)
            return list_refuse(ctx, GL_INVALID_VALUE, "count is negative");
        if (command->firsts && command->firsts[draw] < 0)
            return list_refuse(ctx, GL_INVALID_VALUE, "first is negative");
    }
    return true;
}

static void run_command(Context *ctx, const ArrayCommand *command) {
    if (!is_valid(ctx, command))
        return;
    if (list_is_compiling(&ctx->lists))
        compile(ctx, command);
    if (list_is_executing(&ctx->lists))
        execute(ctx, command);
}

void gl_multi_draw_arrays(Context *ctx, GLenum mode, const GLint *first, const GLsizei *count,
                          GLsizei drawcount) {
    if (first && count)
        run_command(ctx, &(ArrayCommand){mode, drawcount, count, .firsts = first});
}

void gl_multi_draw_elements(Context *ctx, GLenum mode, const GLsizei *count, GLenum type,
                            const void *const *indices, GLsizei drawcount) {
    if (count && indices)
        run_command(ctx, &(ArrayCommand){mode, drawcount, count, NULL, type, indices});
}

void gl_draw_arrays(Context *ctx, GLenum mode, GLint first, GLsizei count) {
    gl_multi_draw_arrays(ctx, mode, &first, &count, 1);
}

void gl_draw_elements(Context *ctx, GLenum mode, GLsizei count, GLenum type, const void *indices) {
    gl_multi_draw_elements(ctx, mode, &count, type, &indices, 1);
}

void gl_draw_range_elements(Context *ctx, GLenum mode, GLuint start, GLuint end, GLsizei count,
                            GLenum type, const void *indices) {
    if (end < start)
        list_refuse(ctx, GL_INVALID_VALUE, "end is less than start");
    else
        gl_draw_elements(ctx, mode, count, type, indices);
}

static void array_element(Context *ctx, GLint i) {
    ArraySources sources;
    if (i < 0) {
        list_refuse(ctx, GL_INVALID_VALUE, "i is negative");
        return;
    }
    if (!array_sources_open(ctx, ~0u, &sources))
        return;
    if (list_is_compiling(&ctx->lists))
        array_sources_emit(ctx, &sources, i, list_mesh_attribute);
    if (list_is_executing(&ctx->lists))
        array_sources_emit(ctx, &sources, i, immediate_attribute);
}

// Its entry point goes round dispatch(), so it does that function's part itself.
void gl_array_element(Context *ctx, GLint i) {
    FloatMode program_mode = float_mode_enter();
    array_element(ctx, i);
    buffers_unlock(ctx);
    float_mode_leave(program_mode);
}
