// What happens when a program calls a command that KilnGL does not advertise.
#include "api/unsupported.h"

#include "base/log.h"
#include "gl/context.h"

#include <dlfcn.h>

uint64_t unsupported_call(void *function, int index) {
    Dl_info symbol;
    if (!atomic_exchange(&unsupported_was_reported[index], true) && dladdr(function, &symbol))
        log_message("%s was called, but is not in OpenGL 2.1 or an advertised extension",
                    symbol.dli_sname ? symbol.dli_sname : "a command");
    if (current_context && current_context->error == GL_NO_ERROR)
        current_context->error = GL_INVALID_OPERATION;
    return 0;
}
