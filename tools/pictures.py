"""Remakes docs/pictures with build/scanlight. tools/pictures runs this."""
import shlex
import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT / "tests" / "viewer"))
from driver import PROGRAM, Display, Window  # noqa: E402

WIDEST = 1280


def drawn(*commands: str, files=("out.png",), columns=3):
    """What the commands write, with several files laid out in rows."""
    def make(folder: Path) -> Image.Image:
        for command in commands:
            subprocess.run([PROGRAM, *shlex.split(command)], cwd=folder, check=True, stdout=subprocess.DEVNULL)
        tiles = [Image.open(next(folder.glob(pattern))) for pattern in files]
        width, height = tiles[0].size
        sheet = Image.new("RGB", (width * min(columns, len(tiles)), height * -(-len(tiles) // columns)))
        for number, tile in enumerate(tiles):
            sheet.paste(tile, (number % columns * width, number // columns * height))
        return sheet
    return make


def gallery(*scenes: str):
    return drawn(*(f"render {scene} --size 426x240 --aa ssaa4 -o {number}.png" for number, scene in enumerate(scenes)),
                 files=[f"{number}.png" for number in range(len(scenes))])


def window(arguments: str, right_click=None):
    """A screenshot, after a right-click at that share of the picture's width and height."""
    def make(folder: Path) -> Image.Image:
        display = Display()
        try:
            view = Window(display, *shlex.split(arguments), cwd=folder)
            try:
                if right_click:
                    _, _, width, height = view.state["panes"][0]["box"]
                    view.click(view.in_pane(right_click[0] * width, right_click[1] * height), button=3)
                    view.until(lambda state: "pick" in state)
                return Image.fromarray(view.pixels().astype("uint8"))
            finally:
                view.close()
        finally:
            display.close()
    return make


def exercise(folder: Path) -> Image.Image:
    """The window, on a fill whose spans are a pixel short."""
    subprocess.run([PROGRAM, "exercise", "new", "kit", "--tasks", "fill", "--solutions"], cwd=folder, check=True)
    task = folder / "kit" / "07_fill.cpp"
    task.write_text(task.read_text().replace("(std::max(straight, bent))", "(std::max(straight, bent)) - 1"))
    return window("--exercise kit --size 1280x400")(folder)


STEPS = ("world-space", "frustum", "one-triangle", "scanline-fill", "z-buffer", "result")
FIGURES = ("outside", "scanline", "vectors", "footprint", "shadow-samples", "penumbra")
PICTURES = {
    "gallery": gallery("default", "lantern", "terrain", "environment", "soft-shadows", "bump"),
    "window": window("--aa msaa4 --size 1280x520", right_click=(0.28, 0.42)),
    "exercise": exercise,
    "lesson": window("--lesson phong-equation --page 3 --size 1280x720 --text-size 125"),
    "shading": drawn("compare --vary shading=flat,gouraud,phong --size 480x300 --hide-times -o out.png"),
    "shadow-error": drawn("compare shadow-aliasing --vary shadows=map,pcf,irregular --against renderer=ray "
                          "--size 480x300 --aa ssaa4 -o out.png"),
    "shadows": drawn("compare shadows --vary shadows=map,pcf,pcss,irregular,volume,projected --size 420x250 -o out.png"),
    "shaders": drawn("render shaders --size 1280x640 -o out.png"),
    "transport": drawn("compare cornell-box --vary renderer=raster,ray,radiosity,photon,path --size 240x240 --columns 5 "
                       "--hide-times -o out.png"),
    "metamers": drawn("color 'reflectance(400: 0.62, 450: 0.25, 490: 0.44, 530: 0.52, 580: 0.03, 620: 0.58, 700: 0.85)' "
                      "--against 'reflectance(550: 0.35)' --under A -o out.png"),
    "tour": drawn("explain shading --aa none --pixel 1000,360 -o out.png"),
    "steps": drawn("steps --size 640x360 -o steps", files=[f"steps/*-{name}.png" for name in STEPS]),
    "figures": drawn(*(f"figure {name} --figure-size 640x400 -o {name}.png" for name in FIGURES),
                     files=[f"{name}.png" for name in FIGURES], columns=2),
    "explain": drawn("explain --pixel 400,300 -o out.png"),
    "diagnose": drawn("render filtering --size 480x270 --interpolation affine -o student.png",
                      "diagnose student.png filtering -o out.png"),
}


def main(names: list[str]):
    if unknown := set(names) - set(PICTURES):
        sys.exit(f"there is no picture {', '.join(unknown)}; there are {', '.join(PICTURES)}")
    for name in names or PICTURES:
        file = ROOT / "docs" / "pictures" / f"{name}.webp"
        with tempfile.TemporaryDirectory() as folder:
            picture = PICTURES[name](Path(folder))
        picture.thumbnail((WIDEST, WIDEST), Image.LANCZOS)
        picture.save(file, quality=88, method=6)
        print(f"{file.relative_to(ROOT)}: {file.stat().st_size // 1000} kB")


if __name__ == "__main__":
    main(sys.argv[1:])
