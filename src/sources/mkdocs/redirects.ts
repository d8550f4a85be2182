import path from "node:path/posix";
import type { NamedEntry } from "../../data/markdown-extensions.ts";
import { isExternal, splitUrl } from "../../data/urls.ts";
import { type Report, warning } from "../../diagnostics/diagnostic.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import type { CatalogRedirect } from "../catalog.ts";
import { type Config, mapOf } from "./config.ts";
import { type Doc, urlOfDoc } from "./docs.ts";

/** The `redirect_maps` of the redirects plugin, which names both ends by their files. */
export function readRedirects(config: Config, plugin: NamedEntry, docs: Doc[], report: Report): CatalogRedirect[] {
  const urls = new Map(docs.map(({ name, url }) => [name, url]));
  return Object.entries(mapOf(plugin.options.redirect_maps)).flatMap(([old, target]) => {
    const place = config.placeOf([...plugin.path, "redirect_maps", old]);
    const [from, written] = [urlOfDoc(config, old), String(target)];
    if (isExternal(written)) return { from, to: written, place };
    const [name, fragment] = splitUrl(written);
    const url = urls.get(path.join(".", name.normalize("NFC")));
    if (url) return { from, to: url + fragment, place };
    const hint = didYouMean(name, urls.keys()) ?? "Give its path from the docs folder.";
    report(warning("missing-source", `${old} does not redirect, since ${name} is not published`, place, hint));
    return [];
  });
}
