"""--root: each way in which a file can name another is tried with a file that lies outside."""
import io
import json
import struct

from PIL import Image

from support import SQUARE_OBJ, ProgramTest, has_glsl

BOX = '[[object]]\nshape = "box"\n'
TEXTURED = "v 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nusemtl a\nf 1/1 2/1 3/1\n"
CORNERS = struct.pack("<9f", 0, 0, 0, 1, 0, 0, 0, 1, 0)


def green_png(width=2, height=1) -> bytes:
    file = io.BytesIO()
    Image.new("RGB", (width, height), (0, 255, 0)).save(file, "png")
    return file.getvalue()


def gltf(buffer: str, image: str) -> str:
    return json.dumps({
        "asset": {"version": "2.0"}, "scenes": [{"nodes": [0]}], "nodes": [{"mesh": 0}],
        "meshes": [{"primitives": [{"attributes": {"POSITION": 0, "TEXCOORD_0": 1}, "material": 0}]}],
        "materials": [{"pbrMetallicRoughness": {"baseColorTexture": {"index": 0}}}],
        "textures": [{"source": 0}], "images": [{"uri": image}],
        "buffers": [{"uri": buffer, "byteLength": 36}], "bufferViews": [{"buffer": 0, "byteLength": 36}],
        "accessors": [{"bufferView": 0, "componentType": 5126, "count": 3, "type": kind} for kind in ("VEC3", "VEC2")]})


def ply(texture: str) -> str:
    properties = "".join(f"property float {name}\n" for name in "xyzst")
    return (f"ply\nformat ascii 1.0\ncomment TextureFile {texture}\nelement vertex 3\n{properties}element face 1\n"
            "property list uchar int vertex_indices\nend_header\n0 0 0 0 0\n1 0 0 1 0\n0 1 0 0 1\n3 0 1 2\n")


def ac3d(texture: str) -> str:
    return ('AC3Db\nMATERIAL "a" rgb 1 1 1 amb 0 0 0 emis 0 0 0 spec 0 0 0 shi 1 trans 0\nOBJECT world\nkids 1\n'
            f'OBJECT poly\ntexture "{texture}"\nnumvert 3\n0 0 0\n1 0 0\n0 1 0\nnumsurf 1\nSURF 0x0\nmat 0\n'
            "refs 3\n0 0 0\n1 1 0\n2 0 1\nkids 0\n")


def referrers(start: str) -> dict[str, str]:
    """Files that each name one other, in the folder `start`."""
    return {
        "mesh.toml": f'[[object]]\nmesh = "{start}m.obj"\n',
        "map.toml": f'[material.a]\nbump_map = "{start}t.png"\n{BOX}material = "a"\n',
        "sky.toml": f'[environment]\nimage = "{start}t.png"\n{BOX}',
        "cube.toml": f"[environment]\nfaces = {json.dumps(5 * ['face.png'] + [start + 'face.png'])}\n{BOX}",
        "library.obj": f"mtllib {start}m.mtl\n{TEXTURED}",
        "map.obj": f"mtllib map.mtl\n{TEXTURED}",
        "buffer.gltf": gltf(start + "m.bin", "t.png"),
        "image.gltf": gltf("m.bin", start + "t.png"),
        "map.ply": ply(start + "t.png"),
        "map.ac": ac3d(start + "t.png"),
        "assimp.lws": f"LWSC\n3\nLoadObjectLayer 1 {start}m.obj\n",
    }


class RootTest(ProgramTest):
    def setUp(self):
        super().setUp()
        for folder in "work", "work/deep", "work-private":
            self.write(f"{folder}/t.png", green_png())
            self.write(f"{folder}/face.png", green_png(2, 2))
            self.write(f"{folder}/m.obj", SQUARE_OBJ)
            self.write(f"{folder}/m.mtl", "newmtl a\nKd 0 1 0\n")
            self.write(f"{folder}/m.bin", CORNERS)

    def link(self, name: str, target: str):
        (self.folder / name).symlink_to(target)
        self.written.add(name)

    def write_referrers(self, start: str):
        self.write("work/map.mtl", f"newmtl a\nmap_Kd {start}t.png\n")
        for name, text in referrers(start).items():
            self.write(f"work/{name}", text)
            yield f"work/{name}"

    def test_no_reader_leaves_the_root(self):
        self.link("work/door", "../work-private")
        for start in "../work-private/", "door/", "deep/../../work-private/", f"{self.folder}/work-private/":
            for name in self.write_referrers(start):
                if name.endswith(".lws") and start.startswith("/"):
                    continue  # Assimp takes every path of this format to be relative
                with self.subTest(name=name, start=start):
                    self.scanlight("info", name)
                    self.assert_refused("outside the root, work", "info", name, "--root", "work")

    def test_what_stays_inside_is_read_as_ever(self):
        self.link("work/door", "deep")
        self.link("alias", "work")
        for start in "deep/", "door/", "../work/":
            for name in self.write_referrers(start):
                with self.subTest(name=name, start=start):
                    self.assertEqual(self.json("info", name, "--root", "alias/"), self.json("info", name))

    def test_a_link_to_a_file_is_followed(self):
        self.link("work/mine.obj", "../work-private/m.obj")
        self.link("work/mine.toml", "../square.toml")
        for name in "work/mine.obj", "work/mine.toml":
            self.assert_refused("outside the root", "info", name, "--root", "work")

    def test_no_guess_leaves_the_root(self):
        self.write("textures/only.png", green_png())
        for reference in "only.png", "../WORK-PRIVATE/ONLY.PNG", "only.tif":
            self.write("work/a.ply", ply(reference))
            self.assertEqual(len(self.json("info", "work/a.ply")["files"]), 2)
            self.assertEqual(self.json("info", "work/a.ply", "--root", "work")["files"], ["work/a.ply"])

    def test_a_path_on_the_authors_disk_is_still_found_inside(self):
        self.write("work/a.ply", ply("/no/such/home/t.png"))
        self.assertIn("work/t.png", self.json("info", "work/a.ply", "--root", "work")["files"])

    def test_every_command_and_flag_obeys(self):
        self.write("work/s.toml", f'[material.a]\n{BOX}material = "a"\n')
        outside = "material.a.diffuse_map=../work-private/t.png"
        for command in (["render", "-o", "a.png"], ["compare", "-o", "a.png"], ["steps", "-o", "steps"], ["info"],
                        ["explain", "--pixel", "1,1"], ["bench"], ["diagnose", "work/t.png"]):
            with self.subTest(command=command[0]):
                self.assert_refused("outside the root", *command, "square.toml", "--root", "work")
                self.assert_refused("outside the root", *command, "work/s.toml", "--set", outside, "--root", "work")
        for words in (["compare", "work/s.toml", "--vary", outside], ["diagnose", "work-private/t.png", "work/s.toml"],
                      ["diff", "work/t.png", "work-private/t.png"]):
            self.assert_refused("outside the root", *words, "--root", "work")

    def test_bundled_scenes_and_fonts_stay_readable(self):
        self.write("default", "a file outside, with a bundled scene's name")
        for scene in self.json("list")["scenes"]:
            if scene["name"] != "shaders" or has_glsl():
                self.scanlight("info", scene["name"], "--root", "work")
        self.scanlight("compare", "--size", "32x18", "-o", "sheet.png", "--root", "work")

    def test_the_window_and_its_lessons_obey(self):
        self.write("work/lesson.toml", '[[page]]\nscene = "../square.toml"\n')
        self.write("lesson.toml", "[[page]]\n")
        for words in ["square.toml"], ["work/lesson.toml"], ["lesson.toml"], ["--lesson", "lesson.toml"]:
            self.assert_refused("outside the root|without its window", "view", *words, "--root", "work", env={})

    def test_the_root_must_be_a_folder(self):
        for root in "missing", "square.obj", "":
            self.assert_refused("is not a folder", "info", "--root", root)
