// Builds dist/index.html, which holds the whole playground: its style, its script and ll1 itself.
//
// With --dev, ll1 is not optimised. That builds several times sooner, and gives a larger, slower page.

import { execSync, spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { gzipSync } from "node:zlib";

const TARGET = "wasm32-unknown-unknown";

const { dev } = parseArgs({ options: { dev: { type: "boolean" } } }).values;
process.chdir(dirname(fileURLToPath(import.meta.url)));
const read = (path) => readFileSync(path, "utf8");

function compileLl1() {
  const profile = dev ? [] : ["--release"];
  const { status, error } = spawnSync("cargo", ["build", "--target", TARGET, ...profile], {
    stdio: "inherit",
  });
  if (error) throw error;
  // Cargo has said what is wrong.
  if (status !== 0) process.exit(1);
  const folder = join(process.env.CARGO_TARGET_DIR ?? "target", TARGET, dev ? "debug" : "release");
  return readFileSync(join(folder, "ll1_playground.wasm"));
}

// The licences of the bundled packages ask that every copy carry them.
function licences({ inputs }) {
  const folders = Object.keys(inputs).map((path) => path.match(/.*node_modules\/(@[^/]+\/)?[^/]+/)?.[0]);
  const texts = [...new Set(folders)].filter(Boolean).map((folder) => read(join(folder, "LICENSE")));
  return [...new Set(texts)].join("\n").replaceAll("--", "- -");
}

if (!existsSync("node_modules")) execSync("npm ci", { stdio: "inherit" });
const { build } = await import("esbuild");
const bundle = (entry, more) =>
  build({ entryPoints: [entry], bundle: true, minify: true, write: false, ...more });

const [style, worker] = await Promise.all(["web/style.css", "web/worker.js"].map((it) => bundle(it)));
const main = await bundle("web/main.js", {
  format: "esm",
  metafile: true,
  define: { WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text) },
  loader: Object.fromEntries([".txt", ".ll1", ".g4", ".y", ".abnf", ".ebnf"].map((it) => [it, "text"])),
});
const script = main.outputFiles[0].text;
const parts = {
  script,
  hash: createHash("sha256").update(script).digest("base64"),
  style: style.outputFiles[0].text,
  module: gzipSync(compileLl1(), { level: dev ? 1 : 9 }).toString("base64"),
  licences: licences(main.metafile),
};
const page = read("web/index.html").replace(/\{\{(\w+)\}\}/g, (_, name) => parts[name]);
mkdirSync("dist", { recursive: true });
writeFileSync("dist/index.html", page);
console.log(`Wrote ${resolve("dist/index.html")}, ${(page.length / 1e6).toFixed(1)} MB`);
