"""Writes the implementations' prototypes, and the code that runs and saves a packed call."""

from typing import Iterator

from commands import ANYWHERE, COMPILED_BY, HAS_PROXY, Command
from registry import Variable

BY_REFERENCE = ("Parameter", "Mat4")

# The letters by which gl/debug/call_text.c shows an argument. It stops at any other type.
ARGUMENT_LETTERS = {
    "GLenum": "e", "GLbitfield": "x", "GLint": "i", "GLsizei": "i", "GLuint": "u",
    "GLboolean": "b", "GLfloat": "f", "GLdouble": "d", "GLintptr": "z", "GLsizeiptr": "z",
    "Parameter": "v",
}


def signature(command: Command) -> str:
    parameters = [f"const {p.type} *{p.name}" if p.type in BY_REFERENCE else str(p)
                  for p in command.parameters]
    head = Variable(command.result, command.function)
    return f"{head}({', '.join(['Context *ctx'] + parameters)})"


def prototypes(commands: list[Command]) -> Iterator[str]:
    yield '#pragma once\n\n#include "gl/dispatch/parameter.h"\n'
    yield "// Being hidden, one that is missing fails the link even of a shared library."
    yield "#pragma GCC visibility push(hidden)"
    yield from (f"{signature(command)};" for command in commands)
    yield "#pragma GCC visibility pop"


def packed_calls(commands: list[Command]) -> Iterator[str]:
    yield '#pragma once\n\n#include "gl/commands.h"\n'
    yield "typedef enum {"
    yield from (f"    {command.constant}," for command in commands)
    yield "} Command;\n"
    packed = [command for command in commands if command.fields]
    for command in packed:
        members = " ".join(f"{field};" for field in command.fields)
        yield f"typedef struct {{ {members} }} {command.name}Call;"
    yield "\ntypedef union {"
    yield from (f"    {command.name}Call {command.words.lower()};" for command in packed)
    yield "} AnyCall;"


def info_row(command: Command) -> str:
    flags = [flag for flag, applies in [("ALLOWED_ANYWHERE", command.matches(ANYWHERE)),
                                        ("COMPILED", command.is_compiled),
                                        ("HAS_PROXY", command.matches(HAS_PROXY))] if applies]
    size = f"sizeof({command.name}Call)" if command.fields else "0"
    letters = "".join("p" if p.type.endswith("*") else
                      "e" if p.name == "internalformat" else ARGUMENT_LETTERS.get(p.type, ".")
                      for p in command.parameters)
    return f'    [{command.constant}] = {{{" | ".join(flags) or 0}, {size}, "{letters}"}},'


def invocation(command: Command, function: str) -> str:
    arguments = [f"{'&' if p.type in BY_REFERENCE else ''}a->{p.name}" for p in command.parameters]
    return f"{function}({', '.join(['ctx'] + arguments)});"


def case(command: Command, *statements: str) -> str:
    unpack = [f"{command.name}Call *a = call;"] if command.fields else []
    return f"    case {command.constant}: {{ {' '.join(unpack + list(statements))} }}"


def execute_case(command: Command) -> str:
    statement = invocation(command, command.function)
    if command.result != "void":
        statement = f"a->returned = {statement}"
    if Variable("Parameter", "value") in command.parameters:
        statement = f"if (a->value.is_short) debug_short_parameter(ctx, a->pname); {statement}"
    return case(command, statement, "return;")


def dispatch_tables(commands: list[Command]) -> Iterator[str]:
    for header in ("debug/debug", "list/compile", "list/save", "list/vertex_commands"):
        yield f'#include "gl/{header}.h"'
    yield "const CommandInfo COMMAND_INFO[] = {"
    yield from map(info_row, commands)
    yield "};\n"
    yield "void command_execute(Context *ctx, Command command, void *call) {"
    yield "    switch (command) {"
    yield from map(execute_case, commands)
    yield "    }\n}\n"
    yield "bool command_compile_specially(Context *ctx, Command command, void *call) {"
    yield "    switch (command) {"
    for command in commands:
        if command.name in COMPILED_BY:
            yield case(command, invocation(command, COMPILED_BY[command.name]), "return true;")
    yield "    default: return false;\n    }\n}\n"
    yield "void command_save_memory(Saver *saver, Command command, void *call) {"
    yield "    switch (command) {"
    for command in commands:
        if saved := command.saved_pointers():
            yield case(command, *(f"a->{name} = {saver};" for name, saver in saved), "return;")
    yield "    default: return;\n    }\n}"
