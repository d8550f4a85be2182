// What a page gives its readers, by the same stages as a build, so that two sites can be compared.

import { groupBy } from "../data/group-by.ts";
import { isData } from "../data/yaml.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { compareText } from "../diagnostics/group.ts";
import { digest } from "../files/digest.ts";
import { escapeHtml } from "../markup/html/escape.ts";
import { type HiddenPage, lineageOf, type Page, type Plan, volumeOf } from "../plan/plan.ts";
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
  /** The sources of the pages that it links to. */
  linked: Set<string>;
  errors: Diagnostic[];
}

/** These say how a source is written, and not what its page is. The title counts as it is shown. */
const OF_THE_SOURCE = /^(title|overrides|edit_url|liquid|render_with_liquid|(minimum|maximum)_version)$/;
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

const plainConversions = (): Conversions => new Conversions([], { highlight: false });

async function readPage(
  renderer: Renderer,
  page: Reading["page"],
  conversions = plainConversions(),
): Promise<Omit<Reading, "digest"> & { text: string }> {
  const restrictedTo = "reason" in page ? page.restrictedTo : undefined;
  const data = Object.fromEntries(Object.entries(page.data).filter(([key]) => !OF_THE_SOURCE.test(key)));
  // An audience that changes nothing leaves no mark, so its passages may come and go in other releases.
  const parts = new Set([JSON.stringify(["reason" in page && page.reason, restrictedTo, data], sortKeys)]);
  const [files, linked, errors] = [new Set<string>(), new Set<string>(), [] as Diagnostic[]];
  const audiences = new Set([...volumeOf(renderer.plan, page).audiences, ...(restrictedTo ?? [])]);
  // Each audience that the page has passages for joins the others in turn.
  for (let added: string | undefined = ""; added !== undefined; ) {
    const body = await renderBody(renderer, page, { conversions, audiences: [...audiences] });
    parts.add(body.title).add(contentOf(body));
    for (const file of body.reader.asked) if (renderer.files.fingerprint(file)) files.add(file);
    for (const { staticFile, page: shown, hidden } of body.links) {
      const target = shown ?? hidden;
      if (staticFile) files.add(staticFile);
      if (target) linked.add(target.source);
    }
    errors.push(...body.diagnostics.filter(({ severity }) => severity === "error"));
    added = body.absentAudiences.sort().find((audience) => !audiences.has(audience));
    if (added) audiences.add(added);
  }
  return { page, files, linked, errors, text: [...parts].join("\n") };
}

/** Reads the pages of a site, as it is and as it would be. Markdown that two readings share is converted once. */
export class Prover {
  readonly #onProgress: OnProgress | undefined;
  readonly #ofMarkdown = plainConversions();

  constructor(onProgress?: OnProgress) {
    this.#onProgress = onProgress;
  }

  /** The readings of some pages, by URL. */
  async read(renderer: Renderer, pages: Reading["page"][], step: string): Promise<Map<string, Reading>> {
    const readings = new Map<string, Reading>();
    // A conversion of AsciiDoc belongs to one file, or to its copies.
    for (const alike of groupBy(pages, lineageOf).values()) {
      const ofAsciidoc = plainConversions();
      for (const page of alike) {
        const conversions = page.markup === "asciidoc" ? ofAsciidoc : this.#ofMarkdown;
        const { text, ...reading } = await readPage(renderer, page, conversions);
        readings.set(page.url, { ...reading, digest: digest(text) });
      }
      this.#onProgress?.(step, readings.size, pages.length);
    }
    return readings;
  }

  /** The readings that `renderer`'s site does not give again. */
  async changed(expected: readonly Reading[], renderer: Renderer): Promise<Reading[]> {
    const urls = new Set(expected.map(({ page }) => page.url));
    const pages = pagesOf(renderer.plan).filter(({ url }) => urls.has(url));
    const found = await this.read(renderer, pages, "Proving pages");
    return expected.filter(({ page, digest: wanted, errors }) => {
      const reading = found.get(page.url);
      return reading?.digest !== wanted || reading.errors.length > errors.length;
    });
  }
}

/** Says where a page of one site first differs in another. */
export async function differenceOf({ page }: Reading, before: Renderer, after: Renderer): Promise<string> {
  const twin = pagesOf(after.plan).find(({ url }) => url === page.url);
  if (!twin) return "it would be gone";
  const [was, now] = [await readPage(before, page), await readPage(after, twin)];
  if (was.text === now.text) return now.errors.at(-1)?.message ?? "it differs from one build to the next";
  let at = 0;
  while (was.text[at] === now.text[at]) at++;
  const around = ({ text }: typeof was): string => text.slice(Math.max(0, at - 30), at + 50).replace(/\s+/g, " ");
  return `“${around(was)}” would become “${around(now)}”`;
}
