"""Writes a function for each command that calls it with arguments from a fuzzer's input:
write_random_calls.py GL_XML OUTPUT"""

import re
import sys
import xml.etree.ElementTree as ElementTree
from collections import defaultdict
from pathlib import Path
from typing import Iterable, Iterator, Optional

from registry import Prototype, Variable, read_registry

READS_ARRAYS = r"gl((Multi)?Draw(Arrays|(Range)?Elements)|ArrayElement|LockArrays)\w*"
SETS_ARRAY = r"gl(?!Get)(\w+Pointer|InterleavedArrays)\w*"

# sequences.c calls these, which take arrays of pointers or a function.
CALLED_BY_HAND = r"glMultiDrawElements\w*|glShaderSource|glDebugMessageCallback"

# Large integers in these ask for a long loop, or for more memory than a pointer has.
NEEDS_SMALL_INTEGERS = rf"{READS_ARRAYS}|glEvalMesh.|glPixelStore."

# These take a pointer, but refuse a large size before they read it.
LIMITS_ITS_SIZE = (r"gl((Compressed)?Tex(Sub)?Image.D|Color(Sub)?Table(EXT)?|"
                   r"(Convolution|Separable)Filter.D|PixelMap\w+)")

# The registry has no group for these, or one that misses what matters here.
EXTRA_ENUMS = {
    "gl(En|Dis)able": "TEXTURE_(3D|CUBE_MAP|RECTANGLE_ARB)|COLOR_SUM|POINT_SPRITE_ARB",
    "gl(En|Dis)ableClientState": r"\w+_ARRAY",
    r"gl(Get)?TexEnv\w+": r"(COMBINE|SRC.|OPERAND.)_(RGB|ALPHA)|RGB_SCALE|COORD_REPLACE_ARB",
    r"gl(Draw|Read)Buffer": "COLOR_ATTACHMENT[01]",
}

# The first row that matches "COMMAND TYPE NAME" gives the argument.
ARGUMENTS = [
    (r"\w+ GLbitfield \w+", "take_bits(input)"),
    (r"\w+ GLboolean \w+", "take_byte(input) & 1"),
    (r"glPixelStore. \w+ param", "take_small(input)"),
    (r"\w+ GL(float|double|clampf) \w+", "take_float(input)"),
    (r"\w+ GLint param", "take_setting(input)"),
    (r"\w+ GLuint (list|base|id|texture|\w*buffer|shader|program|array|name)", "take_name(input)"),
    (r"\w+ GLhandleARB \w+", "take_name(input)"),
    (r"\w+ (GLsync sync|const void \* ptr)", "(GLsync)(uintptr_t)take_name(input)"),
    (r"\w+ (GLuint index|GLint location)", "take_small(input)"),
    (r"\w+ const GLchar\w* \* \w+", "take_text(input)"),
    (r"\w+ GL(sizei|int)ptr\w* \w+", "take_small(input) * 32"),
    (r"glDraw\w*Elements\w* .* indices",
     "take_offset_or(input, GL_ELEMENT_ARRAY_BUFFER_BINDING, take_small_words(input))"),
    (rf"{SETS_ARRAY} const void \* \w+",
     "take_offset_or(input, GL_ARRAY_BUFFER_BINDING, take_bytes(input))"),
    (r"gl(Buffer\w+|CallLists|ProgramStringARB) const void \* \w+", "take_bytes(input)"),
    (r"\w+ const void \* \w+",
     "take_offset_or(input, GL_PIXEL_UNPACK_BUFFER_BINDING, take_bytes(input))"),
    (r"\w+ const GLfloat \* \w+", "take_floats(input)"),
    (r"\w+ const GLdouble \* \w+", "take_doubles(input)"),
    (rf"({READS_ARRAYS}|glDelete\w+) const .* \w+", "take_small_words(input)"),
    (r"\w+ const .* \w+", "take_bytes(input)"),
    (r"gl(?!GetBuffer|GetProgram)\w+ void \* \w+",
     "take_offset_or(input, GL_PIXEL_PACK_BUFFER_BINDING, output_memory())"),
    (r".*\* \w+", "output_memory()"),
]


class Enums:
    """The advertised enums, and the groups that the registry puts them and parameters in."""

    def __init__(self, root: ElementTree.Element, names: dict[int, str]) -> None:
        self.names = {value: name for value, name in names.items() if 0 <= value <= 0xffff}
        self.groups: dict[str, set[int]] = defaultdict(set)
        for enum in root.findall("enums/enum[@group]"):
            for group in enum.attrib["group"].split(","):
                self.groups[group] |= {int(enum.attrib["value"], 0)} & self.names.keys()
        self.group_of = {(command.findtext("proto/name"), parameter.findtext("name")):
                         parameter.attrib["group"] for command in root.findall("commands/command")
                         for parameter in command.findall("param[@group]")}

    def likely(self, command: str, parameter: Variable) -> Optional[set[int]]:
        """None if the parameter is not an enum."""
        if parameter.type != "GLenum" and parameter.name != "internalformat":
            return None
        values = set(self.groups[self.group_of.get((command, parameter.name), "")])
        for commands, pattern in EXTRA_ENUMS.items():
            if re.fullmatch(commands, command):
                values |= {value for value, name in self.names.items()
                           if re.fullmatch(f"GL_({pattern})", name)}
        return values


def initializer(values: Iterable[int]) -> str:
    return "{" + ", ".join(map(hex, sorted(values))) + "}"


def declare(command: Prototype, parameter: Variable, enums: Enums, small: bool) -> str:
    likely = enums.likely(command.name, parameter)
    if likely:
        return (f"static const uint16_t {parameter.name}s[] = {initializer(likely)};\n    "
                f"{parameter} = take_enum(input, {parameter.name}s, {len(likely)});")
    if likely is not None:
        return f"{parameter} = take_enum(input, ALL_ENUMS, ALL_ENUM_COUNT);"
    text = f"{command.name} {parameter.type} {parameter.name}"
    otherwise = "take_small(input)" if small else "take_int(input)"
    value = next((value for pattern, value in ARGUMENTS if re.fullmatch(pattern, text)), otherwise)
    return f"{parameter} = {value};"


def write_call(command: Prototype, enums: Enums) -> Iterator[str]:
    has_pointer = any("*" in parameter.type for parameter in command.parameters)
    small = (bool(re.fullmatch(NEEDS_SMALL_INTEGERS, command.name)) or
             has_pointer and not re.fullmatch(LIMITS_ITS_SIZE, command.name))

    yield f"static void call_{command.name}(Input *input) {{\n    (void)input;"
    for parameter in command.parameters:
        yield "    " + declare(command, parameter, enums, small)
    names = [parameter.name for parameter in command.parameters]
    if command.name == "glBegin":
        yield "    arrays_are_readable();"
    if re.fullmatch(READS_ARRAYS, command.name):
        yield "    if (arrays_are_readable())"
    yield f"    {command.name}({', '.join(names)});\n}}"


def main(xml: Path, output: Path) -> None:
    registry = read_registry(xml)
    root = ElementTree.parse(xml).getroot()
    enums = Enums(root, registry.enums)
    advertised = {command.name for command in registry.advertised}
    aliases = {command.findtext("proto/name") for command in root.findall("commands/command")
               if any(alias.attrib["name"] in advertised for alias in command.findall("alias"))}
    commands = [command for command in registry.advertised
                if command.name not in aliases and not re.fullmatch(CALLED_BY_HAND, command.name)]
    lines = ['#include "fuzz/arguments.h"',
             f"const uint16_t ALL_ENUMS[] = {initializer(enums.names)};",
             "const unsigned ALL_ENUM_COUNT = COUNT_OF(ALL_ENUMS);"]
    for command in commands:
        lines += write_call(command, enums)
    lines += ["RandomCall *const RANDOM_CALLS[] = {",
              *(f"    call_{command.name}," for command in commands), "};",
              "const unsigned RANDOM_CALL_COUNT = COUNT_OF(RANDOM_CALLS);", ""]
    output.write_text("\n".join(lines))


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(Path(sys.argv[1]), Path(sys.argv[2]))
