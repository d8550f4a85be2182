import path from "node:path/posix";
import { parseFrontMatter } from "../data/front-matter.ts";
import type { Templating } from "../data/templating.ts";
import type { Data } from "../data/yaml.ts";
import { attempt, error, type Place, warning } from "../diagnostics/diagnostic.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import { THEME, THEME_FOLDERS } from "../files/folders.ts";
import { openLinks } from "../markup/html/finish.ts";
import { expandShorthands } from "../markup/html/shorthands.ts";
import type { Trace } from "../markup/liquid/trace.ts";
import { placeOfKey } from "../plan/source-text.ts";
import { type Body, glossaryFor } from "./body.ts";
import { fillLinks } from "./fill-links.ts";
import { withLazyImages } from "./images.ts";
import { lastUpdatedOf } from "./last-updated.ts";
import type { Renderer } from "./renderer.ts";
import { UrlResolver } from "./resolve-url.ts";

const DEFAULT_LAYOUT = "default";

/** The layout's file. One that does not exist is a warning, so that a site from another theme still builds. */
function findLayout({ reader }: Body, name: string, place: () => Place, themed: boolean): string | undefined {
  const spellings = (one: string): string[] => [`${one}.html`, `${one}.liquid`, one];
  const { layouts } = reader.files.folders;
  const found = attempt(
    () => reader.findInSiteOrTheme("layouts", ...spellings(name)) ?? "",
    reader.report,
    name.includes("..") ? place() : undefined,
  );
  if (found !== "" && (themed || !found?.startsWith(THEME))) return found;
  const known = [...reader.files.list(layouts), ...reader.files.list(THEME_FOLDERS.layouts)].map(
    (file) => path.parse(file).name,
  );
  const hint = didYouMean(name, known) ?? `Create ${layouts}${name}.html, or remove the key.`;
  if (!themed) {
    reader.report(error("unknown-layout", `There is no layout named ${name}`, place(), hint));
    return undefined;
  }
  reader.report(warning("unknown-layout", `There is no layout named ${name}, so the default is used`, place(), hint));
  return reader.findInSiteOrTheme("layouts", ...spellings(DEFAULT_LAYOUT));
}

/** The same, where a reader has listed the layouts. A missing one leaves the page as it is. */
function listedLayout({ reader }: Body, name: string, place: () => Place, templating: Templating): string | undefined {
  const { layouts, otherLayouts } = templating;
  const file = Object.hasOwn(layouts, name) ? layouts[name] : otherLayouts;
  if (file) return file;
  const hint =
    didYouMean(name, Object.keys(layouts)) ?? `Create ${reader.files.folders.layouts}${name}.html, or remove the key.`;
  reader.report(warning("unknown-layout", `There is no layout named ${name}, so the page has none`, place(), hint));
  return undefined;
}

function placeOfLayoutKey({ reader }: Body, file: string): Place {
  return placeOfKey(reader.files, [file], "layout") ?? { file, line: 1 };
}

export interface LayoutOptions {
  trace?: Trace;
  /** Eleventy is at work, so the layouts in its languages are rendered. Otherwise they are only noted as read. */
  throughEleventy?: boolean;
  /** The site's image plugin gives the images their sizes. */
  leavesImages?: boolean;
}

/** What the theme adds to a page's content. Twins and exports for review do without it. */
function dressed({ site, theme, imageSizes }: Renderer, body: Body, leavesImages?: boolean): string {
  const { page, html, links, images } = body;
  if (!site.themed || site.templating?.ownLook || page.markup === "text") return html;
  const translated = theme.wordingOfText(page).translateTitles(html);
  return leavesImages
    ? translated
    : withLazyImages(translated, links, (file) => images.add(file) && imageSizes.of(file));
}

function isNone(name: unknown): boolean {
  return name == null || name === false || /^(none|null|false|)$/.test(String(name));
}

/** Wraps a page's content in its layout, and that in the layout's own, as Jekyll and Eleventy do. */
export async function layOut(
  renderer: Renderer,
  body: Body,
  { trace, throughEleventy, leavesImages }: LayoutOptions = {},
): Promise<string> {
  const { page, reader, liquid } = body;
  const { themed, templating } = renderer.site;
  const { asker } = liquid;
  const given = asker?.entry ? page.data : liquid.scope;
  let name = "layout" in given || !themed || asker?.entry ? given.layout : DEFAULT_LAYOUT;
  if (page.markup === "text" && !page.byEleventy && !asker?.entry) return body.html;
  let [html, from] = [dressed(renderer, body, leavesImages), page.source];
  const updated = lastUpdatedOf(renderer.dates, page, reader.asked);
  const variables = {
    ...(asker ? {} : { page: { ...liquid.scope.page, title: body.title }, title: body.title }),
    stemma: templating?.ownLook ? undefined : await renderer.theme.contextOf(body, updated),
  };
  if (asker) asker.isLaidOut = true;
  const used: string[] = [];
  const readBefore = reader.asked.size;
  let layout: Data = {};
  while (!isNone(name)) {
    const ofEleventy = renderer.findLayout && (await renderer.findLayout(String(name)));
    const place = (): Place => placeOfLayoutKey(body, from);
    const file =
      ofEleventy?.file ??
      (templating
        ? listedLayout(body, String(name), place, templating)
        : findLayout(body, String(name), place, themed));
    if (!file) break;
    if (used.includes(file)) {
      const message = `These layouts wrap each other in a cycle: ${[...used, file].join(" → ")}`;
      reader.report(error("include-cycle", message, placeOfLayoutKey(body, from), "Remove one of these layout keys."));
      break;
    }
    used.push(file);
    reader.asked.add(file);
    const own: Data | undefined =
      ofEleventy?.frontMatter ??
      attempt(
        () => parseFrontMatter(reader.read(file), file, reader.report).value,
        reader.report,
        reader.gate?.refusalOf(file) && placeOfLayoutKey(body, from),
      );
    if (!own) break;
    layout = { ...own, ...layout };
    if (!ofEleventy) html = await liquid.file(file, "html", { trace }, { ...variables, layout, content: html });
    else if (throughEleventy)
      html = await ofEleventy.render({ ...layout, ...liquid.scope, ...variables, content: html });
    [name, from] = [own.layout, file];
  }
  const read = [...reader.asked].slice(readBefore);
  for (const file of read) for (const slip of renderer.edition.slipsIn(file)) reader.report(slip);
  if (used.length > 0 && page.markup !== "text" && templating?.ownLook) html = await expandShorthands(html, templating);
  return themed ? resolveLayoutLinks(renderer, body, html, read) : html;
}

/** The theme writes its links in their final form. A site's own layout may not. */
async function resolveLayoutLinks(renderer: Renderer, body: Body, html: string, read: string[]): Promise<string> {
  const { page, reader, liquid } = body;
  const { layouts, includes } = reader.files.folders;
  const isOwn = (file: string): boolean =>
    [layouts, includes].some((folder) => file.startsWith(folder)) && reader.files.fingerprint(file) !== "";
  const { site, index, plan } = renderer;
  if (!((site.baseUrl && !site.templating) || plan.hidden.length > 0) || !read.some(isOwn)) return html;
  const resolver = new UrlResolver(site, index, page, reader, { laidOut: true });
  const filled = await fillLinks(await openLinks(html), resolver, glossaryFor(renderer, body.volume, liquid));
  for (const { written, diagnostic } of filled.problems) {
    const file = [...reader.asked].filter(isOwn).find((one) => reader.files.read(one).includes(written)) ?? page.source;
    reader.report({
      ...diagnostic,
      file,
      line:
        reader.files
          .read(file)
          .split("\n")
          .findIndex((line) => line.includes(written)) + 1 || 1,
    });
  }
  body.links.push(...filled.links.filter(({ media, hidden }) => media ?? hidden));
  return filled.html;
}
