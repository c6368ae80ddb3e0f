// Blending, logic ops and write masks for wide images, in floating point and one channel at a time.
// Nothing is clamped for a float image, and it takes no logic op (ARB_color_buffer_float, 4.1).
#include "render/elements.h"
#include "render/fragment/fragments.h"

enum { ALPHA = 3 };

// One channel of each vector of a wave, `step` apart. A step of 0 repeats a constant.
typedef struct {
    const Floats *values;
    size_t step;
} Series;

#define AT(series, i) ((series).values[(i) * (series).step])

// Consecutive blocks of a wave, on their way to one sample of one image.
typedef struct {
    const FragmentState *state;
    Block *blocks;
    int block_count, vector_count;
    TileBuffer *buffers; // one for each word of a pixel
    ImageFormat format;
    int sample;
} Write;

// What blending reads. Each Series is one of red, green, blue and alpha.
typedef struct {
    Series source[4], target[4], constant[4], zero, one;
} BlendInputs;

// The loop for each precision is compiled apart, with `precision` as a constant.
#define WITH_PRECISION(value, statement)                                                           \
    UNROLLED for (Precision precision = PRECISION_16; precision <= PRECISION_FLOAT32;              \
                  precision++) if (precision == (value)) statement

static void load_element(const Write *write, int element, Floats *values) {
    ImageFormat format = write->format;
    ElementPlace place = element_place(format.precision, element);
    const BlockValues *words = write->buffers[place.word].samples[write->sample];
    WITH_PRECISION(format.precision, {
        for (int i = 0; i < write->vector_count; i++) {
            Ints word = words[write->blocks[i / BLOCK_VECTORS].index][i % BLOCK_VECTORS];
            values[i] = decode_elements(precision, (Words)word >> place.shift);
        }
    })
}

// Which NaN an operation gives depends on the processor, so only one kind is ever stored.
ALWAYS_INLINE Floats with_usual_nan(Floats values) {
    return choose(equal(values, values), values, splat(__builtin_nanf("")));
}

static void store_element(const Write *write, int element, Series values) {
    ImageFormat format = write->format;
    ElementPlace place = element_place(format.precision, element);
    BlockValues *words = write->buffers[place.word].samples[write->sample];
    unsigned logic_op = format_is_float(format) ? LOGIC_COPY : write->state->logic_op;
    Words encoded[WAVE_VECTORS];
    WITH_PRECISION(format.precision, {
        for (int i = 0; i < write->vector_count; i++)
            encoded[i] = encode_elements(precision, with_usual_nan(AT(values, i))) << place.shift;
    })
    EACH_VECTOR (write) {
        Words *word = (Words *)&words[block->index][part], fresh = encoded[i];
        if (UNLIKELY(logic_op != LOGIC_COPY))
            fresh = apply_logic_op(logic_op, fresh, *word);
        Mask covered = covered_lanes(block->coverage, write->sample, part);
        *word ^= (*word ^ fresh) & (Words)ints_where(covered, (int)place.bits);
    }
}

// Table 4.2, for the even one of a pair of factors. `spare` is room for the result.
static Series blend_factor(BlendFactor factor, int channel, const BlendInputs *in, int count,
                           Floats *spare) {
    switch (factor) {
    case BLEND_SOURCE_COLOR: return in->source[channel];
    case BLEND_SOURCE_ALPHA: return in->source[ALPHA];
    case BLEND_TARGET_COLOR: return in->target[channel];
    case BLEND_TARGET_ALPHA: return in->target[ALPHA];
    case BLEND_CONSTANT_COLOR: return in->constant[channel];
    case BLEND_CONSTANT_ALPHA: return in->constant[ALPHA];
    default:
        for (int i = 0; i < count; i++)
            spare[i] = minimum(AT(in->source[ALPHA], i), 1 - AT(in->target[ALPHA], i));
        return channel == ALPHA ? in->one : (Series){spare, 1};
    }
}

// BLEND_ZERO gives zero even for a colour that is infinite or NaN.
static Series weigh(Series color, BlendFactor factor, int channel, const BlendInputs *in, int count,
                    Floats *spare) {
    if (factor == BLEND_ZERO || factor == BLEND_ONE)
        return factor == BLEND_ONE ? color : in->zero;
    Series weight = blend_factor(factor & ~1, channel, in, count, spare);
    for (int i = 0; i < count; i++)
        spare[i] = AT(color, i) * (factor & 1 ? 1 - AT(weight, i) : AT(weight, i));
    return (Series){spare, 1};
}

static void blend_channel(BlendFunction function, int channel, const BlendInputs *in, int count,
                          Floats *out) {
    Floats spare[WAVE_VECTORS];
    Series source = in->source[channel], target = in->target[channel];
    if (function.equation < EQUATION_MIN) {
        source = weigh(source, function.source, channel, in, count, out);
        target = weigh(target, function.target, channel, in, count, spare);
    }
#define EACH(result)                                                                               \
    for (int i = 0; i < count; i++) {                                                              \
        Floats s = AT(source, i), t = AT(target, i);                                               \
        out[i] = (result);                                                                         \
    }
    switch (function.equation) {
    case EQUATION_ADD: EACH(s + t) break;
    case EQUATION_SUBTRACT: EACH(s - t) break;
    case EQUATION_REVERSE_SUBTRACT: EACH(t - s) break;
    case EQUATION_MIN: EACH(minimum(s, t)) break;
    case EQUATION_MAX: EACH(maximum(s, t)) break;
    }
}

// Room for the values that BlendInputs points to.
typedef struct {
    Floats source[4][WAVE_VECTORS], elements[4][WAVE_VECTORS], constant[4];
} BlendMemory;

static void prepare_blending(const Write *write, BlendInputs *in, BlendMemory *memory) {
    ImageFormat format = write->format;
    const ChannelLayout *layout = &CHANNEL_LAYOUTS[format.channels];
    for (int element = 0; element < layout->count; element++)
        load_element(write, element, memory->elements[element]);
    for (int channel = 0; channel < 4; channel++) {
        int pick = layout->to_color[channel];
        in->target[channel] = pick < PICK_ZERO    ? (Series){memory->elements[pick], 1}
                              : pick == PICK_ZERO ? in->zero
                                                  : in->one;
        memory->constant[channel] = splat(write->state->blend_constant[channel]);
        in->constant[channel] = (Series){&memory->constant[channel], 0};
        if (format_is_float(format))
            continue;
        memory->constant[channel] = clamp(memory->constant[channel], 0, 1);
        for (int i = 0; i < write->vector_count; i++)
            memory->source[channel][i] = clamp(AT(in->source[channel], i), 0, 1);
        in->source[channel] = (Series){memory->source[channel], 1};
    }
}

static void write_blocks(const Write *write, const Vectors *colors, uint32_t mask, bool blends) {
    const FragmentState *state = write->state;
    const ChannelLayout *layout = &CHANNEL_LAYOUTS[write->format.channels];
    const Floats zero = splat(0), one = splat(1);
    BlendInputs in = {
        .source = {{&colors->x, 4}, {&colors->y, 4}, {&colors->z, 4}, {&colors->w, 4}},
        .zero = {&zero, 0},
        .one = {&one, 0}};
    BlendMemory memory;
    if (blends)
        prepare_blending(write, &in, &memory);
    for (int element = 0; element < layout->count; element++) {
        if (!element_is_written(write->format.channels, element, mask))
            continue;
        int channel = layout->from_color[element];
        Series values = channel == PICK_ONE ? in.one : in.source[channel];
        Floats blended[WAVE_VECTORS];
        if (blends && channel != PICK_ONE) {
            blend_channel(channel == ALPHA ? state->blend_alpha : state->blend_color, channel, &in,
                          write->vector_count, blended);
            values = (Series){blended, 1};
        }
        store_element(write, element, values);
    }
}

// How many of the blocks come before the first that covers a sample for the second time.
static int count_disjoint(const Block *blocks, int count, int sample) {
    uint16_t covered[TILE_BLOCKS] = {0};
    for (int i = 0; i < count; i++) {
        uint16_t pixels = (uint16_t)(blocks[i].coverage >> sample * BLOCK_PIXELS);
        if (covered[blocks[i].index] & pixels)
            return i;
        covered[blocks[i].index] |= pixels;
    }
    return count;
}

// Blending reads all of its blocks before it writes any, so it takes those that overlap in turn.
void write_wide(Fragments *fragments, const Vectors *colors, int index, int sample) {
    const FragmentState *state = fragments->recipe->fragment;
    bool blends = state->blend && state->logic_op == LOGIC_COPY;
    for (int done = 0, count; done < fragments->block_count; done += count) {
        count = fragments->block_count - done;
        if (blends)
            count = count_disjoint(fragments->blocks + done, count, sample);
        Write write = {state,
                       fragments->blocks + done,
                       count,
                       count * BLOCK_VECTORS,
                       fragments->tile->color[index],
                       fragments->tile->target->color[index].format,
                       sample};
        write_blocks(&write, colors + done * BLOCK_VECTORS, fragments->recipe->color_masks[index],
                     blends);
    }
}
