#include "render/shader/machine.h"

#include "base/simd_gather.h"
#include "shader/ir/compute.h"

Machine *machine_start(Worker *worker, const BoundShader *bound, int vector_count) {
    size_t stride = ((vector_count + MACHINE_UNROLL - 1) & -MACHINE_UNROLL) * sizeof(Floats);
    Machine *machine = worker_memory(worker, &worker->machine, sizeof *machine);
    char *registers = worker_memory(worker, &worker->registers,
                                    (bound->shader->code.register_count + 1) * stride);
    if (!machine || !registers)
        return NULL;
    machine->bound = bound;
    machine->registers = registers;
    machine->stride = stride;
    machine->vector_count = vector_count;
    return machine;
}

// What every step needs, in a form that the compiler can keep in its registers.
typedef struct {
    char *registers;
    size_t stride, count;
    const float *constants;
} Frame;

ALWAYS_INLINE Floats *vectors_of(Frame frame, uint32_t number) {
    return (Floats *)(frame.registers + number * frame.stride);
}

// Shininess is the usual exponent, and it is nearly always a whole number. Then squaring once for
// each of its bits is several times quicker than a logarithm and a power of two. False for any
// other.
static bool raise_to_whole_power(Frame frame, const Step *step) {
    enum { LARGEST = 1024 };
    float exponent = frame.constants[step->operands[1]];
    if (!(exponent >= 1 && exponent <= LARGEST) || exponent != (float)(int)exponent)
        return false;
    unsigned bits = (unsigned)exponent, highest = 1u << (31 - __builtin_clz(bits));
    const Floats *bases = vectors_of(frame, step->operands[0]);
    Floats *result = vectors_of(frame, step->result);
    for (size_t first = 0; first < frame.count; first += MACHINE_UNROLL) {
        Floats base[MACHINE_UNROLL], power[MACHINE_UNROLL];
        UNROLLED for (int i = 0; i < MACHINE_UNROLL; i++) {
            Floats given = bases[first + i];
            power[i] = base[i] = choose(less(given, splat(0)), splat(__builtin_nanf("")), given);
        }
        for (unsigned bit = highest / 2; bit; bit /= 2) {
            UNROLLED for (int i = 0; i < MACHINE_UNROLL; i++) {
                power[i] = bits & bit ? power[i] * power[i] * base[i] : power[i] * power[i];
            }
        }
        UNROLLED for (int i = 0; i < MACHINE_UNROLL; i++) {
            result[first + i] = power[i];
        }
    }
    return true;
}

#define OPERAND_COUNT(name, operand_count) operand_count,

// `op` and `form` are known when this is compiled, so each kernel is a plain loop.
ALWAYS_INLINE void run_kernel(Frame frame, const Step *step, IrOp op, unsigned form) {
    static const uint8_t OPERAND_COUNTS[] = {IR_OPS(OPERAND_COUNT)};
    if (op == IR_POWER && form == B_FIXED && raise_to_whole_power(frame, step))
        return;
    const int count = OPERAND_COUNTS[op];
    const bool is_long = (op >= IR_EXP2 && op <= IR_POWER) || op == IR_INVERSE_ROOT;
    const size_t unroll = is_long ? 1 : count > 3 ? MACHINE_UNROLL / 2 : MACHINE_UNROLL;
    const Floats *varying[IR_MAX_OPERANDS] = {0};
    Floats x[IR_MAX_OPERANDS] = {0}, *result = vectors_of(frame, step->result);
    UNROLLED for (int i = 0; i < count; i++) {
        if (form >> i & 1)
            x[i] = splat(frame.constants[step->operands[i]]);
        else
            varying[i] = vectors_of(frame, step->operands[i]);
    }
    size_t first = 0;
    do {
        UNROLLED for (size_t next = 0; next < unroll; next++) {
            UNROLLED for (int i = 0; i < count; i++) {
                if (!(form >> i & 1))
                    x[i] = varying[i][first + next];
            }
            result[first + next] = ir_compute_any(op, x);
        }
    } while ((first += unroll) < frame.count);
}

ALWAYS_INLINE Ints confined(Floats offsets, const Step *step) {
    return truncate_to_ints(clamp(offsets, 0, (float)(step->length - 1)));
}

// Mostly all lanes have the same offset, as when it is the counter of a loop.
ALWAYS_INLINE bool is_same_in_all_lanes(Ints offsets) {
    return mask_bits(equal_ints(offsets, splat_int(offsets[0]))) == ALL_LANES;
}

static void read_constants(Frame frame, const Step *step) {
    const Floats *offsets = vectors_of(frame, step->operands[0]);
    const float *array = frame.constants + step->index;
    Floats *result = vectors_of(frame, step->result);
    for (size_t i = 0; i < frame.count; i++) {
        Ints at = confined(offsets[i], step);
        result[i] = is_same_in_all_lanes(at) ? splat(array[at[0]])
                                             : (Floats)gather(array, at, sizeof(float));
    }
}

static void load_indexed(Frame frame, const Step *step) {
    const Floats *offsets = vectors_of(frame, step->operands[0]);
    Floats *result = vectors_of(frame, step->result);
    for (size_t i = 0; i < frame.count; i++) {
        Ints at = confined(offsets[i], step);
        Ints places = at * (int)(frame.stride / sizeof(float)) + LANE_NUMBERS;
        result[i] = is_same_in_all_lanes(at)
                        ? vectors_of(frame, step->index + at[0])[i]
                        : (Floats)gather(vectors_of(frame, step->index) + i, places, sizeof(float));
    }
}

// Stores to one element at a time, in all the lanes that chose it.
static void store_indexed(Frame frame, const Step *step) {
    const Floats *offsets = vectors_of(frame, step->operands[0]),
                 *values = vectors_of(frame, step->operands[1]),
                 *mask = vectors_of(frame, step->operands[2]);
    for (size_t i = 0; i < frame.count; i++) {
        Ints at = confined(offsets[i], step);
        Floats value = values[i];
        Mask running = is_true(mask[i]);
        for (unsigned waiting = mask_bits(running); waiting;) {
            int offset = at[__builtin_ctz(waiting)];
            Mask chose_it = equal_ints(at, splat_int(offset)) & running;
            Floats *element = &vectors_of(frame, step->index + offset)[i];
            *element = choose(chose_it, value, *element);
            waiting &= ~mask_bits(chose_it);
        }
    }
}

ALWAYS_INLINE bool is_any_running(Frame frame, const Floats *mask) {
    for (size_t i = 0; i < frame.count; i++)
        if (mask_bits(is_true(mask[i])))
            return true;
    return false;
}

static bool count_turn(Frame frame, const Step *step) {
    Floats *mask = vectors_of(frame, step->operands[0]),
           *turns = vectors_of(frame, step->operands[1]);
    const Floats *kept = vectors_of(frame, step->operands[2]);
    for (size_t i = 0; i < frame.count; i++) {
        turns[i] += mask[i];
        mask[i] = choose(less(turns[i], splat(IR_MAX_ITERATIONS)), mask[i] * kept[i], splat(0));
    }
    return is_any_running(frame, mask);
}

// `step_size` is in vectors: 0 repeats the first.
ALWAYS_INLINE void copy_vectors(Frame frame, Register to, const Floats *from, size_t step_size) {
    Floats *result = vectors_of(frame, to);
    EACH_IN_FOURS (frame.count)
        result[i] = from[i * step_size];
}

static void set_running_lanes(Machine *machine) {
    Floats *running = machine_register(machine, machine->bound->shader->code.running);
    for (int i = 0; running && i < machine->vector_count; i++)
        running[i] = truth_value(mask_from_bits(machine->live[i]));
}

#define KERNEL_CASE(name, form)                                                                    \
    case STEP_##name##_##form: run_kernel(frame, step, IR_##name, form); break;

void machine_run(Machine *machine) {
    const Step *steps = machine->bound->shader->code.steps;
    const Frame frame = {machine->registers, machine->stride, machine->vector_count,
                         machine->bound->constants};
    set_running_lanes(machine);
    for (const Step *next = steps;;) {
        const Step *step = next++;
        switch ((StepKind)step->kind) {
            STEP_KERNELS(KERNEL_CASE)
        case STEP_COPY:
            copy_vectors(frame, step->result, vectors_of(frame, step->operands[0]), 1);
            break;
        case STEP_SPREAD:
            copy_vectors(frame, step->result, (Floats[]){splat(frame.constants[step->operands[0]])},
                         0);
            break;
        case STEP_CONSTANT_AT: read_constants(frame, step); break;
        case STEP_LOAD_AT: load_indexed(frame, step); break;
        case STEP_STORE_AT: store_indexed(frame, step); break;
        case STEP_SAMPLE:
        case STEP_SAMPLE_LOD:
        case STEP_SAMPLE_GRADIENT: next = machine_look_up(machine, step); break;
        case STEP_SKIP:
            next = is_any_running(frame, vectors_of(frame, step->operands[0]))
                       ? next
                       : steps + step->index;
            break;
        case STEP_REPEAT: next = count_turn(frame, step) ? steps + step->index : next; break;
        case STEP_CHANNEL: break; // never reached: its lookup takes it
        case STEP_STOP: return;
        }
    }
}
