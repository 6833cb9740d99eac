// split.mjs BUILD: cuts BUILD/linked/engine.wasm in two, so that the first picture need not wait for all of it.
// late_files.js fetches the second half, engine-rest.wasm, when one of its functions is first called.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { copyFileSync, globSync, readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

// The object files of the second half: the target, and then the folder that the unit is made of.
const laterUnits = [
  /(scanlight_(off|off_shading|rays|map_reader|trace|stb|tinygltf)|deflate)\.dir/,
  /scanlight\.dir.*unity_(transport|common|path|photon|radiosity|textbook)_/,
  /scanlight_io\.dir.*unity_(_3mf|archive|codecs|common|download|fbx|formats|glsl|gltf|obj|off|ply|stl|xyz)_/,
  /scanlight_inspect\.dir(?!.*unity_(compare|diff|draw|figure)_)/,
];
const features = [
  "bulk-memory",
  "exception-handling",
  "mutable-globals",
  "nontrapping-float-to-int",
  "reference-types",
  "sign-ext",
  "simd",
];
const whole = "linked/engine.wasm";

/** @param {string} program @param {string[]} words */
const run = (program, ...words) => execFileSync(program, words, { encoding: "utf8", maxBuffer: Infinity });
/** @param {string[]} words */
const wasmSplit = (...words) =>
  run("wasm-split", whole, "--quiet", ...words, ...features.map((name) => `--enable-${name}`));
/** @param {string[]} files */
const functionsIn = (files) =>
  new Set(run("llvm-nm", "--quiet", "--defined-only", ...files).match(/(?<=^\w+ [TtW] )\S+/gm));

/** Those units also have a few helpers that everything uses. To find them, the first picture is drawn here. */
async function functionsOfFirstPicture() {
  wasmSplit("--instrument", "-o", "instrumented.wasm");
  const module = new WebAssembly.Module(readFileSync("instrumented.wasm"));
  const { default: createEngine } = await import(pathToFileURL("linked/engine.js").href);
  let instance;
  const engine = await createEngine({
    instantiateWasm: (imports, receive) => receive((instance = new WebAssembly.Instance(module, imports))),
  });
  engine.onPreview = () => {};
  const state = { inputs: ["default"] };
  for (const op of ["catalog", "render", "open", "look", "pump", "pump", "pump"]) {
    const request = JSON.stringify({ op, state, view: 1, size: [320, 180], density: 1 });
    const { error } = JSON.parse(
      engine.UTF8ToString(engine._scanlight_call(engine.stringToNewUTF8(request))),
    );
    if (error) throw new Error(`the engine refused ${request}: ${error}`);
  }
  const size = instance.exports.__write_profile(0, 0);
  const address = engine._malloc(size);
  instance.exports.__write_profile(address, size);
  writeFileSync("profile", engine.HEAPU8.subarray(address, address + size));
  return new Set(wasmSplit("--print-profile=profile").match(/(?<=^\+ )\S+/gm));
}

process.chdir(process.argv[2]);
const units = Object.groupBy(globSync("{CMakeFiles,scanlight,session}/**/*.o"), (unit) =>
  laterUnits.some((pattern) => pattern.test(unit)) ? "later" : "first",
);
const standardLibrary = globSync(`${run("em-config", "CACHE").trim()}/sysroot/lib/*/libc++*except.a`);
const later = functionsIn(units.later)
  .difference(functionsIn([...units.first, ...standardLibrary]))
  .difference(await functionsOfFirstPicture());
writeFileSync("later.txt", [...later].join("\n"));

// The halves know each other by this name, so those of two builds cannot be joined.
const buildName = createHash("sha256").update(readFileSync(whole)).digest("hex").slice(0, 8);
wasmSplit(
  "--split-funcs=@later.txt",
  "--export-prefix=%",
  `--import-namespace=${buildName}`,
  `--placeholder-namespace=${buildName}`,
  "--primary-output=out/engine.wasm",
  "--secondary-output=out/engine-rest.wasm",
);
copyFileSync("linked/engine.js", "out/engine.js");
