import { directionOf, labelIn, tagOf, writtenDay } from "../../data/languages.ts";
import { themeSettingsOf } from "../../data/settings/theme.ts";
import type { Site } from "../../data/site.ts";
import type { Data } from "../../data/yaml.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import { FileReader } from "../../files/file-reader.ts";
import type { SiteFiles } from "../../files/files.ts";
import type { Attributes } from "../../markup/asciidoc/attributes.ts";
import { ADMONITIONS } from "../../markup/blocks.ts";
import { escapeHtml } from "../../markup/html/escape.ts";
import type { PlanIndex } from "../../plan/plan-index.ts";
import { loadAssets } from "./assets.ts";
import { assetTags } from "./head.ts";
import { hrefOf, hrefOfWritten } from "./links.ts";
import { escapeWords, readWords, type Words } from "./words.ts";

const USUAL_TITLE = /(<p class="admonition-title">|<summary>(?=Details<))([A-Z][a-z]+)(?=<\/(?:p|summary)>)/g;
const CAPTIONS = [...ADMONITIONS.filter((kind) => kind !== "danger"), "figure", "table", "example", "appendix"];

/** The parts of the theme that depend on the language alone. Its texts are HTML already. */
export class Wording {
  readonly tag: string;
  readonly direction: "ltr" | "rtl";
  readonly words: Words;
  readonly assetTags: string;
  readonly diagramTag: string;
  readonly brand: Data;
  /** What the words and the assets were read from, and what was wrong there. */
  readonly #asked: string[];
  readonly #problems: Diagnostic[] = [];
  readonly #days = new Map<string, string>();

  constructor(site: Site, files: SiteFiles, index: PlanIndex, language: string) {
    const reader = new FileReader(files, (diagnostic) => this.#problems.push(diagnostic));
    const words = readWords(site, reader, language);
    const assets = loadAssets(site, reader, words);
    const { logo, logo_dark: dark, footer } = themeSettingsOf(site.settings);
    const { title } = site.settings;
    [this.tag, this.direction] = [escapeHtml(tagOf(language)), directionOf(language)];
    this.#asked = [...reader.asked];
    this.words = escapeWords(words);
    this.assetTags = assetTags(site, index, assets);
    this.diagramTag = `\n<script defer src="${hrefOf(site, assets.mermaid.url)}"></script>`;
    this.brand = {
      title: title ? escapeHtml(labelIn(site, language, title)) : this.words.site_title,
      url: hrefOf(site, index.plan.languages?.includes(language, 1) ? `/${language}/` : "/"),
      logo: logo && hrefOfWritten(site, logo),
      logo_dark: dark && hrefOfWritten(site, dark),
      footer: footer && escapeHtml(labelIn(site, language, footer)),
    };
  }

  /** Makes a page depend on the files that all this came from. */
  useIn(reader: FileReader): this {
    for (const file of this.#asked) reader.asked.add(file);
    for (const problem of this.#problems) reader.report(problem);
    return this;
  }

  /** A day as a machine and as a reader read it. It is the day in UTC, so that every machine builds the same. */
  dayOf(seconds: number): { iso: string; text: string } {
    const date = new Date(seconds * 1000);
    const iso = date.toISOString().slice(0, 10);
    if (!this.#days.has(iso)) this.#days.set(iso, escapeHtml(writtenDay(date, this.tag)));
    return { iso, text: this.#days.get(iso) as string };
  }

  /** Conversion knows no language, so an admonition without a title of its own has an English one until here. */
  translateTitles(html: string): string {
    return html.replace(USUAL_TITLE, (_, tag, title) => tag + (this.words[`title_${title.toLowerCase()}`] ?? title));
  }

  /** The words that Asciidoctor adds to a page, which the page may still set itself. */
  get captions(): Attributes {
    const captions = CAPTIONS.map((name) => [`${name}-caption`, `${this.words[`title_${name}`]}@`]);
    return { ...Object.fromEntries(captions), "toc-title": `${this.words.contents}@`, lang: `${this.tag}@` };
  }
}
