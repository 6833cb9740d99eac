// Writes the site, but for the WebAssembly, into the folder that is named: node build.mjs ../../build/web
import { cp, readFile, readdir, writeFile } from "node:fs/promises";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const here = path.dirname(fileURLToPath(import.meta.url));
const outdir = path.resolve(process.argv[2] ?? path.join(here, "../../build/web"));
const shared = {
  absWorkingDir: here,
  outdir,
  bundle: true,
  minify: true,
  format: "esm",
  target: "es2022",
  metafile: true,
};

await build({
  ...shared,
  entryPoints: { scanlight: "src/embed/scanlight.ts", worker: "src/worker/main.ts" },
  loader: { ".css": "text" },
});
const { metafile } = await build({
  ...shared,
  entryPoints: [
    { in: "src/page/main.ts", out: "page" },
    { in: "src/page/page.css", out: "page" },
  ],
  splitting: true,
  chunkNames: "[name]",
});
await cp(path.join(here, "static"), outdir, { recursive: true });

// The packages that went into the editor ask that their notices go with them.
const packages = new Set(
  Object.keys(metafile.inputs).flatMap((file) => /^node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []),
);
const notices = [];
for (const folder of [...packages].sort()) {
  const name = (await readdir(path.join(here, folder))).find((file) => /^licen[cs]e/i.test(file));
  notices.push(
    `${folder.replace("node_modules/", "")}\n\n${await readFile(path.join(here, folder, name), "utf8")}`,
  );
}
await writeFile(path.join(outdir, "code-licences.txt"), notices.join("\n\n"));
