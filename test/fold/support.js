import { existsSync } from "node:fs";
import { fold } from "stemma-docs";
import { expect } from "vitest";
import { listFiles, makeSite } from "../support/site.js";

export const BARE_LAYOUT = { "_layouts/default.html": "<article>{{ content }}</article>" };
export const SOURCES = "content/_src/kiln/";

/** Enough shared text that the copies of a page count as one page. */
export const SHARED =
  "The kiln heats slowly and evenly.\n\nKeep its door shut while it fires.\n\nLet it cool overnight.\n";

/** One file in the copies of 1.0, 2.0 and so on. `null` is a release that lacks it. */
export function inCopies(name, ...contents) {
  return Object.fromEntries(
    contents.flatMap((content, at) => (content === null ? [] : [[`old/${at + 1}.0/${name}`, content]])),
  );
}

const releasesIn = (files) =>
  [...new Set(Object.keys(files).flatMap((file) => /^old\/([^/]+)\//.exec(file)?.[1] ?? []))].sort();

export function foldKiln(site, releases, options) {
  const copies = Object.fromEntries(releases.map((release) => [release, `old/${release}`]));
  return fold({ site: site.root, product: "kiln", copies, ...options });
}

/** The product's files by name. */
export function sourcesOf(site) {
  const names = existsSync(site.path(SOURCES)) ? listFiles(site.path(SOURCES)) : [];
  return Object.fromEntries(names.map((name) => [name, site.read(SOURCES + name)]));
}

/** A site into which the copies among these files are folded. */
export async function folded(files, releases = releasesIn(files)) {
  const site = makeSite({ ...BARE_LAYOUT, ...files });
  const result = await foldKiln(site, releases);
  expect(result.diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  return { site, result, sources: sourcesOf(site) };
}

/** Each built page of the product by its URL, without redirects, `/latest/` and the blank lines between blocks. */
export async function articlesOf(site) {
  const { diagnostics } = await site.build();
  expect(diagnostics.filter(({ severity }) => severity === "error")).toEqual([]);
  const urls = listFiles(site.output).flatMap(
    (file) => /^kiln\/(?!latest)[^/]+\/(.*\/)?(?=index\.html$)/.exec(file)?.[0] ?? [],
  );
  const tidy = (html) => html.replace(/(<pre\b.*?<\/pre>)|\n\s*\n/gs, (_, code) => code ?? "\n").trim();
  return Object.fromEntries(
    urls.flatMap((url) =>
      site.page(`/${url}`).includes("<article") ? [[`/${url}`, tidy(site.article(`/${url}`))]] : [],
    ),
  );
}

/** Compares the site with one that publishes the copies themselves as ordinary pages, without Liquid. */
export async function expectCopiesBack(site, files) {
  const pages = Object.entries(files).flatMap(([file, content]) =>
    file.startsWith("old/") ? [[file.replace("old/", "content/kiln/").replace("/_index.", "/index."), content]] : [],
  );
  const plain = makeSite({ ...BARE_LAYOUT, "content/content.json": '{"liquid": false}', ...Object.fromEntries(pages) });
  const expected = await articlesOf(plain);
  expect(Object.keys(expected)).not.toEqual([]);
  expect(await articlesOf(site)).toEqual(expected);
}
