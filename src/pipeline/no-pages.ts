import { error, hasErrors } from "../diagnostics/diagnostic.ts";
import { markupOf } from "../markup/markup.ts";
import type { Project } from "./project.ts";

/** The folder outside the site's own that holds the most Markdown and AsciiDoc. */
function likeliestFolder({ site, files }: Project): string | undefined {
  const counts = new Map<string, number>();
  for (const file of files.list(".").filter((one) => ["markdown", "asciidoc"].includes(markupOf(one)))) {
    const folder = /^[^_/][^/]*\//.exec(file)?.[0];
    if (folder && folder !== site.folders.content) counts.set(folder, (counts.get(folder) ?? 0) + 1);
  }
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0].slice(0, -1);
}

/** A site of nothing but the theme's own pages is never what was meant. */
export function refuseEmptySite(project: Project): void {
  const { site, files, plan, diagnostics, report } = project;
  const hasPage =
    plan.pages.some(({ builtIn }) => !builtIn) || plan.staticFiles.some(({ url }) => /\.html?$/i.test(url));
  if (hasPage || plan.hidden.length > 0 || hasErrors(diagnostics)) return;
  const { content, nav, sources } = site.folders;
  const message = `There is no page in ${content || "the site folder"}, and no nav file in ${nav} makes one from ${sources}`;
  const elsewhere = likeliestFolder(project);
  const hint = elsewhere
    ? `If the pages are in ${elsewhere}/, write \`stemma: { folders: { content: ${elsewhere} } }\` in ${site.settingsFile}.`
    : `Write ${content}index.md, or pass --site.`;
  report(
    error(
      "no-pages",
      message,
      files.exists(site.settingsFile) ? { file: site.settingsFile, line: 1 } : undefined,
      hint,
    ),
  );
}
