#!/usr/bin/env python3
"""Counts the instructions of small frames under callgrind, and holds each within 10% of its recorded count.

A count, unlike a time, does not depend on what else the machine is doing. One that falls must be recorded again too,
or the gain could later be lost unnoticed.
"""
import argparse
import json
import os
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
RECORD = ROOT / ".ci/instruction_counts.json"
TOLERANCE = 0.1

# A scene of tools/bench/scenes, and flags. valgrind has no AVX-512.
FRAMES = [
    "balls",
    "balls --aa msaa4",
    "bunny-gouraud --shading flat",
    "bunny-gouraud",
    "bunny-phong",
    "floor",
    "herd",
    "shadow",
    "shadow --shadows irregular",
    "shadow --shadows volume",
]
FOR_EVERY_FRAME = "--size 480x270 --simd avx2 --threads 1 --frames 1"
RENDER = "scanlight::Renderer::render(scanlight::Scene const&, scanlight::Frame&, scanlight::FrameRequest const&)"


def count_instructions(program: Path, frame: str) -> int:
    """Of the second call of Renderer::render. The first also makes normals and mip levels, and takes memory."""
    scene, *flags = f"{frame} {FOR_EVERY_FRAME}".split()
    with tempfile.TemporaryDirectory() as folder:
        done = subprocess.run(["valgrind", "--quiet", "--tool=callgrind", f"--callgrind-out-file={folder}/call",
                               f"--zero-before={RENDER}", f"--dump-after={RENDER}",
                               program, "bench", ROOT / f"tools/bench/scenes/{scene}.toml", *flags],
                              capture_output=True, text=True)
        second_call = Path(folder, "call.2")
        if done.returncode or not second_call.exists():
            sys.exit(f"{frame}: {done.stderr if done.returncode else f'callgrind saw no second call of {RENDER}'}")
        return int(re.search(r"^totals: (\d+)", second_call.read_text(), re.MULTILINE)[1])


def compiler_of(build: Path) -> str:
    """Its name and major version, such as GNU 12."""
    found = max(build.glob("CMakeFiles/*/CMakeCXXCompiler.cmake")).read_text()
    return " ".join(re.search(rf'set\(CMAKE_CXX_COMPILER_{key} "(\w+)', found)[1] for key in ("ID", "VERSION"))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("--build", type=Path, default=ROOT / "build", help="a folder that tools/run or tools/test built")
    parser.add_argument("--record", action="store_true", help=f"write this compiler's counts to {RECORD.name}")
    args = parser.parse_args()
    program = args.build / "scanlight"
    if not program.exists():
        parser.error(f"there is no {program}; run tools/test first")

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        counts = dict(zip(FRAMES, pool.map(lambda frame: count_instructions(program, frame), FRAMES)))

    compiler = compiler_of(args.build)
    record = json.loads(RECORD.read_text())
    strays = 0
    for frame, count in counts.items():
        recorded = record.get(compiler, {}).get(frame)
        change = count / recorded - 1 if recorded else None
        is_near = change is not None and abs(change) <= TOLERANCE
        strays += not is_near
        verdict = f"not recorded for {compiler}" if change is None else f"{change:+7.1%}{'' if is_near else '  too far'}"
        print(f"{frame:30}{count:13,}  {verdict}")

    if args.record:
        RECORD.write_text(json.dumps(record | {compiler: counts}, indent=2) + "\n")
        print(f"recorded in {RECORD.relative_to(ROOT)}")
    elif strays:
        print(f"{strays} of {len(counts)} counts are not as recorded. If that is meant, run this with --record and commit.")
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
