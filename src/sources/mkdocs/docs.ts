import path from "node:path/posix";
import gitignore from "ignore";
import { parseFrontMatter } from "../../data/front-matter.ts";
import { switchOf } from "../../data/switch.ts";
import { folderUrl } from "../../data/urls.ts";
import type { Data, Parsed } from "../../data/yaml.ts";
import { attempt, type Report, warning } from "../../diagnostics/diagnostic.ts";
import type { SiteFiles } from "../../files/files.ts";
import { metaOf } from "../../markup/markdown/python/meta.ts";
import { type Config, textOf } from "./config.ts";

/** A file of the docs folder. `name` is its path from there, which is how the configuration knows it. */
export interface Doc {
  file: string;
  name: string;
  url: string;
  isPage: boolean;
}

/** To MkDocs these are only data. Here they would move, hide or lay out the page. */
const ONLY_DATA =
  /^(permalink|layout|published|draft|alias|redirect_(from|to)|pagination|overrides|toc|edit_url|eleventy\w+)$/;

export const isIndex = (name: string): boolean => /(^|\/)(index|README)\.\w+$/.test(name);

/** Whether a key's patterns, which are those of a `.gitignore`, name a file. */
export function matcherOf(config: Config, key: string, ...always: string[]): (name: string) => boolean {
  const patterns = gitignore({ ignorecase: false, allowRelativePaths: true })
    .add(always)
    .add(textOf(config.value[key]) ?? "");
  return (name) => patterns.ignores(name);
}

export function urlOfDoc(config: Config, name: string): string {
  const stem = name.normalize("NFC").replace(/\.\w+$/, "");
  if (isIndex(name)) return folderUrl(path.dirname(stem));
  return switchOf(config.value.use_directory_urls) === false ? `/${stem}.html` : folderUrl(stem);
}

/** Of two files with one address, the later is kept. Only an `index.md` holds its place against a later file. */
function withoutRivals(docs: Doc[], report: Report): Doc[] {
  const byUrl = new Map<string, Doc>();
  for (const doc of docs) {
    const place = doc.url.replace(/\/index\.html$/, "/");
    const rival = byUrl.get(place);
    const holds = rival && /(^|\/)index\.\w+$/.test(rival.name) && !isIndex(doc.name);
    const [kept, lost] = holds ? [rival, doc] : [doc, rival];
    byUrl.set(place, kept);
    if (!lost) continue;
    const message = `This file is left out, since ${kept.file} has its address`;
    const hint = "Rename it, or list it under exclude_docs.";
    report(warning("duplicate-url", message, { file: lost.file, line: 1 }, hint));
  }
  return [...byUrl.values()];
}

/** The files that are published. A preview has the drafts too. */
export function listDocs(config: Config, folder: string, drafts: boolean, files: SiteFiles, report: Report): Doc[] {
  const [isExcluded, isDraft] = [
    matcherOf(config, "exclude_docs", ".*", "/templates/"),
    matcherOf(config, "draft_docs"),
  ];
  // The door lists no dot files, so those that a pattern takes back are looked for by name.
  const dotFiles = [...(textOf(config.value.exclude_docs) ?? "").matchAll(/^!\/?((?:[\w-]+\/)*\.[\w./-]+)/gm)]
    .map(([, name = ""]) => path.join(folder, name))
    .flatMap((file) => (files.fingerprint(file) ? file : files.list(file)));
  const docs = [...new Set([...files.list(folder, report), ...dotFiles])]
    .map((file) => ({ file, name: file.slice(folder.length).normalize("NFC") }))
    .filter(({ name }) => !isExcluded(name) && (drafts || !isDraft(name)))
    .map(({ file, name }): Doc => {
      const isPage = /\.(md|markdown)$/.test(name);
      return { file, name, isPage, url: isPage ? urlOfDoc(config, name) : `/${name}` };
    });
  for (const { file } of docs.filter(({ name }) => /\.(mdown|mkdn?)$/.test(name))) {
    const message = "This file is copied as it is, though MkDocs makes a page of it";
    report(warning("ignored-config", message, { file, line: 1 }, "Give it the extension .md."));
  }
  return withoutRivals(docs, report);
}

const ignore = (): void => {};

/** A page's data. Gives nothing where it cannot be read, and the page then fails as any would. */
export function frontMatterOf(file: string, files: SiteFiles, report: Report): Parsed<Data> | undefined {
  const text = attempt(() => files.read(file), ignore);
  if (text === undefined) return undefined;
  const { data, fault } = metaOf(text, file);
  if (fault) report({ ...fault, severity: "warning", message: `The front matter is not read: ${fault.message}` });
  const parsed = data
    ? { value: data, placeOf: () => ({ file, line: 1 }) }
    : attempt(() => parseFrontMatter(text, file, report), ignore);
  if (!parsed) return undefined;
  const written: Data = parsed.value;
  const value = Object.fromEntries(Object.entries(written).filter(([key]) => !ONLY_DATA.test(key)));
  if ([written.hide].flat().includes("toc")) value.toc = false;
  if (switchOf(Object(written.search).exclude)) value.search_exclude = true;
  // Material has a template that only sends the reader on.
  if (written.template === "redirect.html") value.redirect_to = written.location;
  return { value, placeOf: parsed.placeOf };
}
