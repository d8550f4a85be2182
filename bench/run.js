// Measures start-up, scaling and `serve` on copies of a site: npm run bench -- SITE [SOURCE_TO_EDIT]
import { spawnSync } from "node:child_process";
import { chmodSync, cpSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { plan } from "../dist/index.js";
import { multiplyReleases, multiplySources } from "./scale.js";
import { measureServe } from "./serve.js";

const here = (file) => fileURLToPath(new URL(file, import.meta.url));
const PAGES_ONLY = ["--no-search", "--no-check"];
const [original, sourceToEdit] = process.argv.slice(2);
if (!original) {
  console.error(
    "Name a site whose nav files each have a product and a release: npm run bench -- SITE [SOURCE_TO_EDIT]",
  );
  process.exit(2);
}

const scratch = mkdtempSync(path.join(tmpdir(), "stemma-bench-"));
const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

function stemma(...args) {
  const start = performance.now();
  const command = ["--require", here("report-memory.cjs"), here("../dist/cli/main.js"), ...args];
  const { stderr } = spawnSync(process.execPath, command, { encoding: "utf8", maxBuffer: 2 ** 30 });
  const pages = /^Built ([\d,]+) page/m.exec(stderr)?.[1];
  if (args[0] === "build" && !pages) throw new Error(`The build failed:\n${stderr.slice(0, 2000)}`);
  return {
    seconds: (performance.now() - start) / 1000,
    megabytes: Math.round(/^peak (\d+)/m.exec(stderr)[1] / 1024),
    pages,
  };
}

function coldBuild(site, flags) {
  for (const folder of ["_site", ".cache"]) rmSync(path.join(site, folder), { recursive: true, force: true });
  return stemma("build", "--site", site, ...flags);
}

function copyOfSite() {
  const site = path.join(scratch, "site");
  rmSync(site, { recursive: true, force: true });
  cpSync(original, site, { recursive: true });
  for (const name of ["", ...readdirSync(site, { recursive: true })]) chmodSync(path.join(site, name), 0o755);
  return site;
}

function print(name, { seconds, megabytes, pages }, base) {
  const ratio = base ? `, ${(seconds / base.seconds).toFixed(1)} times the site as it is` : "";
  console.log(`${name}: ${pages} pages, ${seconds.toFixed(1)} s, ${megabytes} MB${ratio}`);
}

try {
  console.log(`Node ${process.version}, ${availableParallelism()} cores`);
  const five = (measure) => median(Array.from({ length: 5 }, () => measure().seconds)).toFixed(2);
  const small = path.join(scratch, "small");
  mkdirSync(path.join(small, "content"), { recursive: true });
  writeFileSync(path.join(small, "content/index.md"), "# Home\n\nOne page.\n");
  console.log(`--version: ${five(() => stemma("--version"))} s`);
  console.log(`One page, with search and the link check: ${five(() => coldBuild(small, []))} s`);

  const site = copyOfSite();
  const base = [1, 2, 3].map(() => coldBuild(site, PAGES_ONLY)).sort((a, b) => a.seconds - b.seconds)[1];
  print("Cold, pages only", base);
  print("Cold, with search and the link check", coldBuild(site, []));
  const source = sourceToEdit ?? (await plan({ site })).pages.at(-1).source;
  for (const [edit, times] of Object.entries(await measureServe(site, source))) {
    console.log(
      `serve, from saving a ${edit} to the browser: median ${times.median.toFixed(2)} s, slowest ${times.slowest.toFixed(2)} s`,
    );
  }

  for (const [name, multiply] of Object.entries({ releases: multiplyReleases, sources: multiplySources })) {
    multiply(copyOfSite(), 10);
    print(`Ten times the ${name}`, coldBuild(site, PAGES_ONLY), base);
  }
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
