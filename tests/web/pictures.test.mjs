// The browser draws what the program draws.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after } from "node:test";
import { ball, browserTest, closeBrowserAtEnd, htmlPage, root, siteFolder } from "./support.mjs";

closeBrowserAtEnd();

const program = process.env.SCANLIGHT ?? path.join(root, "build/scanlight");
const folder = mkdtempSync(path.join(tmpdir(), "scanlight-"));
after(() => rmSync(folder, { recursive: true }));

const [width, height] = [128, 72];
const small = { size: `${width}x${height}`, samples: 4, shadow_size: 256 };
const blankPage = { files: { "blank.html": htmlPage("") } };

function scanlight(...words) {
  const env = { ...process.env, SCANLIGHT_SITE: siteFolder };
  return execFileSync(program, words, { cwd: folder, env, stdio: "pipe" });
}

function inBrowser(page, scene, settings) {
  const draw = async ([scene, settings]) => {
    const { render } = await import("./scanlight.js");
    return btoa(String.fromCharCode(...(await render(scene, settings)).data));
  };
  return page.evaluate(draw, [scene, settings]).then((text) => Buffer.from(text, "base64"));
}

// As `scanlight diff` counts them: by more than 2 levels in a channel. A TGA file can hold the pixels as they are.
function percentDiffering(rgba, scene, settings) {
  const header = Buffer.from([0, 0, 2, ...Array(9).fill(0), width, 0, height, 0, 32, 0x28]);
  const bgra = rgba.map((_, i) => rgba[i % 2 ? i : i ^ 2]);
  writeFileSync(path.join(folder, "web.tga"), Buffer.concat([header, bgra]));
  const changes = Object.entries(settings).flatMap(([key, value]) => ["--set", `${key}=${value}`]);
  scanlight("render", scene, ...changes, "--threads", "1", "-o", "native.png");
  return JSON.parse(scanlight("diff", "web.tga", "native.png", "--threshold", "100", "--json")).wrong_percent;
}

async function checkPictures(page, cases) {
  const misses = [];
  for (const [scene, changes] of cases) {
    const settings = { ...small, ...changes };
    const percent = percentDiffering(await inBrowser(page, scene, settings), scene, settings);
    if (!(percent <= 0.1))
      misses.push(`${scene} ${JSON.stringify(changes ?? {})}: ${percent}% of pixels differ`);
  }
  assert.deepEqual(misses, []);
}

browserTest(
  "every bundled scene, and every method, is within 0.1% of pixels of the program's picture",
  async ({ page, url }) => {
    await page.goto(`${url}blank.html`);
    const { scenes } = JSON.parse(scanlight("list", "--json"));
    assert.ok(scenes.length > 50);
    const methods = {
      shadows: ["map", "pcf", "pcss", "irregular", "volume", "projected"],
      renderer: ["textbook", "ray"],
      occlusion: ["screen", "ray"],
      aa: ["msaa4"],
    };
    await checkPictures(page, [
      ...scenes.map(({ name }) => [name]),
      ...Object.entries(methods).flatMap(([key, values]) =>
        values.map((value) => ["shading", { aa: "none", floor: true, [key]: value }]),
      ),
    ]);
  },
  blankPage,
);

browserTest(
  "the GLSL compiler is fetched for the first shader, and not before",
  async ({ page, url, fetched }) => {
    await page.goto(`${url}blank.html`);
    await inBrowser(page, "default", small);
    assert.ok(!fetched.includes("glsl.wasm"));
    await inBrowser(page, "shaders", small);
    assert.equal(fetched.filter((name) => name === "glsl.wasm").length, 1);
  },
  blankPage,
);

browserTest(
  "a site that `scanlight site` wrote draws a lecturer's own scene",
  async ({ page, serveMore }) => {
    writeFileSync(path.join(folder, "my #1 é.obj"), "v 0 0 2\nv 1 0 2\nv 0 1 2\nf 1 2 3\n");
    writeFileSync(path.join(folder, "mine.toml"), `${ball("#ff0000")}[[object]]\nmesh = "my #1 é.obj"\n`);
    scanlight("site", "mine.toml", "-o", "public");
    const names = ["site.json", "own/mine.toml", "own/my #1 é.obj"];
    const written = names.map((name) => [name, readFileSync(path.join(folder, "public", name))]);
    const { url } = await serveMore({ files: { ...blankPage.files, ...Object.fromEntries(written) } });
    await page.goto(`${url}blank.html`);
    assert.equal(percentDiffering(await inBrowser(page, "mine", small), "mine.toml", small), 0);
  },
);
