// Compiles the package into dist/, unless that is up to date.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, copyFileSync, existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { digestOfSources } from "./sources-digest.js";

// npm asks for this before every script, and twice in an install from git.
const MADE_FROM = "dist/made-from.txt";
const sources = digestOfSources();
if (existsSync(MADE_FROM) && readFileSync(MADE_FROM, "utf8") === sources) process.exit(0);

const { resolve } = createRequire(import.meta.url);
const typescript = path.dirname(resolve("typescript/package.json"));

rmSync("dist", { recursive: true, force: true });
const { status } = spawnSync(process.execPath, [path.join(typescript, "bin/tsc")], { stdio: "inherit" });
if (status !== 0) process.exit(1);
chmodSync("dist/cli/main.js", 0o755);
copyFileSync(resolve("shiki/onig.wasm"), "dist/onig.wasm");
await import("./bundle-command.js");
await import("./bundle-theme.js");
await import("./write-symbols.js");
await import("./write-schemas.js");
await import("./write-reference.js");
await import("./bundle-libraries.js");

// The cache is keyed by this stamp, so that two commits with one version number never share results.
const stamp = createHash("sha1");
const compiled = readdirSync("dist", { recursive: true }).filter((file) => /\.(c?js|css|gz|wasm)$/.test(file));
for (const file of compiled.sort()) stamp.update(readFileSync(path.join("dist", file)));
writeFileSync("dist/stamp.txt", stamp.digest("hex"));
// The command works without it, so a failure here only costs time.
spawnSync(process.execPath, ["scripts/write-code-cache.js"], { stdio: "ignore" });
writeFileSync(MADE_FROM, sources);
