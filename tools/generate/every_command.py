"""For the tests, writes a call of every advertised command: every_command.py GL_XML OUTPUT"""

import sys
from pathlib import Path

from registry import Prototype, read_registry


def caller(prototype: Prototype) -> str:
    types = ", ".join(parameter.type for parameter in prototype.parameters) or "void"
    values = ", ".join("memory" if parameter.type.endswith("*") else
                       f"({parameter.type})(intptr_t)number"
                       for parameter in prototype.parameters)
    call = f"(({prototype.result} (*)({types}))function)({values})"
    result = f"({call}, 0)" if prototype.result == "void" else f"(intptr_t){call}"
    return f"COMMAND({prototype.name}, {result})\n"


if __name__ == "__main__":
    Path(sys.argv[2]).write_text("".join(map(caller, read_registry(Path(sys.argv[1])).advertised)))
