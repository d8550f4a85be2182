import { execFile } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "stemma-docs";

export const PROJECT = fileURLToPath(new URL("../../", import.meta.url));
export const COMMAND = path.join(PROJECT, "dist/cli/main.js");

const folders = [];

export function removeSites() {
  for (const folder of folders.splice(0)) rmSync(folder, { recursive: true, force: true });
}

/** Runs a program to its end. It resolves whatever the exit status is. */
export function run(program, args, options = {}) {
  return new Promise((resolve) => {
    const env = { ...process.env, NO_COLOR: "1", ...options.env };
    execFile(program, args, { maxBuffer: 2 ** 28, ...options, env }, (failure, stdout, stderr) =>
      resolve({ status: failure ? (failure.code ?? failure.signal) : 0, stdout, stderr }),
    );
  });
}

/** Every file under a folder, relative to it and sorted. */
export function listFiles(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => !entry.isDirectory())
    .map((entry) => path.relative(folder, path.join(entry.parentPath, entry.name)).replaceAll(path.sep, "/"))
    .sort();
}

/** A temporary site folder with these files, which is removed after the test file. */
export function makeSite(files = {}) {
  const root = realpathSync(mkdtempSync(path.join(tmpdir(), "stemma-test-")));
  folders.push(root);
  const site = {
    root,
    output: path.join(root, "_site"),
    path: (file) => path.join(root, file),
    /** Writes files. `null` removes one. */
    write(changes) {
      for (const [file, content] of Object.entries(changes)) {
        mkdirSync(path.dirname(site.path(file)), { recursive: true });
        if (content === null) rmSync(site.path(file), { recursive: true, force: true });
        else writeFileSync(site.path(file), content);
      }
      return site;
    },
    read: (file) => readFileSync(site.path(file), "utf8"),
    /** Builds through the exported function, without search and the link check unless asked. */
    build: (options) => build({ site: root, search: false, check: false, ...options }),
    /** Runs the command in the site folder. */
    stemma: (...args) => run(process.execPath, [COMMAND, ...args], { cwd: root }),
    has: (url) => existsSync(site.path(`_site${url.endsWith("/") ? `${url}index.html` : url}`)),
    page: (url) => site.read(`_site${url.endsWith("/") ? `${url}index.html` : url}`),
    article: (url) => /<article[^>]*>([\s\S]*)<\/article>/.exec(site.page(url))[1],
  };
  return site.write(files);
}

/** Diagnostics as `code file:line`, for comparing at a glance. */
export function placesOf(diagnostics) {
  return diagnostics.map(({ code, file, line }) => `${code} ${file}:${line}`);
}
