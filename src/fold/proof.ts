// What a page gives its readers, by the same stages as a build, so that two sites can be compared.

import { groupBy } from "../data/group-by.ts";
import { isData } from "../data/yaml.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { compareText } from "../diagnostics/group.ts";
import { digest } from "../files/digest.ts";
import { escapeHtml } from "../markup/html/escape.ts";
import { type HiddenPage, lineageOf, type Page, type Plan, pathInVolume, volumeOf } from "../plan/plan.ts";
import { type Body, renderBody } from "../render/body.ts";
import { Conversions } from "../render/conversions.ts";
import type { Renderer } from "../render/renderer.ts";

export type OnProgress = (step: string, done?: number, total?: number) => void;

export interface Reading {
  page: Page | HiddenPage;
  /** Equal for two pages that every audience reads alike. */
  digest: string;
  /** The files that it takes text or media from, or links to. */
  files: Set<string>;
  errors: Diagnostic[];
}

export interface ReadOptions {
  step: string;
  onProgress?: OnProgress;
}

/** These say how a source is written, and not what its page is. */
const OF_THE_SOURCE = /^(overrides|edit_url|liquid|render_with_liquid|(minimum|maximum)_version)$/;
const BLANK_LINES = /(<(pre|textarea)\b[\s\S]*?<\/\2>)|\n\s*\n/g;

/** Every page, published or not, without the copies under `/latest/`. */
export function pagesOf(plan: Plan): Reading["page"][] {
  return [...plan.pages, ...plan.hidden].filter((page) => !page.builtIn && !volumeOf(plan, page).alias);
}

/** A file counts by its content, whatever its name, and a link that leads nowhere is as broken as another. */
function contentOf({ html, links, reader }: Body): string {
  let content = html.replace(BLANK_LINES, (_, kept) => kept ?? "\n").trim();
  for (const { written, href, page, hidden, staticFile, media } of links) {
    const isBroken = !page && !hidden && !staticFile && /^[^:?#]+\.(md|adoc)\b/.test(written);
    const meaning = media ? reader.files.contentDigest(media.file) : isBroken ? "nowhere" : undefined;
    if (meaning) content = content.replaceAll(`"${escapeHtml(href)}"`, `"${meaning}"`);
  }
  return content;
}

const sortKeys = (_: string, value: unknown): unknown =>
  isData(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => compareText(a, b))) : value;

async function readPage(
  renderer: Renderer,
  page: Reading["page"],
  conversions?: Conversions,
): Promise<Omit<Reading, "digest"> & { text: string }> {
  const restrictedTo = "reason" in page ? page.restrictedTo : undefined;
  const data = Object.fromEntries(Object.entries(page.data).filter(([key]) => !OF_THE_SOURCE.test(key)));
  // An audience that changes nothing leaves no mark, so its passages may come and go in other releases.
  const parts = new Set([JSON.stringify(["reason" in page && page.reason, restrictedTo, data], sortKeys)]);
  const [files, errors] = [new Set<string>(), [] as Diagnostic[]];
  const audiences = new Set([...volumeOf(renderer.plan, page).audiences, ...(restrictedTo ?? [])]);
  // Each audience that the page has passages for joins the others in turn.
  for (let added: string | undefined = ""; added !== undefined; ) {
    const body = await renderBody(renderer, page, { conversions, audiences: [...audiences] });
    parts.add(body.title).add(contentOf(body));
    for (const file of body.reader.asked) if (renderer.files.fingerprint(file)) files.add(file);
    for (const { staticFile } of body.links) if (staticFile) files.add(staticFile);
    errors.push(...body.diagnostics.filter(({ severity }) => severity === "error"));
    added = body.absentAudiences.sort().find((audience) => !audiences.has(audience));
    if (added) audiences.add(added);
  }
  return { page, files, errors, text: [...parts].join("\n") };
}

/** The readings of some pages, by URL. */
export async function readPages(
  renderer: Renderer,
  pages: Reading["page"][],
  { step, onProgress }: ReadOptions,
): Promise<Map<string, Reading>> {
  const readings = new Map<string, Reading>();
  // The releases of a page mostly convert alike. A conversion of AsciiDoc belongs to one file, or to its copies.
  const byPlace = groupBy(pages, (page) =>
    page.markup === "asciidoc" ? lineageOf(page) : pathInVolume(page.url, volumeOf(renderer.plan, page)),
  );
  for (const alike of byPlace.values()) {
    const conversions = new Conversions([], { highlight: false });
    for (const page of alike) {
      const { text, ...reading } = await readPage(renderer, page, conversions);
      readings.set(page.url, { ...reading, digest: digest(text) });
    }
    onProgress?.(step, readings.size, pages.length);
  }
  return readings;
}

/** The readings that `renderer`'s site does not give again. */
export async function changedReadings(
  expected: readonly Reading[],
  renderer: Renderer,
  options: ReadOptions,
): Promise<Reading[]> {
  const urls = new Set(expected.map(({ page }) => page.url));
  const found = await readPages(
    renderer,
    pagesOf(renderer.plan).filter(({ url }) => urls.has(url)),
    options,
  );
  return expected.filter(({ page, digest: wanted, errors }) => {
    const reading = found.get(page.url);
    return reading?.digest !== wanted || reading.errors.length > errors.length;
  });
}

/** Says where a page of one site first differs in another. */
export async function differenceOf({ page }: Reading, before: Renderer, after: Renderer): Promise<string> {
  const twin = pagesOf(after.plan).find(({ url }) => url === page.url);
  if (!twin) return "it would be gone";
  const plain = (): Conversions => new Conversions([], { highlight: false });
  const [was, now] = [await readPage(before, page, plain()), await readPage(after, twin, plain())];
  if (was.text === now.text) return now.errors.at(-1)?.message ?? "it differs from one build to the next";
  let at = 0;
  while (was.text[at] === now.text[at]) at++;
  const around = ({ text }: typeof was): string => text.slice(Math.max(0, at - 30), at + 50).replace(/\s+/g, " ");
  return `“${around(was)}” would become “${around(now)}”`;
}
