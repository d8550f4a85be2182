import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { decodePath, encodePath, isExternal, splitUrl } from "../data/urls.ts";
import type { Data } from "../data/yaml.ts";
import { statOf, toPosix } from "../files/paths.ts";
import { mapSrcset } from "../markup/html/link-slots.ts";
import type { Renderer } from "../render/renderer.ts";
import { addsBaseUrl, withoutBaseUrl } from "./base-url.ts";
import type { EleventyConfig, HtmlNode, HtmlTree } from "./config.ts";

const SKIP = "eleventy:ignore";
/** The image plugin runs at -1, and the base plugin after all of these. */
const [BEFORE_PLUGIN, AFTER_PLUGIN] = [0, -1.5];

function* imagesIn(
  tree: HtmlTree = [],
  inArticle = false,
): Generator<[attributes: NonNullable<HtmlNode["attrs"]>, inArticle: boolean]> {
  for (const node of tree) {
    if (Array.isArray(node)) yield* imagesIn(node, inArticle);
    else if (typeof node === "object" && node) {
      if (node.attrs && (node.tag === "img" || node.tag === "source")) yield [node.attrs, inArticle];
      yield* imagesIn(node.content, inArticle || node.tag === "article");
    }
  }
}

/**
 * The image plugin looks for an image in the input folder, by its URL. Stemma's pages name where it is
 * published instead, so for the time of that plugin each image gets the path of its file.
 */
export class Images {
  /** The files that the plugin wrote, by their names in the output. */
  readonly made = new Set<string>();
  /** The file behind each URL that a page's media is published at. */
  readonly media = new Map<string, string>();
  /** The pages that Stemma rendered, and whether the theme laid them out. */
  readonly pages = new Map<string, { themed: boolean }>();
  readonly #config: EleventyConfig;
  readonly #renderer: Renderer;
  readonly #published = new Map<string, string>();
  readonly #seen = new Set<string>();
  #fromGit?: string;

  constructor(config: EleventyConfig, renderer: Renderer) {
    [this.#config, this.#renderer] = [config, renderer];
  }

  pointAtFiles(tree: HtmlTree, page: Data): void {
    const { site, index } = this.#renderer;
    const own = this.pages.get(String(page.url));
    const hasArticle =
      [...imagesIn(tree)].some(([, inArticle]) => inArticle) || JSON.stringify(tree).includes('"stemma-main"');
    for (const [attributes, inArticle] of imagesIn(tree)) {
      const { src = "" } = attributes;
      this.#seen.add(src);
      mapSrcset(attributes.srcset ?? "", (url) => String(this.#seen.add(url)));
      // The theme sizes and swaps its logo and icons itself.
      if (own?.themed && hasArticle && !inArticle && src) attributes[SKIP] = "";
      const url = decodePath(splitUrl(withoutBaseUrl(src, site, index))[0]);
      const file = SKIP in attributes ? undefined : (this.media.get(url) ?? (own && index.staticFileAt(url)));
      const real = file && this.#realPathOf(file);
      if (!real) continue;
      attributes.src = `/${encodePath(toPosix(path.relative(this.#config.directories.input, real)))}`;
      this.#published.set(attributes.src, src);
    }
  }

  pointAtOutput(tree: HtmlTree, page: Data): void {
    const { site } = this.#renderer;
    const needsBase = this.pages.has(String(page.url)) && !addsBaseUrl(this.#config, site);
    const publish = (url: string): string => {
      const kept = this.#published.get(url) ?? (this.#seen.has(url) || isExternal(url) ? url : undefined);
      if (kept !== undefined || !url.startsWith("/")) return kept ?? url;
      this.made.add(decodePath(splitUrl(url)[0]).slice(1));
      return needsBase && !url.startsWith(`${site.baseUrl}/`) ? site.baseUrl + url : url;
    };
    for (const [attributes] of imagesIn(tree)) {
      delete attributes[SKIP];
      if (attributes.src) attributes.src = publish(attributes.src);
      if (attributes.srcset) attributes.srcset = mapSrcset(attributes.srcset, publish);
    }
  }

  close(): void {
    if (this.#fromGit) rmSync(this.#fromGit, { recursive: true, force: true });
  }

  #realPathOf(file: string): string | undefined {
    const { files } = this.#renderer;
    if (!files.isFromGit(file)) return files.locate(file);
    this.#fromGit ??= mkdtempSync(path.join(tmpdir(), "stemma-images-"));
    const copy = path.join(this.#fromGit, files.fingerprint(file) + path.extname(file));
    if (!statOf(copy)) writeFileSync(copy, files.readBytes(file));
    return copy;
  }
}

export function hasImagePlugin({ javascript }: EleventyConfig): boolean {
  return Object.keys(javascript.functions).some((name) => name.includes("eleventyImageTransform"));
}

/** Runs the current build's `Images` before and after the official image plugin, if the site has that. */
export function surroundImagePlugin(config: EleventyConfig, current: () => Images | undefined): void {
  if (!hasImagePlugin(config)) return;
  const add = (step: "pointAtFiles" | "pointAtOutput", priority: number): void =>
    config.htmlTransformer.addPosthtmlPlugin(
      "html",
      ({ page }) =>
        (tree) =>
          void current()?.[step](tree, page),
      { priority },
    );
  add("pointAtFiles", BEFORE_PLUGIN);
  add("pointAtOutput", AFTER_PLUGIN);
}
