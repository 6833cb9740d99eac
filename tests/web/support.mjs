// Chromium, and the site under a path of its own on localhost.
import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import path from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("../../", import.meta.url));
export const siteFolder = path.resolve(root, process.env.SCANLIGHT_SITE ?? "build/web");
const { chromium } = createRequire(path.join(root, "viewer/web/"))("playwright-core");

const types = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
};

// `files` stand over the site's own, by name. `fetched` lists the names that were asked for.
export async function serve({ files = {}, headers = {} } = {}) {
  const prefix = "/courses/cg 101/";
  const fetched = [];
  const server = createServer(async (request, response) => {
    const wanted = decodeURIComponent(new URL(request.url, "http://localhost").pathname);
    const name = wanted.slice(prefix.length) || "index.html";
    const body =
      wanted.startsWith(prefix) &&
      (files[name] ?? (await readFile(path.join(siteFolder, name)).catch(() => false)));
    fetched.push(name);
    response.writeHead(body ? 200 : 404, {
      "Content-Type": types[path.extname(name)] ?? "application/octet-stream",
      ...headers,
    });
    response.end(body || "");
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const close = () => server.close().closeAllConnections();
  return { url: new URL(prefix, `http://127.0.0.1:${server.address().port}`).href, fetched, close };
}

export function launch() {
  const folders = process.env.PATH.split(path.delimiter);
  const onPath = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
    folders.map((folder) => path.join(folder, name)),
  );
  const executablePath = process.env.CHROMIUM ?? onPath.find(existsSync);
  assert.ok(executablePath, "Chromium is not on the PATH; install it, or name it in CHROMIUM");
  assert.ok(existsSync(path.join(siteFolder, "engine.wasm")), `${siteFolder} holds no site; run tools/web`);
  return chromium.launch({
    executablePath,
    args: ["--disable-gpu", "--disable-quic", "--disable-software-rasterizer"],
  });
}

let browser;

// A test with a server and a browser context of its own. It fails on a console error, or a request to another host.
export function browserTest(name, body, { context: options, ...site } = {}) {
  test(name, async () => {
    const servers = [await serve(site)];
    const context = await (
      await (browser ??= launch())
    ).newContext({ viewport: { width: 900, height: 480 }, reducedMotion: "reduce", ...options });
    const faults = [];
    const isOurs = (url) =>
      !url.protocol.startsWith("http") || servers.some((server) => new URL(server.url).origin === url.origin);
    context.setDefaultTimeout(120_000);
    context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    context.on("weberror", (error) => faults.push(String(error.error())));
    context.on(
      "request",
      (request) => isOurs(new URL(request.url())) || faults.push(`a request to ${request.url()}`),
    );
    const serveMore = async (more) => servers[servers.push(await serve(more)) - 1];
    try {
      await body({ page: await context.newPage(), ...servers[0], serveMore, faults });
      assert.deepEqual(faults, []);
    } catch (error) {
      for (const page of context.pages())
        console.log(page.url(), faults, await page.locator(".problem").allTextContents());
      throw error;
    } finally {
      await context.close();
      for (const server of servers) server.close();
    }
  });
}

export function closeBrowserAtEnd() {
  after(async () => (await browser)?.close());
}

export const htmlPage = (body) =>
  `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">${body}`;

// Asks again until the answer is true.
export async function until(question, what = String(question)) {
  for (let tries = 0; tries < 1200; ++tries) {
    const answer = await question();
    if (answer) return answer;
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
  assert.fail(`it never came true: ${what}`);
}

// `scope` is a page or an element's locator.
export const settled = (scope) =>
  scope.locator('.stage[aria-busy="false"] .pane').first().waitFor({ state: "attached" });

export const problem = async (scope) =>
  (await scope.locator(".problem").isVisible()) ? scope.locator(".problem pre").textContent() : "";

// Each pane's size, a hash of its pixels, its colours counted up to 50, and its middle pixel. A figure gives its shapes.
export function panes(scope) {
  return scope.locator(".pane").evaluateAll((boxes) =>
    boxes.map((box) => {
      const canvas = box.querySelector("canvas");
      if (canvas.hidden)
        return { shapes: box.querySelectorAll(".figure svg *").length, text: box.textContent };
      const { width, height } = canvas;
      const { data } = canvas.getContext("2d").getImageData(0, 0, width, height);
      const colors = new Set();
      let hash = 0;
      for (const pixel of new Uint32Array(data.buffer)) {
        hash = (Math.imul(hash, 31) + pixel) | 0;
        if (colors.size < 50) colors.add(pixel);
      }
      const middle = 4 * ((height >> 1) * width + (width >> 1));
      return { width, height, hash, colors: colors.size, middle: [...data.subarray(middle, middle + 3)] };
    }),
  );
}

export const showsColor = (scope, color) =>
  until(
    async () => String((await panes(scope))[0]?.middle) === String(color),
    `the middle pixel is ${color}`,
  );

export async function drag(page, [x, y], [dx, dy]) {
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + dx, y + dy, { steps: 4 });
  await page.mouse.up();
}

export async function centerOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

export async function drop(page, files) {
  const list = Object.entries(files).map(([name, content]) => [
    name,
    Buffer.from(content).toString("base64"),
  ]);
  await page.evaluate((list) => {
    const dataTransfer = new DataTransfer();
    for (const [name, bytes] of list)
      dataTransfer.items.add(
        new File([Uint8Array.from(atob(bytes), (letter) => letter.charCodeAt(0))], name),
      );
    document
      .querySelector(".stage")
      .dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, list);
}

export const addressField = (page, name) => new URLSearchParams(new URL(page.url()).hash.slice(1)).get(name);

// A ball of one colour, whatever the light, that covers the middle of the picture.
export const ball = (color, more = "") =>
  `${more}\n[camera]\nposition = [0, 0, 5]\ntarget = [0, 0, 0]\n[material.own]\ncolor = 0\nemission = "${color}"\n[[object]]\nshape = "sphere"\nmaterial = "own"\n`;
