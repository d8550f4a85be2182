import path from "node:path";
import { groupBy } from "../../data/group-by.ts";
import { compareReleases } from "../../data/release-order.ts";
import type { Site } from "../../data/site.ts";
import { folderUrl } from "../../data/urls.ts";
import { attempt, error, InputError, type Report, UsageError, warning } from "../../diagnostics/diagnostic.ts";
import { plural } from "../../diagnostics/print.ts";
import { SiteFiles } from "../../files/files.ts";
import { isInside, statOf } from "../../files/paths.ts";
import { realPathOf } from "../../files/real-path.ts";
import { markupOf, stemOf } from "../../markup/markup.ts";
import { refuseBadRelease } from "../../scaffold/new-release.ts";
import { DESCRIPTOR } from "../../sources/antora/layout.ts";
import { Mounter } from "../../sources/mounts/mounter.ts";
import type { CopyFile } from "./copy.ts";
import { withYamlFrontMatter } from "./toml-front-matter.ts";

/** Each release with its copy: a folder, or `git:REF:FOLDER`. */
export type WrittenCopies = Record<string, string>;

const OTHER_PAGES = /\.(mdx|rst|html?|ipynb|njk)$/i;

export const isText = (file: string): boolean =>
  /^(markdown|asciidoc)$/.test(markupOf(file)) && !/\.liquid$/i.test(file);

function refuseOverlap({ root, folders }: Site, product: string, release: string, folder: string): void {
  if ([folders.sources, folders.nav].some((own) => isInside(folder, path.join(root, own))))
    throw new UsageError(`The copy of ${release} holds the site's own folders. Pass --site with a folder outside it.`);
  if (isInside(path.join(root, folders.content, product, release), folder))
    throw new UsageError(
      `The copy of ${release} has the URLs that the folded pages need. Move it out of ${folders.content} first.`,
    );
}

/** The door's name for a copy's folder. */
function mount(
  site: Site,
  files: SiteFiles,
  product: string,
  release: string,
  written: string,
  report: Report,
): string {
  const [, ref, inRef = ""] = /^git:([^:]+)(?::(.*))?$/.exec(written) ?? [];
  const folder = [site.root, "."]
    .map((start) => path.resolve(start, written))
    .find((one) => statOf(one)?.isDirectory());
  if (!ref && !(written && folder))
    throw new UsageError(`The copy of ${release} is ${written || "empty"}, which is not a folder.`);
  if (!ref && folder) refuseOverlap(site, product, release, realPathOf(folder));
  const from = ref ? { ref, path: inRef } : { repository: folder, path: "" };
  const mounter = new Mounter({ ...site, mounts: [] }, files, report);
  try {
    return mounter.mount({ ...from, placeOf: () => ({ file: "" }) }, "");
  } catch (thrown) {
    if (!(thrown instanceof InputError)) throw thrown;
    const { code, message, hint } = thrown.diagnostic;
    const own =
      code === "missing-ref" ? hint : "Write a folder, or git:REF:FOLDER with a folder of the site's repository.";
    throw new InputError(error(code, `The copy of ${release} cannot be read. ${message}`, undefined, own));
  }
}

/** As in a site's own folder, a name that starts with `_` makes no page. Hugo's `_index` is the exception. */
function placeOf(name: string): Pick<CopyFile, "path" | "url"> {
  const tidy = isText(name) ? name.replace(/(?<=^|\/)_?index(?=\.\w+$)/i, "index") : name;
  const isPage = isText(tidy) && !`/${tidy}`.includes("/_");
  return isPage ? { path: tidy, url: folderUrl(stemOf(tidy).replace(/(^|\/)index$/, "")) } : { path: name };
}

function checkCopy(own: CopyFile[], release: string, folder: string, report: Report): void {
  const pages = own.filter(({ url }) => url);
  if (pages.length === 0) {
    const message = `The copy of ${release} has no Markdown or AsciiDoc page in ${folder}`;
    report(error("missing-source", message, undefined, "Name the folder that holds its pages."));
  }
  for (const [first, second] of groupBy(pages, ({ url = "" }) => url.toLowerCase()).values()) {
    if (!first || !second) continue;
    const message = `This file and ${first.shownAs} would be the same page`;
    report(error("duplicate-url", message, { file: second.shownAs, line: 1 }, "Rename one of them."));
  }
}

/** Names what the copies' own tool would publish, and the folded site will not. */
function reportForeignFiles(all: CopyFile[], report: Report): void {
  const descriptor = all.find(({ path: name }) => name === DESCRIPTOR);
  if (descriptor) {
    const message = "This copy is an Antora component, whose resource ids do not work in a plain folder";
    const hint = "List its versions in antora-playbook.yml, and run stemma fold with no arguments.";
    report(warning("not-folded", message, { file: descriptor.shownAs }, hint));
  }
  const others = all.filter(({ path: name }) => OTHER_PAGES.test(name) && !`/${name}`.includes("/_"));
  for (const [type, alike] of groupBy(others, ({ path: name }) => path.extname(name).toLowerCase())) {
    const message = `Files like this one are kept, but make no pages: ${plural(alike.length, `${type} file`)}`;
    const hint = "Only Markdown and AsciiDoc become pages. Convert or rename them first.";
    report(warning("not-folded", message, { file: alike[0]?.shownAs ?? "" }, hint));
  }
}

/** Every file of the copies, from the oldest release up. `home` is the folder that stands for them in their site. */
export function readCopies(
  site: Site,
  product: string,
  copies: WrittenCopies,
  home: string,
  report: Report,
): CopyFile[] {
  const releases = Object.keys(copies).sort(compareReleases);
  releases.forEach((release, at) => {
    refuseBadRelease(release);
    if (at > 0 && compareReleases(release, releases[at - 1] ?? "") === 0)
      throw new UsageError(`${releases[at - 1]} and ${release} are one release.`);
  });
  const files = new SiteFiles(site.root);
  const all = releases.flatMap((release) => {
    const folder = attempt(() => mount(site, files, product, release, copies[release] ?? "", report), report);
    if (folder === undefined) return [];
    const own = files.list(folder, report).flatMap((shownAs) => {
      const name = shownAs.slice(folder.length).normalize("NFC");
      const read = (): Buffer => {
        if (!isText(name)) return files.readBytes(shownAs);
        // Reading it as text reports an old encoding.
        files.read(shownAs, report);
        return withYamlFrontMatter(files.readBytes(shownAs), shownAs, report);
      };
      const bytes = attempt(read, report);
      return bytes ? { product, release, ...placeOf(name), file: `${home}${release}/${name}`, shownAs, bytes } : [];
    });
    checkCopy(own, release, folder, report);
    return own;
  });
  reportForeignFiles(all, report);
  return all;
}
