// Gives each attribute that is in use its location (OpenGL 2.1 section 2.15.3).
#include "shader/glsl/linker/linker.h"

#include <string.h>

// A matrix takes a location for each column.
static unsigned locations_from(int first, const GlslAttribute *attribute) {
    return ((1u << attribute->shape.columns) - 1) << first;
}

// Two attributes may be bound to one location.
static unsigned obey_binding(Linker *linker, GlslAttribute *attribute) {
    for (size_t i = linker->binding_count; i-- > 0;) {
        int location = linker->bindings[i].location;
        if (strcmp(linker->bindings[i].name, attribute->name) != 0)
            continue;
        if (location < 0 || location > MAX_GENERIC_ATTRIBS - attribute->shape.columns)
            job_fail(&linker->job, "the attribute `%s' does not fit at location %d",
                     attribute->name, location);
        attribute->location = location;
        return locations_from(location, attribute);
    }
    return 0;
}

static unsigned choose_location(Linker *linker, GlslAttribute *attribute, unsigned taken) {
    for (int location = 0; location + attribute->shape.columns <= MAX_GENERIC_ATTRIBS; location++) {
        if (!(locations_from(location, attribute) & taken)) {
            attribute->location = location;
            return locations_from(location, attribute);
        }
    }
    job_fail(&linker->job, "there is no room for the attribute `%s' among the %d locations",
             attribute->name, MAX_GENERIC_ATTRIBS);
}

// Some programs count on Mesa's choice: the widest first, and then in the order of declaration.
void locate_attributes(Linker *linker) {
    Job *job = &linker->job;
    const Stage *stage = &linker->stages[VERTEX_SHADER];
    LIST_OF(GlslAttribute) attributes = {0};
    unsigned taken = 0;
    for (uint32_t i = 0; i < stage->globals.count; i++) {
        const Variable *variable = &stage->globals.items[i]->variable;
        if (variable->qualifier != QUALIFIER_ATTRIBUTE || !stage->globals.items[i]->is_used)
            continue;
        GlslAttribute attribute = {job_keep(job, variable->name, strlen(variable->name) + 1, 1),
                                   variable->type.shape, -1};
        // Location 0 is gl_Vertex under another name.
        taken |= variable->is_builtin ? variable->port == PORT_POSITION
                                      : obey_binding(linker, &attribute);
        APPEND(job, &attributes, attribute);
    }
    for (int columns = 4; columns > 0; columns--) {
        for (uint32_t i = 0; i < attributes.count; i++) {
            GlslAttribute *attribute = &attributes.items[i];
            Variable *variable =
                &link_name(linker, attribute->name)->globals[VERTEX_SHADER]->variable;
            if (variable->is_builtin || attribute->shape.columns != columns)
                continue;
            if (attribute->location < 0)
                taken |= choose_location(linker, attribute, taken);
            variable->port = PORT_GENERIC + attribute->location;
        }
    }
    linker->program->attributes = KEEP_LIST(job, &attributes);
    linker->program->attribute_count = attributes.count;
}
