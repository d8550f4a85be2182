import { mkdirSync, symlinkSync } from "node:fs";
import path from "node:path";
import { makeSite, PROJECT, run } from "../support/site.js";

const ELEVENTY = path.join(PROJECT, "node_modules/@11ty/eleventy/cmd.cjs");

export const LAYOUT =
  '<!doctype html><title>{{ title }}</title><body class="own"><article>{{ content | safe }}</article>';

export const page = (matter, body = "Text") => `---\n${matter}\n---\n${body}\n`;

/** An `eleventy.config.js` whose function has `body`, with its configuration object as `c`. */
export function config(body = "", { imports = "", settings = "{}" } = {}) {
  return {
    "eleventy.config.js": `${imports}\nexport const config = ${settings};\nexport default function (c) {\n${body}\n}\n`,
  };
}

/** A site that has Stemma, Eleventy and the official plugins installed. `site.eleventy()` runs Eleventy's own command. */
export function installedSite(...groups) {
  const site = makeSite(Object.assign({ "package.json": '{"type": "module"}' }, ...groups));
  mkdirSync(site.path("node_modules"));
  symlinkSync(PROJECT, site.path("node_modules/stemma-docs"), "junction");
  symlinkSync(path.join(PROJECT, "node_modules/@11ty"), site.path("node_modules/@11ty"), "junction");
  site.eleventy = (...args) => run(process.execPath, [ELEVENTY, "--quiet", ...args], { cwd: site.root });
  site.command = [ELEVENTY];
  return site;
}
