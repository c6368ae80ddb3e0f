"""embed_page.py PAGE_FOLDER HEADER: joins the page's files into one, compressed, as a C array."""

import re
import sys
import zlib
from pathlib import Path

IMPORT = re.compile(r'^import \{[^}]*\} from "\./(\S+)";\n', re.MULTILINE)


def join_modules(file: Path, seen: set[Path]) -> str:
    """The module after those that it imports. They must not use one name for two things."""
    if file in seen:
        return ""
    seen.add(file)
    text = file.read_text()
    imported = [join_modules(file.parent / name, seen) for name in IMPORT.findall(text)]
    return "".join(imported) + re.sub(r"^export ", "", IMPORT.sub("", text), flags=re.MULTILINE)


def shorten(text: str) -> str:
    """Without the comments that have lines to themselves, and without indentation."""
    text = re.sub(r"^ *(/\*.*?\*/|//[^\n]*)\n", "", text, flags=re.MULTILINE | re.DOTALL)
    return re.sub(r"\n\s+", "\n", text)


def main() -> None:
    folder, header = Path(sys.argv[1]), Path(sys.argv[2])
    script = shorten(join_modules(folder / "main.js", set()))
    script = re.sub(r"[^\0-\x7f]", lambda match: f"\\u{ord(match[0]):04x}", script)
    page = shorten((folder / "page.html").read_text())
    page = page.replace("@STYLE@", shorten((folder / "page.css").read_text()))
    # Two strings, one after the other: what comes before the data, and what comes after.
    text = (page.replace("@SCRIPT@", script).replace("@DATA@", "\0") + "\0").encode("ascii")
    numbers = ",".join(map(str, zlib.compress(text, 9)))
    header.parent.mkdir(parents=True, exist_ok=True)
    header.write_text(f"enum {{ PAGE_SIZE_UNPACKED = {len(text)} }};\n"
                      f"static const unsigned char PACKED_PAGE[] = {{{numbers}}};\n")


if __name__ == "__main__":
    main()
