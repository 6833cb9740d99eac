#!/usr/bin/python3
"""Turns every page of the lessons in the real window, under Xvfb.

For each page it prints how long its first picture took to show and whether its text fits, and it can save a screenshot.
It exits with 1 if a page has an error or is slower than --limit.

    tools/pages.py --size 1280x720 --text-size 150 -o shots shading mine.toml
"""
import argparse
import json
import subprocess
import sys
from pathlib import Path

from PIL import Image

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "tests" / "viewer"))
from driver import PROGRAM, Display, Window  # noqa: E402


def linger(window: Window) -> None:
    """As a reader does, which lets the window get the next page ready."""
    window.until(lambda state: not state["preparing"])


def turn_to_first_page(window: Window, lesson: str) -> dict:
    """By a turn, as a lecturer gets there, so that it is timed like the others."""
    if Path(lesson).suffix:
        return window.drop(Path(lesson).resolve())
    window.click("Lessons")
    wanted = f"lesson={lesson}"

    def listed() -> list[str]:
        boxes = window.state["controls"]
        return sorted((name for name in boxes if name.startswith("lesson=")), key=lambda name: boxes[name][1])

    # The last entry in view may be cut by the menu's edge.
    before: list[str] = []
    while wanted not in listed()[:-1] and listed() != before:
        before = listed()
        window.click(before[len(before) // 2], button=5)
    if wanted not in listed():
        sys.exit(f"there is no lesson '{lesson}'")
    window.send(2, "mousemove", *window.place(wanted), "key", "F9")
    linger(window)
    state = window.click(wanted)
    if state.get("lesson", {}).get("name") != lesson:
        sys.exit(f"the menu did not open '{lesson}'")
    return state


def report_page(window: Window, options: argparse.Namespace) -> bool:
    """False for a page with an error, or a slow one."""
    state = window.state
    page = state["lesson"]
    name = f"{page['name']}-{page['page']}"
    remarks = [state["error"], *state.get("warnings", []), "" if page["text_fits"] else "the text must be scrolled"]
    print(f"{name:32}{page['turn_ms']:6.0f} ms{page['turn_cpu_ms']:6.0f} ms of CPU  {'; '.join(filter(None, remarks))}".rstrip(), flush=True)
    if options.output:
        Image.fromarray(window.pixels().astype("uint8")).save(options.output / f"{name}.png", compress_level=1)
    return not state["error"] and page["turn_ms"] <= options.limit


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("lessons", nargs="*", help="names or files; all the bundled ones by default")
    parser.add_argument("--size", default="1280x720", help="of the whole window")
    parser.add_argument("--text-size", default="100", help="in percent")
    parser.add_argument("--limit", type=float, default=float("inf"), help="of a turn, in milliseconds")
    parser.add_argument("-o", "--output", type=Path, help="a folder for the screenshots")
    options = parser.parse_args()
    if options.output:
        options.output.mkdir(parents=True, exist_ok=True)
    listed = json.loads(subprocess.check_output([PROGRAM, "list", "--json"]))["lessons"]
    size = [int(side) for side in options.size.split("x")]

    display = Display(options.size)
    window = None
    try:
        window = Window(display, "triangle", "--text-size", options.text_size)
        display.xdotool("windowsize", window.id, *size)
        window.until(lambda state: state["window"] == size)
        passed = []
        for lesson in options.lessons or [lesson["name"] for lesson in listed]:
            count = turn_to_first_page(window, lesson)["lesson"]["pages"]
            window.send(2, "mousemove", size[0] // 2, size[1] - 2, "key", "F9")  # off the controls
            passed.append(report_page(window, options))
            for _ in range(count - 1):
                linger(window)
                window.keys("Next")
                passed.append(report_page(window, options))
        return 0 if all(passed) else 1
    finally:
        if window:
            window.close()
        display.close()


if __name__ == "__main__":
    sys.exit(main())
