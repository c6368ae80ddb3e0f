"""Reads the parts of the Khronos registry, gl.xml, that KilnGL is made from."""

import xml.etree.ElementTree as ElementTree
from dataclasses import dataclass
from pathlib import Path

VERSIONS = [f"GL_VERSION_1_{minor}" for minor in range(6)] + ["GL_VERSION_2_0", "GL_VERSION_2_1"]

# EXT_paletted_texture defines this command, but the registry files it elsewhere.
ALSO_ADVERTISED = ["glColorSubTableEXT"]


@dataclass(frozen=True)
class Variable:
    type: str
    name: str

    def __str__(self) -> str:
        return f"{self.type}{'' if self.type.endswith('*') else ' '}{self.name}"


@dataclass(frozen=True)
class Prototype:
    name: str
    result: str
    parameters: list[Variable]


@dataclass(frozen=True)
class Registry:
    extensions: list[str]
    later_extensions: list[str]  # left out when the version is 1.5
    advertised: list[Prototype]  # those of the core first
    others: dict[str, str]  # the result type of every other command
    enums: dict[int, str]


def read_list(name: str) -> list[str]:
    lines = (Path(__file__).parent / name).read_text().splitlines()
    return [line for line in lines if not line.startswith("#")]


def read_variable(element: ElementTree.Element) -> Variable:
    name = element.findtext("name", "")
    return Variable("".join(element.itertext()).rpartition(name)[0].strip(), name)


def read_prototype(command: ElementTree.Element) -> Prototype:
    head, *parameters = [read_variable(part) for part in command if part.tag in ("proto", "param")]
    return Prototype(head.name, head.type, parameters)


def read_registry(path: Path) -> Registry:
    root = ElementTree.parse(path).getroot()
    extensions, later_extensions = read_list("extensions.txt"), read_list("extensions-2.1.txt")
    features = {feature.attrib["name"]: feature
                for feature in root.findall("feature") + root.findall("extensions/extension")}

    # A few extensions that add no command never reached the registry.
    offered = [features[name] for name in VERSIONS + extensions + later_extensions
               if name in features]

    def required(kind: str) -> list[str]:
        return list(dict.fromkeys(item.attrib["name"] for feature in offered
                                  for group in feature.findall("require")
                                  if group.get("api", "gl") == "gl"
                                  for item in group.findall(kind)))

    prototypes = {p.name: p for p in map(read_prototype, root.findall("commands/command"))}
    advertised = [prototypes.pop(name) for name in required("command") + ALSO_ADVERTISED]
    others = {name: "void" for name in read_list("unregistered.txt")}
    others.update((name, prototype.result) for name, prototype in prototypes.items())

    values = {enum.attrib["name"]: int(enum.attrib["value"], 0)
              for enum in root.findall("enums/enum")}
    enums = {values[name]: name for name in reversed(required("enum"))
             if not name.endswith(("_BIT", "_BIT_ARB"))}
    return Registry(extensions, later_extensions, advertised, others, enums)
