"""Archives, 3MF and pictures, as Python's own libraries write them."""
import gzip
import io
import os
import random
import resource
import shlex
import struct
import sys
import tarfile
import zipfile
import zlib

import numpy as np
from PIL import Image
from support import SQUARE_SCENE, ProgramTest, square_picture

GREEN = (0, 255, 0)
PAINTED_OBJ = "mtllib m.mtl\nusemtl a\nv 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nf 1/1 2/2 3/3 4/4\n"
OWN_COLORS = SQUARE_SCENE.replace('material = "red"', "").replace("[render]", '[render]\nshading = "unlit"\nfilter = "nearest"')


def encoded(image: Image.Image, format: str, **options) -> bytes:
    file = io.BytesIO()
    image.save(file, format, **options)
    return file.getvalue()


def zipped(files: dict, method=zipfile.ZIP_DEFLATED, zip64=False) -> bytes:
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", method) as archive:
        for name, content in files.items():
            with archive.open(name, "w", force_zip64=zip64) as entry:
                entry.write(content.encode() if isinstance(content, str) else content)
    return file.getvalue()


def painted(texture="t.png") -> dict:
    return {"m.obj": PAINTED_OBJ, "m.mtl": f"newmtl a\nmap_Kd {texture}\n", texture: encoded(Image.new("RGB", (2, 2), GREEN), "PNG")}


class ModelTest(ProgramTest):
    def draw(self, name: str, content: str | bytes) -> np.ndarray:
        """A model of the unit square gives square_picture() in its own colours."""
        self.write(name, content)
        self.write("own.toml", OWN_COLORS.replace("square.obj", name))
        return self.render("own.toml")

    def refused(self, cause: str, name: str, content: str | bytes):
        self.write(name, content)
        self.assert_refused(cause, "info", name)


class ArchiveTest(ModelTest):
    def setUp(self):
        super().setUp()
        (self.folder / "temp").mkdir()
        os.environ["TMPDIR"] = str(self.folder / "temp")
        self.addCleanup(os.environ.pop, "TMPDIR")

    def test_a_download_opens_as_it_is(self):
        files = painted()
        tar = io.BytesIO()
        with tarfile.open(fileobj=tar, mode="w:xz") as archive:
            for name, content in files.items():
                archive.add(self.write("loose/" + name, content), "hut/" + name)
        for name, content in {
            "plain.zip": zipped(files),
            "wide.zip": zipped(files, zipfile.ZIP_STORED, zip64=True),
            "windows.zip": zipped({"hut\\" + name: content for name, content in files.items()}),
            "mac.zip": zipped({"__MACOSX/._m.glb": "junk", **files}),
            "unicode.zip": zipped({**painted("墙壁.png"), "屋顶.png": "decoy"}),
            "gbk.zip": zipped({**painted("墙壁.png"), "墙壁.png": "", "WALL.png": files["t.png"]})
            .replace("墙壁.png".encode(), b"unused.txt").replace(b"WALL", "墙壁".encode("gbk")),
            "nested.zip": zipped({"textures/t.png": files["t.png"], "source/hut.zip": zipped({**files, "t.png": ""}).replace(b"t.png", b"x.txt")}),
            "hut.tar.xz": tar.getvalue(),
        }.items():
            with self.subTest(name):
                self.assert_same(self.draw(name, content), square_picture(GREEN))
                self.assertEqual(os.listdir(self.folder / "temp"), [])

    def test_a_single_packed_file(self):
        self.write("m.obj.gz", gzip.compress(self.read("square.obj")))
        self.assertEqual(self.json("info", "m.obj.gz")["triangles"], 2)

    def test_messages_name_the_archive(self):
        self.write("a.zip", zipped({"b.stl": "solid", "m.obj": PAINTED_OBJ}))
        first, second = self.json("info", "a.zip")["warnings"]
        self.assertIn("of its 2 models, 'm.obj' is shown", first)
        self.assertIn("a.zip/m.obj:1: the material library", second)
        self.refused("a.zip/in/m.obj:1: ", "a.zip", zipped({"in/m.obj": "v 1 one 1\n"}))
        self.refused("holds no model", "a.zip", zipped({"readme.txt": "hello"}))
        self.refused("holds no model", "a.zip", zipped({}))
        self.refused("damaged or cut short", "a.zip", zipped(painted())[:70])

    def test_a_password_or_an_unknown_method_is_not_called_damage(self):
        # A 7z file whose very list of files is under AES, as `7z -mhe` writes it.
        header = bytes.fromhex("17 06 00 01 09 10 00 07 0b 01 00 01 24 06f10701 01 13 0c 10 00 00")
        start = struct.pack("<QQI", 16, len(header), zlib.crc32(header))
        self.refused("has a password", "a.7z", b"7z\xbc\xaf\x27\x1c\0\4" + struct.pack("<I", zlib.crc32(start)) + start + bytes(16) + header)
        plain = zipped({"m.obj": PAINTED_OBJ})
        flags_and_method = b"\x14\0\0\0\x08\0"
        self.refused("has a password", "a.zip", plain.replace(flags_and_method, b"\x14\0\1\0\x08\0"))
        self.refused("a way that is not read", "a.zip", plain.replace(flags_and_method, b"\x14\0\0\0\x09\0"))  # Deflate64

    def test_it_neither_writes_nor_reads_outside_its_folder(self):
        file = io.BytesIO(zipped({**painted(), "../../up": "x", "a/../../../up": "x", "..\\..\\up": "x", f"{self.folder}/whole": "x"}))
        with zipfile.ZipFile(file, "a") as archive:
            link = zipfile.ZipInfo("door")
            link.create_system, link.external_attr = 3, 0o120777 << 16
            archive.writestr(link, str(self.folder))
            archive.writestr("door/through", "x")
        self.assert_same(self.draw("a.zip", file.getvalue()), square_picture(GREEN))
        self.assertEqual(self.new_files(), [])

        private = self.write("private.png", painted()["t.png"])
        for reference in private, "../../private.png":
            self.refused("outside the root, a.zip", "a.zip", zipped({"m.obj": PAINTED_OBJ, "m.mtl": f"newmtl a\nmap_Kd {reference}\n"}))

    def test_it_keeps_to_the_root(self):
        for name in "work/a.zip", "a.zip":
            self.write(name, zipped(painted()))
        self.assertEqual(self.json("info", "work/a.zip", "--root", "work")["warnings"], [])
        self.assert_refused("outside the root", "info", "a.zip", "--root", "work")

    def test_it_does_not_unpack_past_the_limit(self):
        self.refused("limit of 2\\d\\d MiB", "a.obj.gz", gzip.compress(b"v" * (1 << 20)) * 400)
        self.refused("limit of 20000 files", "a.zip", zipped({str(i): "" for i in range(20001)}))
        honest = zipped({"m.obj": bytes(123456)})
        self.refused("limit of 256 MiB", "a.zip", honest.replace(struct.pack("<I", 123456), struct.pack("<I", 1 << 30)))
        self.refused("damaged", "a.zip", honest.replace(struct.pack("<I", 123456), struct.pack("<I", 100)))


def square_3mf(id=1, attributes="", facet="") -> str:
    """With z up, this is the unit square."""
    corners = "".join(f'<vertex x="{x}" y="0" z="{z}"/>' for x, z in ((0, 0), (1, 0), (1, 1), (0, 1)))
    return (f'<object id="{id}" {attributes}><mesh><vertices>{corners}</vertices><triangles>\n'
            f'<triangle v1="0" v2="1" v3="2" {facet}/><triangle v1="0" v2="2" v3="3" {facet}/></triangles></mesh></object>')


def model_part(resources: str, build='<item objectid="1"/>') -> str:
    return f'<?xml version="1.0"?><model xmlns:m="m" xmlns:p="p"><resources>{resources}</resources><build>{build}</build></model>'


def package(resources: str, others={}, **options) -> bytes:
    return zipped({"3D/3dmodel.model": model_part(resources, **options), **others})


class ThreeMfTest(ModelTest):
    BASES = '<basematerials id="5"><base name="r" displaycolor="#FF0000"/><base name="g" displaycolor="#00FF0000"/></basematerials>'

    def test_every_way_to_be_green(self):
        colors = '<m:colorgroup id="5"><m:color color="#ff0000"/><m:color color="#00ff00"/></m:colorgroup>'
        texture = ('<m:texture2d id="4" path="/3D/T.png"/><m:texture2dgroup id="6" texid="4">'
                   '<m:tex2coord u="0.5" v="0.75"/></m:texture2dgroup>')
        picture = encoded(Image.fromarray(np.uint8([[GREEN], [(255, 0, 0)]])), "PNG")
        for way, resources in {
            "the object's material": self.BASES + square_3mf(attributes='pid="5" pindex="1"'),
            "the facets' colour": colors + square_3mf(attributes='pid="5" pindex="0"', facet='p1="1"'),
            "a texture": texture + square_3mf(facet='pid="6" p1="0"'),
            "a layer": self.BASES + texture + '<m:multiproperties id="7" pids="5 6"><m:multi pindices="0"/></m:multiproperties>'
            + square_3mf(attributes='pid="7"'),
            "a mixture": self.BASES + '<m:compositematerials id="7" matid="5" matindices="1 0"><m:composite values="1"/>'
            "</m:compositematerials>" + square_3mf(attributes='pid="7"'),
            "an assembly's": colors + square_3mf(2) + '<object id="1" pid="5" pindex="1"><components><component objectid="2"/></components></object>',
        }.items():
            with self.subTest(way):
                self.assert_same(self.draw("m.3MF", package(resources, {"3D/t.png": picture})), square_picture(GREEN))

    def test_mixtures_and_layers_blend_as_the_specification_says(self):
        """A mixture is in proportion. Layers blend as light: half of it is 188, and 128 times 128 is 61."""
        def mixture(values: str) -> str:
            return f'<m:compositematerials id="7" matid="5" matindices="1 0"><m:composite values="{values}"/></m:compositematerials>'

        def layers(pids: str, indices: str, methods="") -> str:
            return f'<m:multiproperties id="7" pids="{pids}" blendmethods="{methods}"><m:multi pindices="{indices}"/></m:multiproperties>'

        sources = (self.BASES + '<m:colorgroup id="8"><m:color color="#0000FF80"/><m:color color="#808080"/></m:colorgroup>'
                   '<m:texture2d id="4" path="/3D/t.png"/><m:texture2dgroup id="6" texid="4">'
                   '<m:tex2coord u="0.25" v="0.5"/><m:tex2coord u="0.75" v="0.5"/></m:texture2dgroup>').replace("#00FF0000", "#00FF00")
        picture = encoded(Image.fromarray(np.uint8([[(255, 255, 255, 0), (128, 255, 0, 255)]])), "PNG")
        for group, color in (
            (mixture("0.4 0.1"), (51, 204, 0)),
            (mixture("0 0"), (128, 128, 0)),
            (layers("5 8", "0 0"), (187, 0, 188)),
            (layers("5 8", "1 1", "multiply"), (0, 128, 0)),
            (layers("5 6", "0 0"), (255, 0, 0)),
            (layers("5 8 6", "0 0 0"), (187, 0, 188)),
            (layers("8 6", "1 1", "multiply"), (61, 128, 0)),
        ):
            with self.subTest(group):
                content = package(sources + group + square_3mf(attributes='pid="7"'), {"3D/t.png": picture})
                self.assert_same(self.draw("m.3mf", content), square_picture(color))
        self.write("m.3mf", package(sources + layers("6 8", "0 0") + square_3mf(attributes='pid="7"'), {"3D/t.png": picture}))
        self.assertIn("over a texture are left out", self.json("info", "m.3mf")["warnings"][0])

    def test_a_texture_may_ask_for_the_nearest_texel(self):
        picture = encoded(Image.fromarray(np.uint8([[GREEN, (255, 0, 0)]])), "PNG")
        texture = ('<m:texture2d id="4" path="/t.png" filter="nearest"/><m:texture2dgroup id="6" texid="4">'
                   '<m:tex2coord u="0.45" v="0.5"/></m:texture2dgroup>')
        self.write("m.3mf", package(texture + square_3mf(attributes='pid="6"'), {"t.png": picture}))
        drawn = self.render("m.3mf", "--size", "32x32", "--shading", "unlit")
        self.assertEqual(tuple(drawn[16, 16]), GREEN)

    def test_extensions(self):
        def warnings(required: str) -> list[str]:
            spaces = ('xmlns:b="http://schemas.3mf.io/3dmanufacturing/booleanoperations/2023/07" '
                      'xmlns:q="http://schemas.microsoft.com/3dmanufacturing/production/2015/06"')
            part = model_part(square_3mf(attributes='p:type="other" type="model"'))
            self.write("m.3mf", zipped({"3D/3dmodel.model": part.replace("<model", f'<model {spaces} requiredextensions="{required}"')}))
            return self.json("info", "m.3mf")["warnings"]

        self.assertEqual(warnings("q"), [])
        self.assertRegex(warnings("q b")[0], "needs the extension .*booleanoperations")

    def test_a_slicers_project(self):
        parts = '<component p:path="/3D/Objects/a.model" objectid="1" transform="0 1 0 -1 0 0 0 0 2 0 0 3"/><component objectid="2"/>'
        self.write("m.3mf", zipped({
            "_rels/.rels": '<Relationships><Relationship Target="/3D/plate.model" Type="http://a/3dmodel"/></Relationships>',
            "3D/plate.model": model_part(square_3mf(2, 'type="other"') + f'<object id="1"><components>{parts}</components></object>',
                                         '<item objectid="1" transform="1 0 0 0 1 0 0 0 1 10 0 0"/>'),
            "3D/Objects/a.model": model_part(square_3mf(), ""),
        }, zip64=True))
        self.assertEqual(self.json("info", "m.3mf")["bounds"], {"min": [10, 3, -1], "max": [10, 5, 0]})

        config = ('<config><object id="1"><volume firstid="0" lastid="0"><metadata key="volume_type" value="ModelPart"/></volume>'
                  '<volume firstid="1" lastid="1"><metadata key="volume_type" value="SupportBlocker"/></volume></object></config>')
        self.write("m.3mf", package(square_3mf(), {"Metadata/Slic3r_PE_model.config": config}))
        self.assertEqual(self.json("info", "m.3mf")["triangles"], 1)

    def test_bad_files_are_refused(self):
        def chain(length: int, copies: int) -> str:
            return square_3mf(length) + "".join(
                f'<object id="{i}"><components>' + f'<component objectid="{i + 1}"/>' * copies + "</components></object>" for i in range(1, length))

        for cause, content in {
            "3dmodel.model:2: vertex '9' does not exist": package(square_3mf().replace('v3="3"', 'v3="9"')),
            "3dmodel.model:1: expected a number for y": package(square_3mf().replace('y="0"', "")),
            "cut short": zipped({"3D/3dmodel.model": model_part(square_3mf())[:300]}),
            "DOCTYPE": zipped({"3D/3dmodel.model": '<!DOCTYPE a [<!ENTITY b "c">]><model/>'}),
            "is missing": zipped({"readme.txt": ""}),
            "object 1 does not exist": package(square_3mf(2)),
            "cycle": package(chain(3, 1).replace('objectid="3"', 'objectid="1"')),
            "limit of 256": package(chain(300, 1)),
            "200 million": package(chain(40, 2)),
        }.items():
            with self.subTest(cause):
                self.refused(cause, "m.3mf", content)


def dds(code: bytes, blocks: bytes, dxgi=0) -> bytes:
    """Of 20x12 pixels."""
    header = struct.pack("<4s7I44x2I4s40x", b"DDS ", 124, 0x1007, 12, 20, 0, 0, 0, 32, 4, code)
    return header + (struct.pack("<5I", dxgi, 3, 0, 1, 0) if dxgi else b"") + blocks


def exr(value: tuple) -> bytes:
    """One pixel, not compressed."""
    def attribute(name, kind, data):
        return f"{name}\0{kind}\0".encode() + struct.pack("<I", len(data)) + data

    channels = b"".join(name + struct.pack("<x4I", 2, 0, 1, 1) for name in (b"B", b"G", b"R")) + b"\0"
    header = b"v/1\1\2\0\0\0" + b"".join(attribute(*one) for one in (
        ("channels", "chlist", channels), ("compression", "compression", b"\0"), ("dataWindow", "box2i", bytes(16)),
        ("displayWindow", "box2i", bytes(16)), ("lineOrder", "lineOrder", b"\0"), ("pixelAspectRatio", "float", struct.pack("<f", 1)),
        ("screenWindowCenter", "v2f", bytes(8)), ("screenWindowWidth", "float", struct.pack("<f", 1)))) + b"\0"
    return header + struct.pack("<Q2I3f", len(header) + 8, 0, 12, *value[::-1])


class PictureTest(ModelTest):
    def decoded(self, content: bytes, size=(20, 12)) -> np.ndarray:
        """A texture that fills the frame, one texel a pixel, with no regard to its alpha."""
        self.write("t.any", content)
        self.write("m.obj", PAINTED_OBJ)
        self.write("m.mtl", "newmtl a\nmap_Kd t.any\n")
        self.write("own.toml", OWN_COLORS.replace("square.obj", "m.obj") + f"scale = [{2 * size[0] / size[1]}, 2, 1]\n"
                   f"translate = [{-size[0] / size[1]}, -1, 0]\n[material.a]\nalpha_mode = 'opaque'\n")
        return self.render("own.toml", "--size", "%dx%d" % size)

    def test_they_read_as_pillow_reads_them(self):
        noise = random.Random(1).randbytes
        photo = Image.frombytes("RGB", (20, 12), noise(720))
        files = {"lossless WebP": encoded(photo, "WEBP", lossless=True), "WebP": encoded(photo, "WEBP"), "plain DDS": encoded(photo, "DDS")}
        for mode in "RGB", "RGBA", "L", "P", "1":
            for compression in None, "tiff_lzw", "packbits":
                files[f"TIFF {mode} {compression}"] = encoded(photo.convert(mode), "TIFF", compression=compression)
        for code in b"DXT1", b"DXT3", b"DXT5", b"ATI1":
            files[code] = dds(code, noise(240))
        for mode in range(8):
            blocks = b"".join(bytes([(noise(1)[0] << mode + 1 | 1 << mode) & 255]) + noise(15) for _ in range(15))
            files[f"BC7 mode {mode}"] = dds(b"DX10", blocks, dxgi=98)
        for name, content in files.items():
            with self.subTest(name):
                self.assert_same(self.decoded(content), np.asarray(Image.open(io.BytesIO(content)).convert("RGB"), int))

    def test_openexr_holds_light(self):
        self.assert_same(self.decoded(exr((0.5, 0, 9)), (1, 1)), [[(188, 0, 255)]])

    def test_one_that_cannot_be_read_is_left_out(self):
        photo = Image.new("RGB", (20, 12))
        for content in (b"\xabKTX 20\xbb\r\n\x1a\n", dds(b"DXT5", b"few"), exr((0, 0, 0))[:-9], encoded(photo, "TIFF")[:200],
                        encoded(photo, "WEBP")[:30]):
            for name, text in {**painted(), "t.png": content}.items():
                self.write(name, text)
            self.assertRegex(self.json("info", "m.obj")["warnings"][0], "left out: t.png: .*(KTX|cut short)")

    def test_a_false_promise_takes_no_memory(self):
        def tiff(bits: int, format: int) -> bytes:
            tags = {256: 16384, 257: 16384, 258: bits, 259: 8, 262: 1, 273: 8, 277: 1, 278: 16384, 279: 17000, 339: format}
            return (b"II*\0" + struct.pack("<I17000xH", 17008, len(tags))
                    + b"".join(struct.pack("<HHII", tag, 4, 1, value) for tag, value in tags.items()) + bytes(4))

        webp = b"RIFF" + struct.pack("<I8sIBI", 412, b"WEBPVP8L", 400, 0x2F, 16382 << 14 | 16382) + b"\xff" * 395
        for content in tiff(8, 1), tiff(32, 3), webp:
            for name, text in {**painted(), "t.png": content}.items():
                self.write(name, text)
            self.assertIn("damaged", self.json("info", "m.obj")["warnings"][0])
        self.assertLess(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss, (1 << 20 if sys.platform == "linux" else 1 << 30) * 0.9)

    def test_heights_keep_all_their_bits(self):
        # From 30000 to 30063, which 8 bits would make one height.
        ramp = Image.fromarray(np.tile(np.arange(30000, 30064, dtype=np.uint16), (4, 1)))
        for format in "PNG", "TIFF":
            self.write("h.any", encoded(ramp, format))
            self.write("s.toml", "[camera]\nposition = [0, 1, 0]\ntarget = [0, 0.4578, 0]\nprojection = 'orthographic'\nheight = 0.5\n"
                       "[material.a]\ndisplacement_map = 'h.any'\ndisplacement = 1\nwrap = 'clamp'\n[[object]]\nshape = 'plane'\nmaterial = 'a'\n")
            self.scanlight("render", "s.toml", "--size", "16x16", "--buffer", "position", "-o", "p.npy")
            heights = np.load(self.folder / "p.npy")[8, :, 1] * 65535
            self.assertTrue((np.diff(heights) > 0).all() and 30000 < heights[0] and heights[-1] < 30063, heights)

    def test_a_fitted_camera_follows_a_far_displacement(self):
        self.write("h.png", encoded(Image.fromarray(np.uint8([[120, 130]])), "PNG"))
        self.write("flat.obj", PAINTED_OBJ.replace("mtllib m.mtl\nusemtl a\n", ""))
        for source in "shape = 'plane'", "shape = 'sphere'", "mesh = 'flat.obj'":
            self.write("s.toml", f"[material.a]\ndisplacement_map = 'h.png'\ndisplacement = 20\n[[object]]\n{source}\nmaterial = 'a'\n")
            drawn = self.render("s.toml", "--size", "80x60", "--background", "transparent", mode="RGBA")[..., 3] > 0
            self.assertTrue(drawn.mean() > 0.1 and not drawn[[0, -1]].any() and not drawn[:, [0, -1]].any(), source)

    def test_textures_are_found_among_many_that_are_missing(self):
        names = [f"C:\\maps\\{i}.png" for i in range(2000)]
        self.write("m.mtl", "".join(f"newmtl m{i}\nmap_Kd {name}\n" for i, name in enumerate(names)))
        self.write("m.obj", PAINTED_OBJ.replace("usemtl a\n", "") + "".join(f"usemtl m{i}\nf 1/1 2/2 3/3\n" for i in range(2000)))
        for name in "Maps/7.PNG", "textures/8.tga", "elsewhere/9.png":
            self.write(name, painted()["t.png"])
        found = [material["diffuse_map"] for material in self.json("info", "m.obj")["materials"] if material.get("diffuse_map")]
        self.assertEqual(found, ["7.PNG", "8.tga"])

    def test_an_obj_with_no_library_gets_a_hint_that_works(self):
        self.write("m.obj", PAINTED_OBJ.replace("mtllib m.mtl\nusemtl a\n", ""))
        self.assertEqual(self.json("info", "m.obj")["warnings"], [])
        wanted = "hut's $(diffuse) " + "long " * 30 + ".png"
        for name in "hut_ao.png", wanted:
            self.write("textures/" + name, painted()["t.png"])
        flags = shlex.split(self.json("info", "m.obj")["warnings"][0].split("add ")[1])
        self.assertIn(wanted, self.json("info", "m.obj", *flags)["materials"][0]["diffuse_map"])
        self.assertEqual(self.json("info", "m.obj", *flags)["warnings"], [])
