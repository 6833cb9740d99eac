// Prints the bytes that the first picture needs, and the frames a second of an orbit. Exits with 1 past a limit.
// Run it on a quiet machine: node tests/web/measure.mjs
import { readFile } from "node:fs/promises";
import path from "node:path";
import { gzipSync } from "node:zlib";
import { centerOf, htmlPage, launch, serve, settled, siteFolder } from "./support.mjs";

const limits = { bytes: 1.5e6, framesASecond: 30 };
const element =
  '<script type="module" src="scanlight.js"></script><scanlight-view style="width: 960px"></scanlight-view>';
const site = await serve({ files: { "orbit.html": htmlPage(element) } });
const browser = await launch();
const page = await browser.newPage({ viewport: { width: 1000, height: 600 } });

await page.goto(site.url);
await settled(page);
let bytes = 0;
for (const name of new Set(site.fetched)) {
  const size = gzipSync(await readFile(path.join(siteFolder, name))).length;
  console.log(`${String(size).padStart(9)}  ${name}`);
  bytes += size;
}
console.log(
  `${String(bytes).padStart(9)}  bytes under gzip before the first picture; the limit is ${limits.bytes}`,
);

await page.goto(`${site.url}orbit.html`);
await settled(page);
const [x, y] = await centerOf(page.locator(".surface"));
await page.mouse.move(x, y);
// The browser optimises the module only once it has run for a while, and until then a drag is drawn coarsely.
for (let drag = 0; drag < 3; drag++) {
  await page.mouse.down();
  await page.mouse.move(x + (drag % 2 ? 0 : 30), y, { steps: 10 });
  await page.mouse.up();
  await settled(page);
}
await page.mouse.move(x, y);
await page.mouse.down();
// The pointer moves once for each frame of the screen, as a real one does.
const { all, whole } = await page.locator("scanlight-view").evaluate(
  async (view, [x, y]) => {
    const surface = view.shadowRoot.querySelector(".surface");
    const [start, seconds] = [performance.now() + 500, 6];
    const counts = { all: 0, whole: 0 };
    view.addEventListener("draw", ({ detail }) => {
      if (performance.now() < start) return;
      counts.all += 1 / seconds;
      if (!detail.coarse) counts.whole += 1 / seconds;
    });
    while (performance.now() < start + 1000 * seconds) {
      await new Promise(requestAnimationFrame);
      surface.dispatchEvent(new PointerEvent("pointermove", { pointerId: 1, clientX: (x += 3), clientY: y }));
    }
    return counts;
  },
  [x, y],
);
console.log(
  `${all.toFixed(1)} frames a second while orbiting at 960x540, ${whole.toFixed(1)} of them at full size; the limit is ${limits.framesASecond}`,
);

await browser.close();
site.close();
process.exitCode = bytes <= limits.bytes && whole >= limits.framesASecond ? 0 : 1;
