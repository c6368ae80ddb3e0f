"""Writes the exported functions."""

from typing import Iterator

from commands import DIRECT, INLINE, Command
from families import resolve
from registry import Prototype, Variable


def body(prototype: Prototype, commands: dict[str, Command]) -> Iterator[str]:
    call = resolve(prototype)
    values = [value for _, value in call.arguments]
    if call.command in INLINE:
        yield f"{INLINE[call.command]}({', '.join(values)});"
        return
    command = commands[call.command]
    for pointer in call.required:
        yield f"if (!{pointer}) return;"
    if command.matches(DIRECT):
        direct = f"{command.function}({', '.join(['direct_context'] + values)});"
        yield f"if (LIKELY(direct_context)) {{ {direct} return; }}"
    if command.fields:
        values += ["0"] * (len(command.fields) - len(values))
        yield f"{command.name}Call call = {{{', '.join(values)}}};"
    yield f"dispatch({command.constant}, {'&call' if command.fields else 'NULL'}, __func__);"
    if command.result != "void":
        yield "return call.returned;"


def entry_points(prototypes: list[Prototype], commands: dict[str, Command]) -> Iterator[str]:
    for header in ("api/attribute", "gl/dispatch/convert", "gl/dispatch/dispatch"):
        yield f'#include "{header}.h"'
    yield "// EXT_vertex_array's counts are not needed, and gl.h has arrays for some pointers."
    for warning in ("pragmas", "unknown-warning-option", "unused-parameter", "array-parameter"):
        yield f'#pragma GCC diagnostic ignored "-W{warning}"'
    defined: dict[tuple[str, int], str] = {}
    for prototype in prototypes:
        statements = "".join(f"    {line}\n" for line in body(prototype, commands))
        stem = prototype.name.removesuffix("ARB").removesuffix("EXT")
        key = (resolve(prototype).command + stem, len(prototype.parameters))
        if original := defined.get(key):
            yield (f"EXPORT __typeof__({original}) {prototype.name} "
                   f'__attribute__((alias("{original}")));\n')
        else:
            defined[key] = prototype.name
            parameters = ", ".join(map(str, prototype.parameters)) or "void"
            head = Variable(prototype.result, prototype.name)
            yield f"EXPORT {head}({parameters}) {{\n{statements}}}\n"


def unsupported(results: dict[str, str]) -> Iterator[str]:
    yield '#include "api/unsupported.h"\n'
    yield f"atomic_bool unsupported_was_reported[{len(results)}];\n"
    for index, (name, result) in enumerate(sorted(results.items())):
        yield f"UNSUPPORTED({'float' if result == 'GLfloat' else 'uint64_t'}, {name}, {index})"
