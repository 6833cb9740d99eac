#!/usr/bin/env node
// tools/bench/web.mjs [SCENE...]: times frames of build/web's engine under Node.js, which has Chromium's V8, against
// build/scanlight on one thread and four lanes. A SCENE is a bundled one's name, or a file. Exits with 1 past the limit.
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const root = fileURLToPath(new URL("../../", import.meta.url));
const program = process.env.SCANLIGHT ?? path.join(root, "build/scanlight");
const site = process.env.SCANLIGHT_SITE ?? path.join(root, "build/web");
const [limit, size, frames, rounds] = [3, "960x540", 8, 3];
const usualScenes = ["default", "shading", "filtering", "bump", "shadows", "terrain", "shaders"];
const simd = process.arch === "x64" ? "sse4" : "neon";

const { default: createEngine } = await import(pathToFileURL(path.join(site, "engine.js")).href);
const engine = await createEngine();

/** @param {string[]} words */
const native = (...words) => JSON.parse(execFileSync(program, [...words, "--json"], { encoding: "utf8" }));

/** Copies the scene's files into the engine, and gives its name there. @param {string} scene */
function sendScene(scene) {
  if (!path.extname(scene)) return scene;
  for (const file of native("info", scene).files.map((name) => path.resolve(name))) {
    engine.FS.mkdirTree(path.dirname(file));
    engine.FS.writeFile(file, readFileSync(file));
  }
  return path.resolve(scene);
}

/** The quickest frame, since a busy machine only ever adds time. @param {string} input */
function webMs(input) {
  const state = { inputs: [input], set: [["size", size]] };
  const request = engine.stringToNewUTF8(JSON.stringify({ op: "render", state, frames }));
  const { value, error } = JSON.parse(engine.UTF8ToString(engine._scanlight_call(request)));
  engine._free(request);
  if (error) throw new Error(error);
  return Math.min(...value.ms);
}

/** @param {string} scene */
const nativeMs = (scene) =>
  native("bench", scene, "--size", size, "--threads", "1", "--simd", simd, "--frames", `${frames}`).min_ms;

/** @param {string[]} cells */
const columns = (...[name, ...rest]) =>
  console.log(name.padEnd(20) + rest.map((text) => text.padStart(10)).join(""));

columns(size, "wasm ms", `${simd} ms`, "ratio");
for (const scene of process.argv.length > 2 ? process.argv.slice(2) : usualScenes) {
  const input = sendScene(scene);
  let [web, own] = [Infinity, Infinity];
  for (let round = 0; round < rounds; ++round) {
    web = Math.min(web, webMs(input));
    own = Math.min(own, nativeMs(scene));
  }
  columns(path.parse(scene).name, ...[web, own, web / own].map((number) => number.toFixed(2)));
  if (web > limit * own) process.exitCode = 1;
}
