import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import path from "node:path";
import {
  ball,
  browserTest,
  closeBrowserAtEnd,
  htmlPage,
  panes,
  problem,
  root,
  settled,
  showsColor,
  until,
} from "./support.mjs";

closeBrowserAtEnd();

browserTest(
  "every page of every lesson has its words and a picture",
  async ({ page, url }) => {
    const folder = path.join(root, "models/lessons");
    const files = readdirSync(folder)
      .filter((name) => name.endsWith(".toml"))
      .sort();
    await page.goto(url);
    await page.locator(".contents a").first().waitFor();
    assert.equal(await page.locator(".contents a").count(), files.length);
    await page.locator(".contents a").first().click();
    for (const file of files) {
      const count = readFileSync(path.join(folder, file), "utf8").match(/^\[\[page\]\]/gm).length;
      for (let number = 1; number <= count; ++number) {
        const where = `${file}, page ${number}`;
        await page
          .locator("footer option:checked", { hasText: `${number} of ${count}:` })
          .waitFor({ state: "attached" });
        // Light that bounces takes long to settle, so the page is turned in mid-frame, as a reader would.
        await page
          .locator('.stage[aria-busy="false"]')
          .waitFor({ timeout: 1000 })
          .catch(() => undefined);
        await until(async () => {
          assert.equal(await problem(page), "", where);
          const shown = await panes(page);
          return shown.some(({ colors }) => colors > 1) || shown.some(({ shapes }) => shapes > 5);
        }, `${where} is not blank`);
        assert.ok((await page.locator(".reading").textContent()).length > 80, where);
        await page.keyboard.press("PageDown");
      }
    }
    await page.getByText("That was the last lesson.").waitFor();
  },
  { context: { viewport: { width: 720, height: 380 } } },
);

const markup = "<img src=x onerror=alert(1)><b>&amp;</b>";
const own = {
  "site.json": JSON.stringify({
    title: markup,
    scenes: [
      { name: "ring", title: markup, description: markup, file: "a ring.toml", files: ["a ring.toml"] },
    ],
    lessons: [
      {
        name: "mine",
        title: markup,
        description: markup,
        file: "mine.toml",
        files: ["mine.toml", "a ring.toml"],
      },
    ],
  }),
  "own/a ring.toml":
    ball("#204060", `title = "${markup}"\ndescription = "${markup}"`) + `name = "${markup}"\n`,
  "own/mine.toml": `title = "${markup}"
scene = "a ring.toml"
[[page]]
title = "${markup}"
text = "**${markup}** and \`${markup}\`\\n\\n    ${markup}"
try = "${markup}"
panes = [{ label = "${markup}" }, { figure = "hierarchy" }]
controls = ["material.own.emission"]
question = { ask = "${markup}?", choices = ["No ${markup}", "Yes"], answer = "Yes", why = "Because.", hint = "Look again." }
[[page]]
title = "Numbers"
question = { ask = "cos 60°?", answer = 0.5, why = "A half." }
`,
  "course.html": htmlPage(
    '<script type="module" src="scanlight.js"></script><scanlight-view scene="ring"></scanlight-view>',
  ),
};

browserTest(
  "a lecturer's own lesson is fetched when it is opened, and checks answers",
  async ({ page, url, fetched }) => {
    await page.goto(url);
    await page.locator(".contents a").first().waitFor();
    assert.deepEqual(
      fetched.filter((name) => /^own|glsl|fonts|code/.test(name)),
      [],
    );
    await page.locator(".contents a").first().click();
    await showsColor(page, [0x20, 0x40, 0x60]);
    await page.getByLabel("emission, as text").fill("#ff8000");
    await page.keyboard.press("Enter");
    await showsColor(page, [255, 128, 0]);

    await page.getByRole("button", { name: /^No </ }).click();
    await page.getByText("Not quite. Look again.").waitFor();
    await page.getByRole("button", { name: "Yes" }).click();
    await page.getByText("Right. Because.").waitFor();
    await page.getByRole("button", { name: "Next" }).click();
    await page.getByLabel("Your answer").fill("1/2");
    await page.keyboard.press("Enter");
    await page.getByText("Right. A half.").waitFor();
    await showsColor(page, [0x20, 0x40, 0x60]);

    await page.goBack();
    await page.getByText("Right. Because.").waitFor();
    await showsColor(page, [255, 128, 0]);

    await page.goto(`${url}course.html`);
    await showsColor(page, [0x20, 0x40, 0x60]);
  },
  { files: own },
);

browserTest(
  "markup in a site, a scene, a lesson or a link stays text",
  async ({ page, url }) => {
    const staysText = async (selector) => {
      await page.locator(selector, { hasText: markup }).first().waitFor({ state: "attached" });
      assert.equal(await page.locator("img[src=x], b").count(), 0);
    };
    await page.goto(`${url}#lesson=mine`);
    for (const selector of [
      "h1",
      "#scenes",
      ".contents",
      ".trail",
      ".reading h2",
      ".reading strong",
      ".reading code",
      ".formula",
      ".choices",
      ".label",
      "footer",
    ])
      await staysText(selector);
    await page.goto(`${url}#scene=ring`);
    await staysText(".about");
    await settled(page);
    await page.locator(".surface").click();
    await staysText("#panel-Inspect");
    await staysText("#panel-Scene");
    await page.goto(`${url}#scene=ring&shading=${encodeURIComponent(markup)}`);
    await staysText(".problem");
    await page.goto(
      `${url}#scene=ring&view=${encodeURIComponent(JSON.stringify({ panes: [{}, { label: markup }] }))}`,
    );
    await staysText(".label");
  },
  { files: own },
);
