import { statSync } from "node:fs";
import path from "node:path";
import { decodePath, splitUrl } from "../data/urls.ts";
import { UsageError } from "../diagnostics/diagnostic.ts";
import { didYouMean } from "../diagnostics/suggest.ts";
import { outerFolders } from "../files/folders.ts";
import { nameInSite } from "../files/named-file.ts";
import { type HiddenPage, type Page, pathInVolume, volumeOf } from "../plan/plan.ts";
import type { Renderer } from "../render/renderer.ts";

/** What a user asked about. */
export type Subject =
  { kind: "file"; name: string; note?: string } | { kind: "url"; name: string; note?: string; page?: Page };

function whyHidden({ reason, restrictedTo, data }: HiddenPage): string {
  if (reason === "audience")
    return `is restricted to ${restrictedTo.join(", ")}. Add --audience ${restrictedTo[0]} to see it`;
  if (reason === "draft") return "is a draft, so a build leaves it out";
  const bounds = ["minimum_version", "maximum_version"].filter((key) => data[key] != null);
  return `is left out of this release by ${bounds.map((key) => `${key}: ${data[key]}`).join(" and ")}`;
}

/** The paths that a typed URL may mean: with or without its origin, base URL and first slash. */
function pathsOf(typed: string, baseUrl: string): string[] {
  const [written] = splitUrl(typed.trim().replace(/^https?:\/\/[^/]*/i, ""));
  const whole = path.posix.normalize(`/${decodePath(written)}`);
  const base = decodePath(baseUrl);
  return base && `${whole}/`.startsWith(`${base}/`) ? [whole.slice(base.length) || "/", whole] : [whole];
}

function subjectAt({ index }: Renderer, url: string): Subject | undefined {
  const page = index.pageAt(url);
  if (page) return { kind: "url", name: page.url, page };
  const target = index.redirectAt(url);
  if (target) return { kind: "url", name: url, note: `${url} redirects to ${target}.`, page: index.pageAt(target) };
  const copied = index.staticFileAt(url);
  if (copied) return { kind: "file", name: copied.normalize("NFC"), note: `${url} is a copy of ${copied}.` };
  const hidden = index.hiddenAt(url);
  return hidden && { kind: "url", name: hidden.url, note: `${hidden.url} ${whyHidden(hidden)}.` };
}

/** Where a release lacks a page, the other releases that have it. */
function releasesWith({ plan, index }: Renderer, url: string): string | undefined {
  const own = plan.volumes.findLast(({ base, release, chooser }) => release && !chooser && url.startsWith(base));
  if (!own) return undefined;
  const others = plan.volumes.filter(({ product, alias, guide, base, language }) => {
    const page = index.pageAt(base + pathInVolume(url, own).slice(1));
    return (
      product === own.product &&
      language === own.language &&
      !alias &&
      guide?.name === own.guide?.name &&
      page &&
      volumeOf(plan, page).base === base
    );
  });
  const releases = others.map(({ release }) => release).reverse();
  return releases.length > 0
    ? `${own.product} has it in ${releases.join(", ")}, but not in ${own.release}.`
    : undefined;
}

/** Why a source makes no page. */
function noteOnSource({ plan }: Renderer, file: string): string | undefined {
  const hidden = plan.hidden.find(({ source }) => source.normalize("NFC") === file);
  return hidden && !plan.pages.some(({ source }) => source === hidden.source)
    ? `${hidden.url} ${whyHidden(hidden)}.`
    : undefined;
}

export function findSubject(renderer: Renderer, typed: string): Subject {
  const { site, files, plan } = renderer;
  const name = nameInSite(files, typed);
  const file =
    name && statSync(path.resolve(files.root, name), { throwIfNoEntry: false })?.isDirectory() ? undefined : name;
  const paths = pathsOf(typed, site.baseUrl);
  const atUrl = paths.map((url) => subjectAt(renderer, url)).find(Boolean);
  if (file && !(atUrl && typed.startsWith("/")))
    return { kind: "file", name: file, note: noteOnSource(renderer, file) };
  if (atUrl) return atUrl;
  const [url = "/"] = paths;
  const known = outerFolders(files.folders).flatMap((folder) => files.list(folder));
  const hint =
    releasesWith(renderer, url) ??
    didYouMean(typed, known, 4) ??
    didYouMean(
      url,
      plan.pages.map((page) => page.url),
    ) ??
    "`stemma plan` lists the pages.";
  throw new UsageError(`There is no page or file ${typed}. ${hint}`);
}
