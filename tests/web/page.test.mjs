import assert from "node:assert/strict";
import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import path from "node:path";
import {
  addressField,
  ball,
  browserTest,
  centerOf,
  closeBrowserAtEnd,
  drag,
  drop,
  panes,
  problem,
  settled,
  showsColor,
  siteFolder,
  until,
} from "./support.mjs";

closeBrowserAtEnd();

const tab = (page, name) => page.getByRole("tab", { name }).click();
const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const numbers = async (page, key) =>
  JSON.parse(await until(() => addressField(page, key), `the address has ${key}`));
const complains = (page, text) => page.locator(".problem", { hasText: text }).waitFor();

async function open(page, url, files) {
  await page.goto(`${url}#scene=triangle`);
  await settled(page);
  await drop(page, files);
  await until(() => addressField(page, "scene")?.startsWith("/dropped/"));
  await settled(page);
}

async function sharedLink(page) {
  await settled(page);
  await press(page, "Share");
  await page.getByRole("dialog").waitFor();
  const link = await page.getByLabel("Link", { exact: true }).inputValue();
  await page.keyboard.press("Escape");
  return link;
}

async function follow(page, link) {
  const reader = await page.context().newPage();
  await reader.goto(link);
  await settled(reader);
  return reader;
}

async function type(page, text) {
  await page.locator(".cm-content").click();
  await page.keyboard.press("Control+a");
  await page.keyboard.insertText(text);
}

browserTest("the mouse and the keys orbit, zoom and explain a pixel", async ({ page, url }) => {
  await open(page, url, { "ball.toml": ball("#204060") });
  const surface = page.locator(".surface");
  const [x, y] = await centerOf(surface);
  const { height } = await surface.boundingBox();

  // A drag across the picture's height is half a turn.
  await drag(page, [x, y], [height / 2, 0]);
  await until(async () => Math.abs((await numbers(page, "camera.position"))[0] + 5) < 0.01);
  for (let i = 0; i < 18; ++i) await page.keyboard.press("ArrowLeft");
  await page.keyboard.press("+");
  await until(async () => Math.abs((await numbers(page, "camera.position"))[2] - 4.5) < 0.01);

  await page.keyboard.press("Enter");
  const heading = page.locator("#panel-Inspect h2");
  const [column, row] = (await heading.textContent()).match(/\d+/g).map(Number);
  await page.locator(".marks text", { hasText: "32 64 96" }).waitFor();
  await page.keyboard.press("ArrowRight");
  await page.getByRole("heading", { name: `Pixel ${column + 1}, ${row}` }).waitFor();
  await surface.click({ position: { x: 10.5, y: 20.5 } });
  await page.getByRole("heading", { name: /^Pixel (9|10), (19|20)$/ }).waitFor();
});

browserTest(
  "on a phone a finger orbits, two zoom, and nothing is wider than the screen",
  async ({ page, url }) => {
    await open(page, url, { "ball.toml": ball("#204060") });
    const [x, y] = await centerOf(page.locator(".surface"));
    const devtools = await page.context().newCDPSession(page);
    const touch = async (...moments) => {
      for (const [i, offsets] of [...moments, []].entries()) {
        const type = i === 0 ? "touchStart" : offsets.length > 0 ? "touchMove" : "touchEnd";
        await devtools.send("Input.dispatchTouchEvent", {
          type,
          touchPoints: offsets.map((offset, id) => ({ x: x + offset, y, id })),
        });
      }
    };
    const camera = async () => {
      const [position, target] = [
        await numbers(page, "camera.position"),
        await numbers(page, "camera.target"),
      ];
      return position.map((value, i) => value - target[i]);
    };
    await touch([-40, 40], [-60, 60], [-80, 80]);
    await until(async () => Math.abs(Math.hypot(...(await camera())) - 2.5) < 0.01);
    await touch([0], [30], [60]);
    await until(async () => (await camera())[0] < -1);
    for (const name of ["Learn", "Settings", "Scene", "Inspect", "Diagnose"]) {
      await tab(page, name);
      await settled(page);
      assert.ok(
        await page
          .locator(`#panel-${name}`)
          .evaluate((panel) => panel.scrollWidth <= 360 && document.body.scrollWidth <= 360),
        name,
      );
    }
  },
  { context: { viewport: { width: 360, height: 700 }, hasTouch: true, isMobile: true } },
);

browserTest(
  "lamps, objects and vertices can be dragged, and undo brings them back",
  async ({ page, url }) => {
    const scene = `[camera]\nposition = [0, 0, 6]\ntarget = [0, 0, 0]\n[[light]]\ntype = "point"\nposition = [1.5, 1.5, 1]
[[object]]\nshape = "polygon"\nvertices = [[-1, -1, 0], [1, -1, 0], [0, 1, 0]]\n`;
    await open(page, url, { "roof.toml": scene });
    await press(page, "Move");
    await settled(page);
    const before = await panes(page);
    const [x, y] = await centerOf(page.locator(".surface"));
    const { height } = await page.locator(".surface").boundingBox();
    for (const [key, [worldX, worldY, worldZ]] of [
      ["light.0.position", [1.5, 1.5, 1]],
      ["object.0.vertices", [-1, -1, 0]],
      ["object.0.translate", [0, 0, 0]],
    ]) {
      const scale = height / (2 * (6 - worldZ) * Math.tan(Math.PI / 8));
      await drag(page, [x + scale * worldX, y - scale * worldY], [-scale / 2, 0]);
      await until(async () => {
        const moved = (await numbers(page, key)).flat();
        return Math.hypot(moved[0] - worldX + 0.5, moved[1] - worldY, moved[2] - worldZ) < 0.03;
      }, `${key} has moved by half a unit`);
      await settled(page);
      assert.notDeepEqual(await panes(page), before);
      await page.keyboard.press("Control+z");
      await settled(page);
      assert.deepEqual(await panes(page), before);
    }
  },
);

browserTest(
  "a link shows the panes, the wipe, the pixel, the step and the fill that its sender saw",
  async ({ page, url }) => {
    const isShared = async (...selectors) => {
      const reader = await follow(page, await sharedLink(page));
      assert.deepEqual(await panes(reader), await panes(page));
      for (const selector of selectors)
        assert.equal(await reader.locator(selector).innerHTML(), await page.locator(selector).innerHTML());
      await reader.close();
    };
    await page.goto(`${url}#scene=shading`);
    await tab(page, "Settings");
    await page.getByLabel("Compare").selectOption({ index: 1 });
    await page.getByRole("group", { name: "specular" }).getByText("phong").click();
    await settled(page);
    assert.equal(new Set((await panes(page)).map(({ hash }) => hash)).size, 3);
    await drag(page, await centerOf(page.locator(".pane").first()), [30, 10]);
    await isShared();

    await press(page, "difference");
    await page
      .getByText(/differ in \d/)
      .first()
      .waitFor();
    await press(page, "wipe");
    await drag(page, await centerOf(page.getByLabel("Edge 1 of the wipe")), [-50, 0]);
    await page.locator(".surface").click();
    await page.locator(".marks text").first().waitFor();
    await isShared(".marks", ".wipe");

    await press(page, "Steps");
    await page.getByRole("group", { name: "Steps" }).getByRole("button").nth(2).click();
    await settled(page);
    await drag(page, await centerOf(page.locator(".surface")), [30, 10]);
    await isShared(".legend");

    await page.getByRole("group", { name: "Show" }).getByText("Fill").click();
    await settled(page);
    await press(page, "One step forward");
    await isShared(".marks");
  },
);

browserTest(
  "a figure is text and shapes, follows the pixel, and is saved, as the picture is",
  async ({ page, url }) => {
    const saved = async (name) => {
      const [download] = await Promise.all([page.waitForEvent("download"), press(page, name)]);
      return readFileSync(await download.path());
    };
    await page.goto(`${url}#scene=four-spheres&shading=flat`);
    await page.getByLabel("Figure").selectOption("scanline");
    await page.locator(".figure svg text").first().waitFor();
    await settled(page);
    const [picture, figure] = await panes(page);
    await page.locator(".pane").first().click();
    await until(async () => (await panes(page))[1].text !== figure.text);
    await press(page, "Share");
    const png = await saved("Picture (PNG)");
    assert.deepEqual([png.readUInt32BE(16), png.readUInt32BE(20)], [picture.width, picture.height]);
    assert.match(String(await saved("Figure (SVG)")), /<svg.*<text/s);
    assert.match(String(await saved("Scene (TOML)")), /shading = "flat"/);
  },
);

const square = "v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nvt 0 0\nusemtl paint\nf 1/1 2/1 3/1 4/1\n";
const obj = {
  "my square.obj": `mtllib square.mtl\n${square}`,
  "square.mtl": "newmtl paint\nKd 1 1 1\nmap_Kd pâte.ppm\n",
  "pâte.ppm": Buffer.from("P6 1 1 255 \xc8\x64\x32", "latin1"),
};

async function showsTexture(page) {
  await tab(page, "Settings");
  await page.getByLabel("buffer").selectOption("texture");
  await showsColor(page, [0xc8, 0x64, 0x32]);
}

// With its files stored as they are.
function zipOf(files) {
  const words = (...values) => Buffer.from(new Uint16Array(values).buffer);
  const long = (value) => Buffer.from(new Uint32Array([value]).buffer);
  const crcOf = (bytes) =>
    ~bytes.reduce(
      (crc, byte) => [...Array(8)].reduce((bits) => (bits >>> 1) ^ (0xedb88320 & -(bits & 1)), crc ^ byte),
      -1,
    );
  let [entries, directory] = [Buffer.alloc(0), Buffer.alloc(0)];
  for (const [name, bytes] of Object.entries(files).map((file) => file.map((part) => Buffer.from(part)))) {
    const header = Buffer.concat([
      words(20, 0x800, 0, 0, 33),
      long(crcOf(bytes)),
      long(bytes.length),
      long(bytes.length),
      words(name.length, 0),
    ]);
    directory = Buffer.concat([
      directory,
      long(0x02014b50),
      words(20),
      header,
      words(0, 0, 0, 0, 0),
      long(entries.length),
      name,
    ]);
    entries = Buffer.concat([entries, long(0x04034b50), header, name, bytes]);
  }
  const count = Object.keys(files).length;
  return Buffer.concat([
    entries,
    directory,
    long(0x06054b50),
    words(0, 0, count, count),
    long(directory.length),
    long(entries.length),
    words(0),
  ]);
}

browserTest(
  "a dropped OBJ finds its material and texture, also late or in a zip, and a small one travels",
  async ({ page, url }) => {
    await open(page, url, obj);
    await showsTexture(page);
    await showsColor(await follow(page, await sharedLink(page)), [0xc8, 0x64, 0x32]);

    const { "pâte.ppm": texture, ...rest } = obj;
    await open(page, url, rest);
    await page.getByRole("button", { name: /warning/ }).waitFor();
    await drop(page, { "pâte.ppm": texture });
    await page.locator(".warnings").waitFor({ state: "hidden" });
    await showsTexture(page);

    await open(page, url, { "download.zip": zipOf(obj) });
    await showsTexture(page);
  },
);

browserTest("STL, PLY and glTF open, and a broken file leaves the picture", async ({ page, url }) => {
  const corners = ["-1 -1 0", "1 -1 0", "0 1 0"];
  const floats = Buffer.from(new Float32Array(corners.join(" ").split(" ")).buffer);
  const models = {
    "one.stl": `solid\nfacet normal 0 0 1\nouter loop\n${corners.map((corner) => `vertex ${corner}\n`).join("")}endloop\nendfacet\nendsolid\n`,
    "one.ply": `ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty float z\nelement face 1\nproperty list uchar int vertex_indices\nend_header\n${corners.join("\n")}\n3 0 1 2\n`,
    "one.gltf": JSON.stringify({
      asset: { version: "2.0" },
      scenes: [{ nodes: [0] }],
      nodes: [{ mesh: 0 }],
      meshes: [{ primitives: [{ attributes: { POSITION: 0 } }] }],
      accessors: [
        { bufferView: 0, componentType: 5126, count: 3, type: "VEC3", min: [-1, -1, 0], max: [1, 1, 0] },
      ],
      bufferViews: [{ buffer: 0, byteLength: 36 }],
      buffers: [{ byteLength: 36, uri: `data:application/octet-stream;base64,${floats.toString("base64")}` }],
    }),
  };
  await page.goto(url);
  await tab(page, "Inspect");
  for (const [name, text] of Object.entries(models)) {
    await page
      .locator("#files")
      .setInputFiles({ name, mimeType: "application/octet-stream", buffer: Buffer.from(text) });
    await until(async () => (await page.title()).startsWith(name));
    await settled(page);
    await page.getByRole("row", { name: "triangles drawn 1", exact: true }).waitFor();
  }
  const before = await panes(page);
  await drop(page, { "broken.obj": "v 0 0 0\nf 1 2 9\n" });
  await complains(page, /^broken\.obj/);
  await drop(page, { "scene.dae": "<COLLADA></COLLADA>" });
  await complains(page, /^scene\.dae.*browser/);
  assert.deepEqual(await panes(page), before);
});

browserTest("a model that is too large for a link says so to both ends", async ({ page, url }) => {
  const files = { "large.obj": `# ${randomBytes(9000).toString("hex")}\n${square}` };
  await open(page, url, files);
  await drag(page, await centerOf(page.locator(".surface")), [30, 10]);
  const link = await sharedLink(page);
  assert.match(await page.locator("#share-body .warning").textContent(), /large\.obj/);
  const reader = await follow(page, link);
  await complains(reader, "large.obj");
  await drop(reader, files);
  await until(async () => (await panes(reader))[0]?.hash === (await panes(page))[0].hash);
});

browserTest("a damaged link says so, over a picture", async ({ page, url }) => {
  const links = {
    "scene=shadin": /shading/,
    "scene=triangle&files=eJzz": /damaged/,
    "lesson=nothing": /nothing/,
    "scene=triangle&shading=shiny": /shiny/,
    'scene=triangle&view={"pick":"here"}': /damaged/,
    'scene=triangle&view={"panes":[]}': /panes/,
  };
  for (const [hash, message] of Object.entries(links)) {
    await page.goto(`${url}#${hash}`);
    await complains(page, message);
    await settled(page);
  }
});

browserTest(
  "an edited shader draws, shows its errors in place, and travels with them",
  async ({ page, url, fetched }) => {
    const shader = (color) => `#version 330 core\nout vec4 color;\nvoid main() {\n  color = ${color};\n}\n`;
    await open(page, url, { "ball.toml": ball("#204060") });
    await tab(page, "Edit");
    await type(page, ball("#204060").replace("sphere", "spere"));
    assert.match(await page.locator(".remark").textContent(), /spere.*sphere/);
    assert.equal(await page.locator(".has-error").textContent(), 'shape = "spere"');
    assert.ok(!fetched.includes("glsl.wasm"));

    await type(page, ball("#204060").replace("color = 0", 'fragment_shader = "toon"'));
    await page.getByLabel("File").selectOption({ label: "toon.frag" });
    await page.getByLabel("toon.frag").waitFor();
    await type(page, shader("vec4(1, 0.2, 0, 1)"));
    await showsColor(page, [255, 51, 0]);
    assert.equal(await problem(page), "");
    await showsColor(await follow(page, await sharedLink(page)), [255, 51, 0]);

    await type(page, shader("purple"));
    assert.match(await page.locator(".remark.error").textContent(), /purple/);
    assert.equal(await page.locator(".has-error").textContent(), "  color = purple;");
    await showsColor(page, [255, 51, 0]);
    await complains(await follow(page, await sharedLink(page)), /toon\.frag:4.*purple/);

    await press(page, "Revert");
    await until(
      async () =>
        !(await page.locator(".cm-content").textContent()).includes("purple") && (await problem(page)) === "",
    );
  },
);

browserTest(
  "sliders, keys and Play change the scene, and the changes go into its text",
  async ({ page, url }) => {
    await open(page, url, { "ball.toml": ball("#204060") });
    await tab(page, "Scene");
    await drag(page, await centerOf(page.getByLabel("fov", { exact: true })), [20, 0]);
    await until(async () => (await numbers(page, "camera.fov")) > 60);
    await settled(page);
    await press(page, "Undo");
    await until(() => addressField(page, "camera.fov") === null);

    await press(page, "Play");
    await page.keyboard.press("w");
    await until(async () => (await page.getByLabel("position, as text").inputValue()) !== "[0, 0, 5]");
    await press(page, "Play");
    await tab(page, "Edit");
    await press(page, "Write them into the text");
    await page.locator(".cm-line", { hasText: 'draw = "wireframe"' }).waitFor();

    await press(page, "New shader");
    await page.getByRole("textbox", { name: "own.frag" }).waitFor();
    await settled(page);
    assert.equal(await problem(page), "");
    assert.ok((await panes(page))[0].colors > 20);
  },
);

browserTest(
  "a shader that overflows the compiler's stack is refused, and the next one draws",
  async ({ page, url }) => {
    const shader = (terms) =>
      `void main() { float a = 1.0; gl_FragColor = vec4(a${"+a".repeat(terms)}, 0.2, 0, 1); }`;
    const scene = ball("#204060").replace("color = 0", 'fragment_shader = "own.frag"');
    await open(page, url, { "ball.toml": scene, "own.frag": shader(0) });
    await drop(page, { "ball.toml": scene, "own.frag": shader(120_000) });
    await complains(page, /own\.frag.*gave up/);
    await drop(page, { "ball.toml": scene, "own.frag": shader(1) });
    await showsColor(page, [255, 51, 0]);
  },
);

browserTest("a student's picture is diagnosed", async ({ page, url }) => {
  await page.goto(`${url}#scene=shading`);
  await settled(page);
  const rgb = await page.evaluate(async () => {
    const { render } = await import("./scanlight.js");
    const { data } = await render("shading", { size: "128x72" });
    const rows = Array.from({ length: 72 }, (_, y) => [...data.subarray(512 * y, 512 * (y + 1))]);
    return rows
      .reverse()
      .flat()
      .filter((_, i) => i % 4 < 3);
  });
  await drop(page, { "mine.ppm": Buffer.concat([Buffer.from("P6 128 72 255\n"), Buffer.from(rgb)]) });
  assert.match(await page.locator(".verdict").textContent(), /flip-vertical/);
  assert.equal(await page.locator(".evidence canvas").count(), 4);
});

// The real module, but for two settings, on which it traps or never returns.
const faultyEngine = `import create from "./real.js";
export default async () => {
  const engine = await create();
  const call = engine._scanlight_call;
  let asked = "";
  engine._scanlight_call = (request) => {
    asked += engine.UTF8ToString(request);
    if (/"unlit".*"pump"/.test(asked)) throw new WebAssembly.RuntimeError("unreachable");
    while (/"gouraud".*"pump"/.test(asked));
    return call(request);
  };
  return engine;
};`;

browserTest(
  "a worker that crashes or sticks is replaced, and the last good picture comes back",
  async ({ page, url }) => {
    await open(page, url, { "ball.toml": ball("#204060") });
    await tab(page, "Settings");
    await press(page, "unlit");
    await complains(page, "crashed");
    await settled(page);
    await press(page, "gouraud");
    await press(page, "Stop");
    await complains(page, "stopped");
    await page.getByLabel("buffer").selectOption("diffuse");
    await showsColor(page, [0, 0, 0]);
    await page.getByLabel("buffer").selectOption("color");
    await showsColor(page, [0x20, 0x40, 0x60]);
  },
  { files: { "engine.js": faultyEngine, "real.js": readFileSync(path.join(siteFolder, "engine.js")) } },
);

browserTest(
  "a module that cannot start says so",
  async ({ page, url }) => {
    await page.goto(url);
    await complains(page, /could not start \(no SIMD\)/);
  },
  { files: { "engine.js": 'export default () => Promise.reject(new Error("no SIMD"));' } },
);
