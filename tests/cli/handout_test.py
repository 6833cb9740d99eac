import base64
import io
import re

from PIL import Image

from browser import drive, needs_browser
from support import ProgramTest

HOSTILE = "<img src=x onerror=alert(1)> & {title}"
LESSON = f"""title = "{HOSTILE}"
scene = "square.toml"

[[page]]
title = "{HOSTILE}"
text = '''
It is **red**, and `a<b`.

- {HOSTILE}
- two

    x < y
'''
picture = "board.ppm"
caption = '"{HOSTILE}'
layout = "wipe"
panes = [{{ label = "{HOSTILE}" }}, {{ label = "Green", material.red.diffuse = [0, 1, 0] }}]

[[page]]
panes = [{{ figure = {{ name = "line", dx = 5, dy = 2 }}, label = "{HOSTILE}" }}]

[page.question]
ask = "Which?"
choices = ["{HOSTILE}", "The other"]
answer = "The other"
why = "For this reason."
"""


class HandoutTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("own.toml", LESSON)
        self.write("board.ppm", b"P6 1 1 255 abc")

    def handout(self, *arguments) -> str:
        self.scanlight("handout", *arguments, "-o", "out.html")
        return self.read("out.html").decode()

    def test_it_holds_the_pictures_and_a_wipe_shows_both_whole(self):
        board, red, green = (Image.open(io.BytesIO(base64.b64decode(data))).convert("RGB")
                             for data in re.findall(r'src="data:image/png;base64,([^"]*)"', self.handout("own.toml")))
        self.assertEqual(board.getpixel((0, 0)), tuple(b"abc"))
        self.assertEqual({color for _, color in red.getcolors()}, {(255, 0, 0), (0, 0, 255)})
        self.assertEqual({color for _, color in green.getcolors()}, {(0, 255, 0), (0, 0, 255)})

    def test_answers_can_be_left_out(self):
        self.assertIn("For this reason.", self.handout("own.toml"))
        page = self.handout("own.toml", "--no-answers")
        self.assertIn("Which?", page)
        self.assertNotIn("For this reason.", page)
        self.assertEqual(page.count("The other"), 1)

    @needs_browser
    def test_a_browser_shows_the_text_as_text(self):
        self.handout("own.toml")
        seen = drive(self.folder / "out.html", """<script>
            const all = (selector, read = (element) => element.textContent) => [...document.querySelectorAll(selector)].map(read);
            document.body.textContent = JSON.stringify({
              title: all("h1"), paragraph: all("section > p", (p) => p.innerHTML), items: all("li"), formula: all("pre"),
              caption: all("figure img", (image) => image.alt), label: all(".label b"), figure: all("svg text"),
              outside: all("[src]:not([src^='data:'])").length});</script>""")
        self.assertIn(HOSTILE, seen.pop("figure"))
        self.assertEqual(seen, {"title": [HOSTILE],
                                "paragraph": ["It is <b>red</b>, and <code>a&lt;b</code>.", "For this reason."],
                                "items": [HOSTILE, "two", HOSTILE, "The other"], "formula": ["x < y\n"],
                                "caption": ['"' + HOSTILE], "label": [HOSTILE, "Green"], "outside": 0})

    def test_fills_and_steps_of_a_bundled_lesson(self):
        self.assertIn('alt="The z-buffer"', self.handout("scanline-fill"))
        self.assertIn('class="legend"', self.handout("clipping"))

    def test_a_mistake_is_refused_and_the_old_page_stays(self):
        self.write("out.html", "old")
        self.write("bad.toml", '[[page]]\nscene = "triangle"\n[[page]]\nset = { camera.near = -1 }')
        self.write("work/out.toml", '[[page]]\npicture = "../board.ppm"')
        for cause, *words in [("bad.toml:3: .*near", "bad.toml"), ("did you mean 'lines'", "linse"), ("needs a lesson",),
                              ("outside the root", "work/out.toml", "--root", "work")]:
            with self.subTest(cause):
                self.assert_refused(cause, "handout", *words, "-o", "out.html")
        self.assert_refused("must end in .html", "handout", "own.toml", "-o", "own.toml")
        self.assertEqual(self.read("out.html"), b"old")
