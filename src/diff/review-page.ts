import { escapeHtml } from "../markup/html/escape.ts";
import { countChanges } from "./print.ts";
import type { DiffPage, DiffPassage, ReleaseDiff } from "./release-diff.ts";

const STYLE = `
:root { color-scheme: light dark; --text: #1c2128; --soft: #57606a; --page: #fff; --band: #f4f6f8; --rule: #d5dae0;
  --link: #0b57c2; --removed: #ffdcd9; --added: #c9f2d3; }
@media (prefers-color-scheme: dark) { :root { --text: #e4e8ed; --soft: #a0aab5; --page: #14171c; --band: #1e232a;
  --rule: #363e48; --link: #82b4ff; --removed: #67282a; --added: #1d5130; } }
body { margin: 0 auto; padding: 2rem 1.25rem 4rem; max-width: 84rem; font: 16px/1.55 system-ui, sans-serif;
  color: var(--text); background: var(--page); overflow-wrap: anywhere; }
h1 { margin: 0; font-size: 1.75rem; line-height: 1.25; }
h2 { margin: 2.25rem 0 0.5rem; font-size: 1.25rem; }
h3 { margin: 2.5rem 0 0; font-size: 1.1rem; }
p { margin: 0.15rem 0 0.6rem; color: var(--soft); }
a { color: var(--link); }
ul { margin: 0; padding-left: 1.25rem; }
code { font: 0.85em ui-monospace, monospace; color: var(--soft); }
table { width: 100%; table-layout: fixed; border-collapse: collapse; font-size: 0.93rem; }
th, td { padding: 0.45rem 0.75rem; border: 1px solid var(--rule); text-align: left; vertical-align: top; }
thead th { position: sticky; top: 0; background: var(--band); }
tbody th { padding-block: 0.25rem; color: var(--soft); font-size: 0.85rem; }
td { white-space: pre-wrap; }
del, ins { border-radius: 2px; text-decoration: none; }
del { background: var(--removed); }
ins { background: var(--added); }
`;

function side({ parts }: DiffPassage, own: "removed" | "added"): string {
  const tag = own === "removed" ? "del" : "ins";
  const html = parts.map(({ kind, text }) => {
    if (kind !== own) return kind === "same" ? escapeHtml(text) : "";
    return escapeHtml(text).replace(/^( ?)([\s\S]+)/, `$1<${tag}>$2</${tag}>`);
  });
  return `<td>${html.join("")}</td>`;
}

function changedPage(
  { url, title, source, passages }: ReleaseDiff["changed"][number],
  id: string,
  diff: ReleaseDiff,
): string {
  const rows = passages.map((passage, at) => {
    const { section } = passage;
    const isNew = section && section !== (passages[at - 1]?.section ?? title);
    const heading = isNew ? `<tr><th colspan="2">${escapeHtml(section)}</th></tr>\n` : "";
    return `${heading}<tr>${side(passage, "removed")}${side(passage, "added")}</tr>`;
  });
  return `<h3 id="${id}">${escapeHtml(title)}</h3>
<p><code>${escapeHtml(url)}</code> from <code>${escapeHtml(source)}</code></p>
<table>
<thead><tr><th scope="col">${escapeHtml(diff.from)}</th><th scope="col">${escapeHtml(diff.to)}</th></tr></thead>
<tbody>
${rows.join("\n")}
</tbody>
</table>`;
}

function list(name: string, items: string[]): string[] {
  return items.length > 0 ? [`<h2>${name}</h2>`, "<ul>", ...items.map((item) => `<li>${item}</li>`), "</ul>"] : [];
}

/** One self-contained page, with the two releases side by side. */
export function reviewPage(diff: ReleaseDiff): string {
  const title = escapeHtml(`${diff.product}: ${diff.from} to ${diff.to}`);
  const entry = ({ title, url }: DiffPage): string => `${escapeHtml(title)} <code>${escapeHtml(url)}</code>`;
  const idOf = (at: number): string => `page-${at + 1}`;
  const body = [
    ...list("Added", diff.added.map(entry)),
    ...list("Removed", diff.removed.map(entry)),
    ...list(
      "Moved",
      diff.moved.map((page) => entry({ ...page, url: `${page.from} → ${page.url}` })),
    ),
    ...list(
      "Changed",
      diff.changed.map(
        ({ title, url }, at) => `<a href="#${idOf(at)}">${escapeHtml(title)}</a> <code>${escapeHtml(url)}</code>`,
      ),
    ),
    ...diff.changed.map((page, at) => changedPage(page, idOf(at), diff)),
  ];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title}</title>
<style>${STYLE}</style>
</head>
<body>
<main>
<h1>${title}</h1>
<p>Pages: ${countChanges(diff)}</p>
${body.join("\n")}
</main>
</body>
</html>
`;
}
