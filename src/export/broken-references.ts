import path from "node:path/posix";
import { decodePath, isExternal, splitUrl } from "../data/urls.ts";
import { warning } from "../diagnostics/diagnostic.ts";
import { PAGE_EXTENSION } from "../markup/markup.ts";
import type { Body } from "../render/body.ts";
import type { PageLink } from "../render/fill-links.ts";
import { placeOfText } from "./links.ts";

/** A file that is exported alone has no planned neighbours, so a source that exists is enough there. */
function namesNoSource({ page, reader }: Body, link: PageLink, isAlone: boolean): boolean {
  const [target] = splitUrl(link.written);
  if (link.page || link.hidden || link.staticFile || link.media || link.refusal) return false;
  if (isExternal(target) || !PAGE_EXTENSION.test(target) || /\.html?$/i.test(target)) return false;
  const folders = [page.source, ...reader.asked].map(path.dirname);
  return !isAlone || !folders.some((folder) => reader.files.fingerprint(path.join(folder, decodePath(target))));
}

/** No link check follows an export, so it names the references to pages and ids that it finds nowhere. */
export function reportBrokenReferences(bodies: readonly Body[], isAlone: boolean): void {
  const htmlOf = new Map(bodies.map(({ page, html }) => [page, html]));
  for (const body of bodies) {
    for (const link of body.links) {
      const { written, page } = link;
      const id = decodePath(/#(.+)/.exec(written)?.[1] ?? "");
      const html = id && page && htmlOf.get(page);
      const lacksId = html && !html.includes(`"${id}"`) && !html.includes(`'${id}'`) && id !== "top";
      if (!lacksId && !namesNoSource(body, link, isAlone)) continue;
      const origin = body.converted.asciidoc?.origins.find(({ url }) => url === written);
      const place = origin ?? placeOfText(body, decodePath(written)) ?? { file: body.page.source, line: 1 };
      body.reader.report(
        lacksId
          ? warning("broken-anchor", `${page?.source} has no id ${id}`, place, "Mend the link, or add the id.")
          : warning("broken-link", `${splitUrl(written)[0]} is not a page`, place, "Mend the link, or add the page."),
      );
    }
  }
}
