import { splitFrontMatter } from "../../data/front-matter.ts";
import type { Templating } from "../../data/templating.ts";
import { attempt, type Report, warning } from "../../diagnostics/diagnostic.ts";
import type { SiteFiles } from "../../files/files.ts";
import { THEME_FOLDERS } from "../../files/folders.ts";
import type { Config } from "./config.ts";
import type { Plugins } from "./plugins.ts";

/** What the stand-in layout calls the one around it. */
const FRAME = "stemma-frame";
const INCLUDE = /\{%-?\s*include(?:_cached)?\s+([\w./-]+)(?=[\s%])/g;
const COMMENT = /\{%-?\s*comment\b.*?endcomment\s*-?%\}/gs;

/** The site's own layouts. Where it has a theme that Stemma cannot read, Stemma's stands in for the rest. */
export function readLayouts(
  { folders }: Config,
  { theme }: Plugins,
  files: SiteFiles,
  report: Report,
): Pick<Templating, "layouts" | "otherLayouts" | "ownLook"> {
  const nameOf = (file: string): string => file.slice(folders.layouts_dir.length).replace(/\.[^./]+$/, "");
  const own = new Map(files.list(folders.layouts_dir, report).map((file) => [nameOf(file), file]));
  if (!theme && own.size > 0) return { layouts: Object.fromEntries(own), ownLook: true };

  const textOf = (file: string): string | undefined =>
    attempt(
      () => files.read(file).replace(COMMENT, ""),
      () => {},
    );
  /** The first include or layout that a file needs and the site lacks. */
  const lackOf = (file: string, seen: Set<string>): string | undefined => {
    const text = seen.has(file) ? "" : textOf(file);
    if (text === undefined) return file;
    seen.add(file);
    const [, parent] = /^layout:\s*["']?(?!null|none)([\w./-]+)/m.exec(splitFrontMatter(text).yaml ?? "") ?? [];
    const needed = [...text.matchAll(INCLUDE)].map(([, name]) => folders.includes_dir + name);
    if (parent) needed.push(own.get(parent) ?? `${folders.layouts_dir}${parent}.html`);
    return needed.map((one) => lackOf(one, seen)).find(Boolean);
  };
  const wholePages = [...own].filter(([, file]) => /<(html|body)\b/i.test(textOf(file) ?? ""));
  for (const [name, file] of wholePages) {
    const lack = lackOf(file, new Set());
    if (!lack) continue;
    own.delete(name);
    const message = `This layout needs ${lack}, which only the site's theme has, so Stemma's layout is used`;
    report(
      warning("missing-plugin", message, { file, line: 1 }, "Copy the theme's layouts and includes into the site."),
    );
  }
  const frame = wholePages.find(([name]) => own.has(name) && /^(default|base)$/.test(name))?.[1];
  if (theme && !frame) {
    const message = `Stemma cannot read the theme ${theme.name}, so its own theme stands in`;
    const hint = "To keep the look, copy the theme's layouts, includes and styles into the site, and remove this key.";
    report(warning("missing-plugin", message, theme.place, hint));
  } else if (theme) {
    const message = `Stemma cannot read the theme ${theme.name}, so the site has only its own layouts and styles`;
    report(warning("missing-plugin", message, theme.place, "Copy what it needs of the theme, and remove this key."));
  }
  return {
    layouts: { ...Object.fromEntries(own), [FRAME]: frame ?? `${THEME_FOLDERS.layouts}default.html` },
    otherLayouts: `${THEME_FOLDERS.layouts}stand-in.html`,
    ownLook: frame !== undefined,
  };
}
