// The names of attributes and results (sections 2.14.3.1, 2.14.3.4, 3.11.3.1 and 3.11.3.4).
#include "shader/arb/assembler.h"

// Table X.1: the generic attribute that may share its storage with a conventional one.
static int aliased_generic(Port port) {
    static const uint8_t GENERICS[] = {[PORT_POSITION] = 0,
                                       [PORT_NORMAL] = 2,
                                       [PORT_COLOR] = 3,
                                       [PORT_SECONDARY_COLOR] = 4,
                                       [PORT_FOG] = 5};
    return port < PORT_TEXCOORD ? GENERICS[port] : 8 + port - PORT_TEXCOORD;
}

static void note_attribute(Assembler *as, Port port) {
    as->attributes |= bit_at(port);
    as->program->counts.attributes = count_bits(as->attributes);
    for (Port conventional = 0; conventional < PORT_GENERIC; conventional++) {
        int generic = aliased_generic(conventional);
        if (as->attributes & bit_at(conventional) &&
            as->attributes & bit_at(PORT_GENERIC + generic))
            FAIL(as,
                 "vertex.attrib[%d] cannot be used with the conventional attribute that it aliases",
                 generic);
    }
}

static bool accept_secondary(Assembler *as) {
    return accept_field(as, "primary secondary ") == 1;
}

bool accept_attribute(Assembler *as, Port *port) {
    if (accept_word(as, as->is_fragment ? "fragment " : "vertex ") < 0)
        return false;
    enum { POSITION, COLOR, FOG, TEXCOORD, NORMAL };
    switch (expect_field(as, as->is_fragment ? "position color fogcoord texcoord "
                                             : "position color fogcoord texcoord normal attrib ")) {
    case POSITION: *port = PORT_POSITION; break;
    case COLOR: *port = PORT_COLOR + accept_secondary(as); break;
    case FOG: *port = PORT_FOG; break;
    case TEXCOORD: *port = PORT_TEXCOORD + optional_subscript(as, TEXCOORD_PORTS); break;
    case NORMAL: *port = PORT_NORMAL; break;
    default: *port = PORT_GENERIC + expect_subscript(as, MAX_GENERIC_ATTRIBS);
    }
    note_attribute(as, *port);
    return true;
}

Register read_attribute(Assembler *as, Port port) {
    int size = port == PORT_FOG ? 1 : port == PORT_NORMAL ? 3 : 4;
    Register result = {0};
    for (int i = 0; i < 4; i++)
        result.components[i] = i < size ? emit_indexed(as->ir, IR_INPUT, 4 * port + i, 0)
                                        : ir_constant(as->ir, i == 3);
    return result;
}

static Port expect_fragment_result(Assembler *as) {
    if (expect_field(as, "color depth ") == 1)
        return PORT_FRAG_DEPTH;
    return has_option(as, OPTION_DRAW_BUFFERS)
               ? PORT_FRAG_DATA + optional_subscript(as, MAX_DRAW_BUFFERS)
               : PORT_FRAG_COLOR;
}

static Port expect_vertex_result(Assembler *as) {
    enum { POSITION, FOG, POINT_SIZE, TEXCOORD };
    switch (expect_field(as, "position fogcoord pointsize texcoord color ")) {
    case POSITION:
        if (has_option(as, OPTION_POSITION_INVARIANT))
            FAIL(as, "a position-invariant program has no result.position");
        return PORT_POSITION;
    case FOG: return PORT_FOG;
    case POINT_SIZE: return PORT_POINT_SIZE;
    case TEXCOORD: return PORT_TEXCOORD + optional_subscript(as, TEXCOORD_PORTS);
    default: {
        Port primary = accept_field(as, "front back ") == 1 ? PORT_BACK_COLOR : PORT_COLOR;
        return primary + accept_secondary(as);
    }
    }
}

bool accept_result(Assembler *as, Port *port) {
    if (accept_word(as, "result ") < 0)
        return false;
    *port = as->is_fragment ? expect_fragment_result(as) : expect_vertex_result(as);
    return true;
}
