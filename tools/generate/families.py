"""How the type variants of a command, such as glLightf and glLightiv, reach one implementation.

glBlendFunc, with any ARB or EXT alias, is implemented by gl_blend_func(ctx, sfactor, dfactor).
A command that matches a pattern in FAMILIES has its arguments converted first.
"""

import re
from dataclasses import dataclass, field
from typing import Callable

from registry import Prototype, Variable

GL_TYPES = {
    "GLbyte": "GL_BYTE", "GLubyte": "GL_UNSIGNED_BYTE", "GLboolean": "GL_UNSIGNED_BYTE",
    "GLshort": "GL_SHORT", "GLushort": "GL_UNSIGNED_SHORT", "GLint": "GL_INT",
    "GLuint": "GL_UNSIGNED_INT", "GLfloat": "GL_FLOAT", "GLdouble": "GL_DOUBLE",
    "GLint64": "GL_INT64_ARB",
}

# Extension commands that differ in meaning from the core command of the same name.
NOT_ALIASES = {"glBindFramebufferEXT", "glBindRenderbufferEXT", "glPolygonOffsetEXT"}

# Extension commands that are a core command under another name, or that need a name of their own.
RENAMED = {
    "glCreateShaderObjectARB": "CreateShader", "glCreateProgramObjectARB": "CreateProgram",
    "glAttachObjectARB": "AttachShader", "glDetachObjectARB": "DetachShader",
    "glUseProgramObjectARB": "UseProgram", "glGetAttachedObjectsARB": "GetAttachedShaders",
    "glIsProgramARB": "IsAssemblyProgram", "glGetProgramivARB": "GetAssemblyProgramiv",
    "glProgramEnvParameters4fvEXT": "ProgramEnvParameters",
    "glProgramLocalParameters4fvEXT": "ProgramLocalParameters",
    "glStencilOpSeparateATI": "StencilOpSeparate",
    "glDrawBuffersATI": "DrawBuffers",
}

Arguments = list[tuple[Variable, str]]  # the implementation's parameters, and a value for each


@dataclass(frozen=True)
class Call:
    """What an entry point does: calls `command`, unless one of the `required` pointers is null."""
    command: str
    arguments: Arguments
    required: list[str] = field(default_factory=list)


def scalar_type(variable: Variable) -> str:
    return variable.type.replace("const", "").strip(" *")


def unchanged(parameters: list[Variable]) -> Arguments:
    return [(parameter, parameter.name) for parameter in parameters]


def components(parameters: list[Variable], count: int) -> list[str]:
    """The `count` numbers that end the parameters, given one by one or through a pointer."""
    last = parameters[-1]
    if last.type.endswith("*"):
        return [f"{last.name}[{index}]" for index in range(count)]
    return [parameter.name for parameter in parameters[-count:]]


def vector(parameters: list[Variable], count: int, normalized: bool = False) -> str:
    kind = scalar_type(parameters[-1])
    values = components(parameters, count)
    if normalized and kind == "GLubyte":
        values = [f"UNIT_BYTES[{value}]" for value in values]
    elif normalized and kind not in ("GLfloat", "GLdouble"):
        return f"convert_integers({GL_TYPES[kind]}, ({kind}[]){{{', '.join(values)}}}, {count})"
    four = ", ".join(values + ["0", "0", "0", "1"][count:])
    return f"convert_doubles({four})" if kind == "GLdouble" else f"(Vec4){{{four}}}"


def as_float(parameter: Variable, value: str) -> str:
    is_double = scalar_type(parameter) == "GLdouble"
    return f"convert_doubles({value}, 0, 0, 0)[0]" if is_double else value


def attribute(name: str, count: int, parameters: list[Variable]) -> Call:
    attrib, normalized = {
        "Vertex": ("POSITION", False), "Normal": ("NORMAL", True), "Color": ("COLOR", True),
        "SecondaryColor": ("SECONDARY_COLOR", True), "FogCoord": ("FOG_COORD", False),
        "EdgeFlag": ("EDGE_FLAG", False), "Index": ("COLOR_INDEX", False),
        "TexCoord": ("TEXCOORD", False),
    }[name]
    return Call("Attribute", [(Variable("Attrib", "attrib"), f"ATTRIB_{attrib}"),
                              (Variable("Vec4", "value"), vector(parameters, count, normalized))])


def position(name: str, count: int, parameters: list[Variable], normalized: bool = False) -> Call:
    leading = parameters[:-1 if parameters[-1].type.endswith("*") else -count]
    value = vector(parameters, count, normalized)
    return Call(name, unchanged(leading) + [(Variable("Vec4", "value"), value)])


def normalized_position(name: str, count: int, parameters: list[Variable]) -> Call:
    return position(name, count, parameters, normalized=True)


def uniform(name: str, _: int, parameters: list[Variable]) -> Call:
    sizes = [int(digit) for digit in re.findall(r"\d", name)]
    columns, rows, transpose = (sizes[0], sizes[-1], "transpose") if "Matrix" in name else (
        1, sizes[0], "false")
    kind = scalar_type(parameters[-1])
    count, values = "count", "value"
    if not parameters[-1].type.endswith("*"):
        count, values = "1", f"({kind}[]){{{', '.join(components(parameters, rows))}}}"
    layout = f"{{{GL_TYPES[kind]}, {columns}, {rows}, {transpose}}}"
    return Call("Uniform", unchanged(parameters[:1]) + [
        (Variable("GLsizei", "count"), count), (Variable("UniformFormat", "format"), layout),
        (Variable("const void *", "values"), values)])


def clip_plane(name: str, _: int, parameters: list[Variable]) -> Call:
    return position(name, 4, parameters)


def floats(name: str, _: int, parameters: list[Variable]) -> Call:
    return Call(name, [(Variable("GLfloat", p.name), as_float(p, p.name))
                       if p.type in ("GLfloat", "GLdouble") else (p, p.name) for p in parameters])


def eval_coord(name: str, _: int, parameters: list[Variable]) -> Call:
    values = components(parameters, int(name[-1]))
    return Call(name, [(Variable("GLfloat", axis), as_float(parameters[0], value))
                       for axis, value in zip("uv", values)])


def rect(name: str, _: int, parameters: list[Variable]) -> Call:
    values = ([p.name for p in parameters] if len(parameters) == 4 else
              components(parameters[:1], 2) + components(parameters, 2))
    return Call(name, [(Variable("GLfloat", corner), as_float(parameters[0], value))
                       for corner, value in zip(["x1", "y1", "x2", "y2"], values)])


def typed_array(name: str, count: int, parameters: list[Variable]) -> Call:
    *leading, array = parameters
    pointer = "const void *" if array.type.startswith("const") else "void *"
    return Call(name, floats(name, count, leading).arguments + [
        (Variable("GLenum", "type"), GL_TYPES[scalar_type(array)]),
        (Variable(pointer, array.name), array.name)])


def matrix(name: str, _: int, parameters: list[Variable]) -> Call:
    transpose = "true" if "Transpose" in name else "false"
    value = f"convert_matrix({GL_TYPES[scalar_type(parameters[0])]}, m, {transpose})"
    return Call(name.replace("Transpose", ""), [(Variable("Mat4", "matrix"), value)], ["m"])


def number(name: str, _: int, parameters: list[Variable]) -> Call:
    return Call(name, unchanged(parameters[:1]) + [(Variable("GLdouble", "value"), "param")])


def setter(name: str, _: int, parameters: list[Variable]) -> Call:
    *leading, last = parameters
    values = f"{last.name}, false" if last.type.endswith("*") else f"&{last.name}, true"
    value = f"parameter_read(pname, {GL_TYPES[scalar_type(last)]}, {values})"
    return Call(name, unchanged(leading) + [(Variable("Parameter", "value"), value)])


def getter(name: str, _: int, parameters: list[Variable]) -> Call:
    *leading, last = parameters
    value = f"(Result){{{GL_TYPES[scalar_type(last)]}, {last.name}}}"
    return Call(name, unchanged(leading) + [(Variable("Result", "result"), value)])


def without_count(name: str, _: int, parameters: list[Variable]) -> Call:
    return Call(name, unchanged([p for p in parameters if p.name != "count"]))


# The first group of a pattern names the command, and the second, if any, counts components.
TYPE = "(?:u?[bsi]|[fd])"
FAMILIES: list[tuple[str, Callable[[str, int, list[Variable]], Call]]] = [
    (f"(Vertex|Normal|Color|SecondaryColor|TexCoord)([1-4]){TYPE}v?", attribute),
    (f"(FogCoord|Index|EdgeFlag){TYPE}?v?", attribute),
    (f"(RasterPos|WindowPos|MultiTexCoord|VertexAttrib)([1-4]){TYPE}v?", position),
    (f"(VertexAttrib)(4)N{TYPE}v?", normalized_position),
    ("(Uniform(?:Matrix)?[1-4](?:x[2-4])?)[fi]v?", uniform),
    ("(Program(?:Env|Local)Parameter)(4)[fd]v?", position),
    ("(GetProgram(?:Env|Local)Parameter|GetAssemblyProgram)[ifd]v", getter),
    ("(ClipPlane)", clip_plane),
    ("(Rotate|Scale|Translate|MapGrid[12])[fd]", floats),
    ("(EvalCoord[12])[fd]v?", eval_coord),
    (f"(Rect){TYPE}v?", rect),
    (f"(Map[12]|PixelMap|GetPixelMap){TYPE}v?", typed_array),
    ("((?:Load|Mult)(?:Transpose)?Matrix)[fd]", matrix),
    ("(PixelStore|PixelTransfer)[fi]", number),
    ("(Fog|Light|LightModel|Material|TexEnv|TexGen|"
     "(?:Tex|Point|ColorTable|Convolution)Parameter)[ifd]v?", setter),
    ("(Get)(?:Boolean|Integer|Integer64|Float|Double)v", getter),
    ("(Get(?:Light|Material|Map|TexEnv|TexGen|Uniform|VertexAttrib|Shader|Program|"
     "(?:Tex|TexLevel|ColorTable|Convolution|Histogram|Minmax|Object)Parameter))[ifd]v", getter),
    (r"(\w+Pointer)", without_count),
]


def resolve(prototype: Prototype) -> Call:
    name = RENAMED.get(prototype.name, prototype.name[2:])
    if prototype.name not in NOT_ALIASES:
        name = re.sub("(ARB|EXT)$", "", name)
    for pattern, convert in FAMILIES:
        if match := re.fullmatch(pattern, name):
            count = int(match[2]) if match.lastindex == 2 else 1
            return convert(match[1], count, prototype.parameters)
    return Call(name, unchanged(prototype.parameters))
