import path from "node:path/posix";
import { parseFrontMatter } from "../data/front-matter.ts";
import type { Data } from "../data/yaml.ts";
import { attempt, error, type Place, warning } from "../diagnostics/diagnostic.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import { THEME, THEME_FOLDERS } from "../files/folders.ts";
import { openLinks } from "../markup/html/finish.ts";
import type { Trace } from "../markup/liquid/trace.ts";
import { placeOfKey } from "../plan/source-text.ts";
import { type Body, glossaryFor } from "./body.ts";
import { fillLinks } from "./fill-links.ts";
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

function placeOfLayoutKey({ reader }: Body, file: string): Place {
  return placeOfKey(reader.files, [file], "layout") ?? { file, line: 1 };
}

export interface LayoutOptions {
  trace?: Trace;
  /** Eleventy is at work, so the layouts in its languages are rendered. Otherwise they are only noted as read. */
  throughEleventy?: boolean;
}

function isNone(name: unknown): boolean {
  return name == null || name === false || /^(none|null|false|)$/.test(String(name));
}

/** Wraps a page's content in its layout, and that in the layout's own, as Jekyll and Eleventy do. */
export async function layOut(
  renderer: Renderer,
  body: Body,
  { trace, throughEleventy }: LayoutOptions = {},
): Promise<string> {
  const { page, reader, liquid } = body;
  const { themed } = renderer.site;
  let name = "layout" in liquid.scope || !themed ? liquid.scope.layout : DEFAULT_LAYOUT;
  if (page.markup === "text" && !page.byEleventy) return body.html;
  let [html, from] = [body.html, page.source];
  const variables = {
    page: { ...liquid.scope.page, title: body.title },
    title: body.title,
    stemma: await renderer.theme.contextOf(body),
  };
  const used: string[] = [];
  const readBefore = reader.asked.size;
  let layout: Data = {};
  while (!isNone(name)) {
    const ofEleventy = renderer.findLayout && (await renderer.findLayout(String(name)));
    const file = ofEleventy?.file ?? findLayout(body, String(name), () => placeOfLayoutKey(body, from), themed);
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
  return themed ? resolveLayoutLinks(renderer, body, html, read) : html;
}

/** The theme writes its links in their final form. A site's own layout may not. */
async function resolveLayoutLinks(renderer: Renderer, body: Body, html: string, read: string[]): Promise<string> {
  const { page, reader, liquid } = body;
  const { layouts, includes } = reader.files.folders;
  const isOwn = (file: string): boolean =>
    [layouts, includes].some((folder) => file.startsWith(folder)) && reader.files.fingerprint(file) !== "";
  const { site, index, plan } = renderer;
  if (!(site.baseUrl || plan.hidden.length > 0) || !read.some(isOwn)) return html;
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
