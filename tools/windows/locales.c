// Windows has its own names for locales, such as "spanish" and ".1251". With one that this system
// lacks, std::locale would end the program; this gives it the C locale instead.
#include "base/macros.h"
#include "layer.h"

#include <locale.h>

// `kilngl cc` asks the linker for this name, since it is libstdc++ that calls the function.
const char kilngl_windows_locales = 1;

EXPORT WEAK locale_t __newlocale(int categories, const char *name, locale_t base) {
    locale_t locale = newlocale(categories, name, base);
    return locale ? locale : newlocale(categories, "C", base);
}
