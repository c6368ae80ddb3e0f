"""Writes the names of the extensions and the enums."""

from typing import Iterator

from registry import Registry

# Smaller values each have several meanings.
FIRST_NAMED_ENUM = 0x100


def strings(registry: Registry) -> Iterator[str]:
    yield '#include "gl/state/string_tables.h"\n'
    for version, names in ("1_5", registry.extensions), ("2_1", registry.later_extensions):
        yield f"const char EXTENSIONS_{version}[] ="
        yield from (f'    "{name} "' for name in names)
        yield '    "";\n'
    enums = sorted(item for item in registry.enums.items() if FIRST_NAMED_ENUM <= item[0] <= 0xffff)
    yield "const uint16_t ENUM_VALUES[] = {"
    yield from (f"    {value:#06x}," for value, _ in enums)
    yield "    0,\n};\n"
    yield "const char ENUM_NAMES[] ="
    yield from (f'    "{name}\\0"' for _, name in enums)
    yield ";"
