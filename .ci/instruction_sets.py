#!/usr/bin/env python3
""".ci/instruction_sets.py BUILD: checks that wide x86 instructions stay inside the namespace of their instruction set.

One anywhere else would stop the program on an older processor. That goes for every copy of an inline function too,
since the linker may keep any of them. So this reads the library's object files, and not the linked program.
In an object that cmake/lanes.cmake has sealed, only what runs as the program starts can be met.
"""
import re
import subprocess
import sys
from collections import Counter
from pathlib import Path
from typing import Iterator

# Narrowest first: each set's namespaces, ours and Highway's, and the instructions that it adds.
SETS = {
    "sse4": (r"scanlight::sse4::|hwy::N_SSE4::",
             r"^(round[ps][sd]|p?blend|pm(in|ax)(s[bd]|u[wd])|pmulld|pmov[sz]x|ptest|pshufb|pabs|packusdw|palignr|popcnt"
             r"|(insert|extract)ps|p(ins|ext)r[bdq]|pcmp(eq|gt)q|movs[hl]dup|movddup|haddp)"),
    "avx2": (r"scanlight::avx2::|hwy::N_AVX2::", r"^(v|(andn|bextr|bls[ir]|blsmsk|bzhi|mulx|pdep|pext|rorx|s[ah][lr]x)\b)"),
    "avx512": (r"scanlight::avx512::|hwy::N_AVX3::", r"%zmm|%k[0-7]|%[xy]mm(1[6-9]|[23]\d)"),
}


def functions_in(library: Path) -> Iterator[tuple[str, str]]:
    """Each function's name, and its instructions one to a line."""
    listing = subprocess.check_output(["objdump", "--disassemble", "--demangle", "--no-recurse-limit", "--no-addresses",
                                       "--no-show-raw-insn", library], text=True)
    for member, code in re.findall(r"^(\S+): +file format .*\n((?:(?!\S+: +file format).*\n)*)", listing, re.MULTILINE):
        is_sealed = Path(member).stem in SETS
        for name, body in re.findall(r"^<(.*)>:\n((?:\t.*\n)*)", code, re.MULTILINE):
            if not is_sealed or re.search(rf"_GLOBAL__sub_I|scanlight::{Path(member).stem}::", name):
                yield name, body.replace("\t", "")


def main() -> int:
    wide_functions = Counter()
    strays = set()
    widest_first = list(reversed(SETS))
    for name, body in functions_in(Path(sys.argv[1], "rasterizer/libscanlight.a")):
        needed = next((one for one in widest_first if re.search(SETS[one][1], body, re.MULTILINE)), None)
        if needed is None:
            continue
        allowed = widest_first[:widest_first.index(needed) + 1]
        if any(re.search(SETS[one][0], name) for one in allowed):
            wide_functions[needed] += 1
        else:
            strays.add(f"{needed} instructions in {name}")
    print(*sorted(strays), f"in their own namespaces: {dict(wide_functions)}; elsewhere: {len(strays)}", sep="\n")
    return 1 if strays or not wide_functions else 0


if __name__ == "__main__":
    sys.exit(main())
