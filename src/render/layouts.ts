import path from "node:path/posix";
import { parseFrontMatter } from "../data/front-matter.ts";
import type { Data } from "../data/yaml.ts";
import { attempt, error, type Place, warning } from "../diagnostics/diagnostic.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import { THEME_FOLDERS } from "../files/folders.ts";
import { openLinks } from "../markup/html/finish.ts";
import type { Trace } from "../markup/liquid/trace.ts";
import { type Body, glossaryFor } from "./body.ts";
import { fillLinks } from "./fill-links.ts";
import type { Renderer } from "./renderer.ts";
import { UrlResolver } from "./resolve-url.ts";

const DEFAULT_LAYOUT = "default";

/** The layout's file. One that does not exist is a warning, so that a site from another theme still builds. */
function findLayout({ reader }: Body, name: string, place: () => Place): string | undefined {
  const spellings = (one: string): string[] => [`${one}.html`, `${one}.liquid`, one];
  const { layouts } = reader.files.folders;
  const found = attempt(
    () => reader.findInSiteOrTheme("layouts", ...spellings(name)) ?? "",
    reader.report,
    name.includes("..") ? place() : undefined,
  );
  if (found !== "") return found;
  const known = [...reader.files.list(layouts), ...reader.files.list(THEME_FOLDERS.layouts)].map(
    (file) => path.parse(file).name,
  );
  const hint = didYouMean(name, known) ?? `Create ${layouts}${name}.html, or remove the key.`;
  reader.report(warning("unknown-layout", `There is no layout named ${name}, so the default is used`, place(), hint));
  return reader.findInSiteOrTheme("layouts", ...spellings(DEFAULT_LAYOUT));
}

function placeOfLayoutKey({ reader }: Body, file: string): Place {
  const lines = reader.files.read(file).split("\n");
  return { file, line: lines.findIndex((line) => /^(:page-)?layout\s*:/.test(line)) + 1 || 1 };
}

/** Wraps a page's content in its layout, and that in the layout's own, as Jekyll does. */
export async function layOut(renderer: Renderer, body: Body, trace?: Trace): Promise<string> {
  const { page, reader, liquid } = body;
  if (page.markup === "text") return body.html;
  let [html, from] = [body.html, page.source];
  let name = "layout" in liquid.scope ? liquid.scope.layout : DEFAULT_LAYOUT;
  const variables = {
    page: { ...liquid.scope.page, title: body.title },
    title: body.title,
    stemma: await renderer.theme.contextOf(body),
  };
  const used: string[] = [];
  const readBefore = reader.asked.size;
  let layout: Data = {};
  while (name != null && name !== false && !/^(none|null|false)$/.test(String(name))) {
    const file = findLayout(body, String(name), () => placeOfLayoutKey(body, from));
    if (!file) break;
    if (used.includes(file)) {
      const message = `These layouts wrap each other in a cycle: ${[...used, file].join(" → ")}`;
      reader.report(error("include-cycle", message, placeOfLayoutKey(body, from), "Remove one of these layout keys."));
      break;
    }
    used.push(file);
    const own = attempt(() => parseFrontMatter(reader.read(file), file, reader.report).value, reader.report);
    if (!own) break;
    layout = { ...own, ...layout };
    html = await liquid.file(file, "html", { trace }, { ...variables, layout, content: html });
    [name, from] = [own.layout, file];
  }

  // The theme writes its links in their final form. A site's own layout may not.
  const { layouts, includes } = reader.files.folders;
  const isOwn = (file: string): boolean =>
    [layouts, includes].some((folder) => file.startsWith(folder)) && reader.files.fingerprint(file) !== "";
  const { site, index, plan } = renderer;
  if (!(site.baseUrl || plan.hidden.length > 0) || ![...reader.asked].slice(readBefore).some(isOwn)) return html;
  const resolver = new UrlResolver(site, index, page, reader, { laidOut: true });
  const filled = await fillLinks(await openLinks(html), resolver, glossaryFor(renderer, body.volume, liquid));
  for (const { written, diagnostic } of filled.problems) {
    const file = [...reader.asked].filter(isOwn).find((one) => reader.files.read(one).includes(written)) ?? from;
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
