"""What the specification says of each command and the registry does not: where it may be called,
and how it goes into a display list (OpenGL 1.5, 2.6.3 and 5.4)."""

import re
from dataclasses import dataclass

from families import resolve
from registry import Prototype, Variable

# Executed at once, even while a list is compiled.
NOT_COMPILED = (
    r"Get\w*|Is\w+|Gen(?!erate)\w+|Delete\w+|NewList|EndList|Flush|Finish|ReadPixels|PixelStore|"
    r"FeedbackBuffer|SelectBuffer|RenderMode|AreTexturesResident|\w+Pointer|\w+ClientState|"
    r"\w+ClientAttrib|ClientActiveTexture|InterleavedArrays|LockArrays|UnlockArrays|BindBuffer|"
    r"Buffer\w*Data|MapBuffer|UnmapBuffer|Bind(Frame|Render)buffer(EXT)?|Renderbuffer\w+|"
    r"Framebuffer\w+|CheckFramebufferStatus|GenerateMipmap|"
    r"Create\w+|(At|De)tachShader|ShaderSource|CompileShader|(Link|Validate)Program|"
    r"BindAttribLocation|\w+VertexAttribArray|BindVertexArray|VertexAttribDivisor|"
    r"PrimitiveRestartIndexNV|Draw\w+Instanced(BaseVertex)?|\w+BufferRange|CopyBufferSubData|"
    r"\w+Sync|DebugMessage\w+|\w+DebugGroup|Object\w*Label")

# Their implementations look at the list mode themselves.
SELF_COMPILING = r"Rect|ArrayElement|(Multi)?Draw(Arrays|(Range)?Elements)(BaseVertex)?|Map[12]"

# Allowed between glBegin and glEnd, or else they make that check themselves.
ANYWHERE = ("Material|EvalCoord.|EvalPoint.|CallLists?|Begin|End|PrimitiveRestartNV|"
            f"{SELF_COMPILING}")

# Executed at once when their target is a proxy.
HAS_PROXY = "(Compressed)?TexImage.D|ColorTable|Histogram"

# Compiled by a function of their own, which takes the implementation's arguments.
COMPILED_BY = {
    "Begin": "list_mesh_begin",
    "End": "list_mesh_end",
    "Material": "list_compile_material",
    "Bitmap": "list_compile_bitmap",
}

# Called so often that their entry points go round dispatch() when they can.
DIRECT = "Begin|End|ArrayElement"

# Inlined into their entry points from api/attribute.h.
INLINE = {"Attribute": "enter_attribute", "MultiTexCoord": "enter_multi_tex_coord",
          "VertexAttrib": "enter_vertex_attrib"}


def image(dimensions: int, width: str = "a->width", layout: str = "a->format, a->type") -> str:
    size = ", ".join([width, "a->height", "a->depth"][:dimensions] + ["1"] * (3 - dimensions))
    return f"(ClientImage){{{dimensions}, {size}, {layout}, @}}"


def saved_textures(dimensions: int) -> dict[str, list[str]]:
    texels, blocks = "save_texels(saver, a->level", "save_blocks(saver, a->level, a->imageSize"
    return {f"{name}{dimensions}D": [saver] for name, saver in [
        ("TexImage", f"{texels}, a->border, {image(dimensions)})"),
        ("TexSubImage", f"{texels}, 1, {image(dimensions)})"),
        ("CompressedTexImage", f"{blocks}, {image(dimensions, layout='a->internalformat, 0')})"),
        ("CompressedTexSubImage", f"{blocks}, {image(dimensions, layout='a->format, 0')})")]}


# How a list copies the client memory behind each pointer argument, which is written as @.
# The functions are those of gl/list/save.h.
SAVED = {
    **saved_textures(1), **saved_textures(2), **saved_textures(3),
    "DrawPixels": [f"save_image(saver, {image(2)})"],
    "PolygonStipple": ["save_image(saver, (ClientImage){2, 32, 32, 1, GL_COLOR_INDEX, "
                       "GL_BITMAP, @})"],
    "ColorTable": [f"save_color_table(saver, {image(1)})"],
    "ColorSubTable": [f"save_color_table(saver, {image(1, 'a->count')})"],
    "ConvolutionFilter1D": [f"save_filter(saver, {image(1)})"],
    "ConvolutionFilter2D": [f"save_filter(saver, {image(2)})"],
    "SeparableFilter2D": [f"save_filter(saver, {image(1)})",
                          f"save_filter(saver, {image(1, 'a->height')})"],
    "PixelMap": ["save_pixel_map(saver, @, a->mapsize, a->type)"],
    "Uniform": ["save_uniforms(saver, @, a->count, a->format)"],
    "DrawBuffers": ["save_array(saver, @, min_int(a->n, MAX_COLOR_TARGETS), GL_UNSIGNED_INT)"],
    "ProgramString": ["save_array(saver, @, a->len, GL_UNSIGNED_BYTE)"],
    "Program(Env|Local)Parameters": ["save_program_parameters(saver, @, a->count)"],
    "CallLists": ["save_array(saver, @, a->n, a->type)"],
    "PrioritizeTextures": ["save_array(saver, @, a->n, GL_UNSIGNED_INT)",
                           "save_array(saver, @, a->n, GL_FLOAT)"],
}


@dataclass(frozen=True)
class Command:
    """One implementation, which serves one or more entry points."""
    name: str
    result: str
    parameters: list[Variable]

    def matches(self, pattern: str) -> bool:
        return re.fullmatch(pattern, self.name) is not None

    @property
    def words(self) -> str:
        return "_".join(re.findall(r"\dD?|ARB|ATI|EXT|NV|[A-Z][a-z]+", self.name))

    @property
    def function(self) -> str:
        return f"gl_{self.words.lower()}"

    @property
    def constant(self) -> str:
        return f"COMMAND_{self.words.upper()}"

    @property
    def is_compiled(self) -> bool:
        return not self.matches(f"{NOT_COMPILED}|{SELF_COMPILING}")

    @property
    def fields(self) -> list[Variable]:
        """The members of the struct that carries a call."""
        returned = [] if self.result == "void" else [Variable(self.result, "returned")]
        return self.parameters + returned

    def saved_pointers(self) -> list[tuple[str, str]]:
        """Each pointer argument that a list must copy, with the expression that does it."""
        pointers = [p.name for p in self.parameters if p.type.endswith("*")]
        if not pointers or not self.is_compiled or self.name in COMPILED_BY:
            return []
        for pattern, savers in SAVED.items():
            if self.matches(pattern):
                return [(name, saver.replace("@", f"a->{name}"))
                        for name, saver in zip(pointers, savers, strict=True)]
        raise SystemExit(f"gl{self.name} takes a pointer: add it to SAVED or NOT_COMPILED")


def collect_commands(prototypes: list[Prototype]) -> dict[str, Command]:
    commands: dict[str, Command] = {}
    for prototype in prototypes:
        call = resolve(prototype)
        if call.command not in INLINE:
            parameters = [parameter for parameter, _ in call.arguments]
            commands.setdefault(call.command, Command(call.command, prototype.result, parameters))
    return commands
