#!/usr/bin/env python3
"""Usage: abi.py check|record BASELINES INCLUDE LIBRARY.so...

Records the ABI in the folder BASELINES, or has abidiff compare it with what is recorded there.
Each library's file has its functions, and names the structs and enums that they take. Those are
defined once, in types.abi. It comes from the headers under INCLUDE, so it has no private type, and
it also has the constants and the types that no function mentions, such as cx_assignment_type.

Compatible additions are taken out before abidiff looks, and any difference that is left fails.
A suppression of appended members would also hide the other changes to their struct.
"""

import os
import re
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

DEFINITION = re.compile(r"(?:/\*\*((?:(?!\*/).)*)\*/\n)?^(?:typedef )?(struct|enum) (cx_\w+) \{",
                        re.S | re.M)
CONSTANT = re.compile(r"^#define (CX_(?!DEFAULT_|STORED_FORMAT)\w+) +(?:\d|U?INT64_)", re.M)
SAME_EVERYWHERE = ("access", "visibility", "binding", "mangled-name")


def read_abi(library: Path) -> Element:
    return ElementTree.fromstring(subprocess.check_output(
        ["abidw", "--no-corpus-path", "--no-comp-dir-path", "--no-show-locs", "--no-elf-needed",
         "--no-parameter-names", "--drop-undefined-syms", "--type-id-style", "hash", library]))


def reduced(corpus: Element, with_members: bool) -> Element:
    """Keeps only what the exported symbols reach, once each and in a fixed order."""
    declared = [node for unit in corpus.findall("abi-instr") for node in unit]
    types = {node.get("id"): node for node in declared}
    kept = {node.attrib["name"]: node for node in declared if node.get("elf-symbol-id")}
    for symbol in corpus.iter("elf-symbol"):
        if symbol.attrib["name"] not in kept:
            sys.exit(f"{symbol.get('name')} has no debug information: build with -g in CFLAGS")
    waiting = list(kept.values())
    while waiting:
        node = waiting.pop()
        if not with_members and node.tag == "class-decl":
            node.attrib.update({"is-declaration-only": "yes", "size-in-bits": "0"})
            del node[:]
        elif not with_members and node.tag == "enum-decl":
            del node[1:]
        for part in node.iter():
            part.text = None
            part.attrib = {k: v for k, v in part.items() if k not in SAME_EVERYWHERE}
            used = part.get("type-id")
            if used and used not in kept and used in types:
                kept[used] = types[used]
                waiting.append(types[used])
    for unit in corpus.findall("abi-instr"):
        corpus.remove(unit)
    unit = ElementTree.SubElement(corpus, "abi-instr", {"path": "abi", "language": "LANG_C11"})
    unit.extend(sorted(kept.values(), key=lambda n: (n.tag, n.get("name", ""), n.get("id", ""))))
    return corpus


def write_abi(corpus: Element, path: Path) -> None:
    ElementTree.indent(corpus, space="")
    text = ElementTree.tostring(corpus, encoding="unicode")
    path.write_text(text.replace('"', "'").replace(" />", "/>") + "\n")


def compile_types(include: Path, text: str, scratch: Path) -> Path:
    """Makes a library with a variable for each type of the headers, and one for the constants."""
    lines = [f"#include <{h.relative_to(include)}>" for h in sorted(include.rglob("*.h"))]
    lines += [f"{kind} {name} *type_{name};" for _, kind, name in DEFINITION.findall(text)]
    values = ", ".join(f"value_{name} = {name}" for name in CONSTANT.findall(text))
    lines.append(f"enum constants {{ {values} }} *constants;")
    source, library = scratch / "types.c", scratch / "types.so"
    source.write_text("\n".join(lines) + "\n")
    subprocess.check_call([*shlex.split(os.environ.get("CC", "cc")), "-g", "-w", "-shared", "-fPIC",
                           f"-I{include}", "-o", library, source])
    return library


def offset(member: Element) -> int:
    return int(member.attrib["layout-offset-in-bits"])


def is_sized(struct: Element) -> bool:
    return len(struct) > 0 and struct[0][0].get("name") == "size"


def growable_structs(types: Element, text: str) -> set[str]:
    """Every struct must have `size`, or its comment must say whether it can grow."""
    sized = {struct.get("name") for struct in types.iter("class-decl") if is_sized(struct)}
    growable = set()
    for comment, kind, name in DEFINITION.findall(text):
        words = " ".join(comment.replace("*", " ").split())
        if name in sized or "members may be appended" in words:
            growable.add(name)
        elif kind == "struct" and "never grows" not in words:
            sys.exit(f'{name} needs `size`, "never grows" or "members may be appended"')
    return growable


def forget_additions(old: Element, new: Element, growable: set[str]) -> None:
    before = {(node.tag, node.get("name")): node for node in old.iterfind("abi-instr/*")}
    for node in new.iterfind("abi-instr/*"):
        was = before.get((node.tag, node.get("name")))
        if was is None:
            continue
        if node.tag == "enum-decl":
            names = {enumerator.get("name") for enumerator in was}
            node[:] = [enumerator for enumerator in node if enumerator.get("name") in names]
        elif node.tag == "class-decl" and node.get("name") in growable and len(node) > len(was):
            # An old program leaves anything in the padding at the end, and its `size` covers that.
            if is_sized(was) and offset(node[len(was)]) < int(was.attrib["size-in-bits"]):
                print(f"{node.get('name')}: a new member lies in the padding of the old struct")
                continue
            del node[len(was):]
            node.set("size-in-bits", was.attrib["size-in-bits"])


def is_compatible(baseline: Path, new: Element, growable: set[str], scratch: Path) -> bool:
    old = ElementTree.parse(baseline).getroot()
    if old.get("architecture") != new.get("architecture"):
        print(f"{baseline.stem}: skipped: the baseline is for {old.get('architecture')},"
              f" and this is {new.get('architecture')}")
        return True
    forget_additions(old, new, growable)
    write_abi(new, scratch / baseline.name)
    result = subprocess.run(["abidiff", "--no-default-suppression", "--no-added-syms", "--harmless",
                             baseline, scratch / baseline.name], stdout=subprocess.PIPE, text=True)
    if result.returncode:
        print(result.stdout)
    print(f"{baseline.stem}: {'INCOMPATIBLE' if result.returncode else 'compatible'}")
    return result.returncode == 0


def main(mode: str, baselines: Path, include: Path, libraries: list[Path], scratch: Path) -> bool:
    text = "".join(header.read_text() for header in sorted(include.rglob("*.h")))
    found = {library.stem: reduced(read_abi(library), False) for library in libraries}
    found["types"] = reduced(read_abi(compile_types(include, text, scratch)), True)
    growable = growable_structs(found["types"], text)
    if mode == "record":
        for name, corpus in found.items():
            write_abi(corpus, baselines / f"{name}.abi")
        return True
    for baseline in sorted(baselines.glob("*.abi")):
        if baseline.stem not in found:
            print(f"{baseline.stem}: skipped: it is not built")
    return all([is_compatible(baselines / f"{name}.abi", corpus, growable, scratch)
                for name, corpus in found.items()])


if __name__ == "__main__":
    if len(sys.argv) < 5 or sys.argv[1] not in ("check", "record"):
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(argument) for argument in sys.argv[2:]]
        sys.exit(0 if main(sys.argv[1], paths[0], paths[1], paths[2:], Path(folder)) else 1)
