"""For the tests, writes every enum of every advertised extension: every_enum.py GL_XML OUTPUT"""

import re
import sys
import xml.etree.ElementTree as ElementTree
from collections.abc import Iterator
from pathlib import Path

from registry import read_registry


def rows(path: Path) -> Iterator[str]:
    """Each has the extension, the enum's name without GL_ and its vendor, and its value."""
    root = ElementTree.parse(path).getroot()
    values = {enum.attrib["name"]: int(enum.attrib["value"], 0) & 0xffffffff
              for enum in root.findall("enums/enum")}
    registry = read_registry(path)
    for extension in registry.extensions + registry.later_extensions:
        for part in root.findall(f"extensions/extension[@name='{extension}']/require"):
            if part.get("api", "gl") != "gl" or part.get("profile") == "core":
                continue
            for name in (enum.attrib["name"] for enum in part.findall("enum")):
                stem = re.sub(f"^GL_|_(ARB|EXT|{extension.split('_')[1]})$", "", name)
                yield f'{{"{extension}", "{stem}", {values[name]:#x}}},\n'


if __name__ == "__main__":
    Path(sys.argv[2]).write_text("".join(rows(Path(sys.argv[1]))))
