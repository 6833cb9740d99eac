import assert from "node:assert/strict";
import {
  ball,
  browserTest,
  centerOf,
  closeBrowserAtEnd,
  drag,
  htmlPage,
  panes,
  problem,
  settled,
  showsColor,
  until,
} from "./support.mjs";

closeBrowserAtEnd();

const script = '<script type="module" src="scanlight.js"></script>';
const inline = (attributes, scene) =>
  `<scanlight-view ${attributes}><script type="application/toml">${scene}</script></scanlight-view>`;
const course = (body) => ({ files: { "course.html": htmlPage(script + body) } });

browserTest(
  "render() gives the pixels of a scene's text or name, or says what is wrong",
  async ({ page, url }) => {
    await page.goto(`${url}course.html`);
    const results = await page.evaluate(async (text) => {
      const { render } = await import("./scanlight.js");
      const describe = (image) => [
        image instanceof ImageData,
        image.width,
        image.height,
        ...image.data.subarray(0, 4),
        ...image.data.subarray(4 * 420, 4 * 421),
      ];
      const calls = [
        render(text, { size: "40x20", background: [1, 0, 0] }),
        render(text, { size: [40, 20], background: "transparent", material: { own: { emission: 0.2 } } }),
        render("four-spheres", { size: "8x6", "camera.fov": 30, floor: true }),
        render("four-sphere"),
        render(text, { shading: "shiny" }),
        render("[camera]\nfow = 3"),
      ];
      return Promise.all(calls.map((call) => call.then(describe, (error) => error.message)));
    }, ball("#204060"));
    assert.deepEqual(results[0], [true, 40, 20, 255, 0, 0, 255, 0x20, 0x40, 0x60, 255]);
    assert.deepEqual(results[1].slice(6), [0, 51, 51, 51, 255]);
    assert.deepEqual(results[2].slice(0, 3), [true, 8, 6]);
    assert.match(results[3], /four-spheres/);
    assert.match(results[4], /shiny/);
    assert.match(results[5], /^scene\.toml:2.*fov/);
  },
  course(""),
);

browserTest(
  "attributes are live settings, and several elements share one worker",
  async ({ page, url }) => {
    await page.goto(`${url}course.html`);
    const [shaded, own, compared, wrong] = ["#shaded", "#own", "#compared", "#wrong"].map((id) =>
      page.locator(id),
    );
    for (const element of [shaded, own, compared, wrong]) await settled(element);
    assert.equal(page.workers().length, 1);
    assert.equal(await problem(shaded), "");
    assert.match(await problem(wrong), /shadng.*shading/);
    assert.equal(new Set((await panes(compared)).map(({ hash }) => hash)).size, 2);

    const hashOfRender = (shading) =>
      page.evaluate(async (shading) => {
        const { data } = await (
          await import("./scanlight.js")
        ).render("shading", { size: "320x180", shading });
        return new Uint32Array(data.buffer).reduce((hash, pixel) => (Math.imul(hash, 31) + pixel) | 0, 0);
      }, shading);
    assert.equal((await panes(shaded))[0].hash, await hashOfRender("gouraud"));
    await shaded.getByRole("button", { name: "flat" }).click();
    await settled(shaded);
    assert.equal((await panes(shaded))[0].hash, await hashOfRender("flat"));
    assert.deepEqual(await shaded.locator(".name").allTextContents(), ["shading", "specular"]);

    await own.evaluate(
      (element) => (element.setAttribute("material.own.emission", "#ff8000"), element.settled()),
    );
    assert.deepEqual((await panes(own))[0].middle, [255, 128, 0]);
    await own.evaluate((element) => (element.removeAttribute("material.own.emission"), element.settled()));
    assert.deepEqual((await panes(own))[0].middle, [0x20, 0x40, 0x60]);
    await wrong.evaluate((element) => (element.removeAttribute("shadng"), element.settled()));
    assert.equal(await problem(wrong), "");
  },
  course(`<style>scanlight-view { width: 320px; float: left }</style>
    <scanlight-view id="shaded" class="fragment" data-x="1" scene="shading" shading="gouraud" controls="shading specular"></scanlight-view>
    ${inline('id="own"', ball("#204060"))}
    <scanlight-view id="compared" scene="shading" compare="shading=flat,phong" layout="wipe" style="clear: left"></scanlight-view>
    <scanlight-view id="wrong" scene="triangle" shadng="flat"></scanlight-view>`),
);

browserTest(
  "on slides it waits until it is shown, draws at its scaled size, and leaves the keys alone",
  async ({ page, url }) => {
    await page.goto(`${url}course.html`);
    await page.evaluate(() => customElements.whenDefined("scanlight-view"));
    assert.equal(page.workers().length, 0);
    await page.locator("section").evaluate((slide) => (slide.hidden = false));
    const element = page.locator("scanlight-view");
    await settled(element);
    const [before] = await panes(element);
    assert.deepEqual([before.width, before.height], [320, 180]);

    await drag(page, await centerOf(element.locator(".surface")), [40, 0]);
    await element.getByRole("button", { name: "flat" }).click();
    await settled(element);
    const [turned] = await panes(element);
    assert.notEqual(turned.hash, before.hash);
    for (const key of ["ArrowRight", "Space", "PageDown"]) await page.keyboard.press(key);
    await settled(element);
    assert.deepEqual(await panes(element), [turned]);

    await element.locator(".surface").focus();
    for (const key of ["ArrowLeft", "PageUp"]) await page.keyboard.press(key);
    await until(async () => (await panes(element))[0].hash !== turned.hash);
    assert.deepEqual(await page.evaluate(() => keys), ["ArrowRight", " ", "PageDown", "PageUp"]);
  },
  course(`<script>var keys = []; addEventListener("keydown", (event) => event.defaultPrevented || keys.push(event.key));</script>
    <section hidden style="width: 640px; transform: scale(0.5)"><scanlight-view scene="shading" controls="shading"></scanlight-view></section>`),
);

browserTest(
  "two lines show it from another origin, shaders and figures too",
  async ({ page, url, serveMore }) => {
    const body = `<script type="module" src="${url}scanlight.js"></script><style>scanlight-view { width: 280px; float: left }</style>
      ${inline('id="ball"', ball("#204060"))}
      <scanlight-view id="toon" scene="shading" material.red.fragment_shader="toon" figure="vectors"></scanlight-view>
      <scanlight-view id="fetched" src="ball.toml"></scanlight-view>`;
    const lecturer = await serveMore({
      files: { "index.html": htmlPage(body), "ball.toml": ball("#ff8000") },
    });
    await page.goto(lecturer.url);
    await showsColor(page.locator("#ball"), [0x20, 0x40, 0x60]);
    await showsColor(page.locator("#fetched"), [255, 128, 0]);
    await page.locator("#toon .figure text").first().waitFor();
    assert.equal(await problem(page.locator("#toon")), "");
    assert.deepEqual(lecturer.fetched, ["index.html", "ball.toml"]);
  },
  { headers: { "Access-Control-Allow-Origin": "*" } },
);
