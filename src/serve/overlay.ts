import { openFiles, type Site } from "../data/site.ts";
import { blockers, type Diagnostic, formatPlace } from "../diagnostics/diagnostic.ts";
import { groupDiagnostics } from "../diagnostics/group.ts";
import { plural } from "../diagnostics/print.ts";
import type { SiteFiles } from "../files/files.ts";
import { escapeHtml } from "../markup/html/escape.ts";

/** Where an open page asks for the site's version and its own problems. */
export const STATUS_PATH = "/.stemma-serve/status";

const MOST_SHOWN = 20;
const LINKS_SHOWN_OPEN = 3;
const SHOWN_COLUMNS = 200;

const STYLE = `
#stemma-problems, #stemma-problems * { all: revert; box-sizing: border-box; }
#stemma-problems details { position: fixed; z-index: 2147483647; right: 16px; bottom: 16px; overflow: auto;
  max-width: min(760px, 100vw - 32px); max-height: 40vh; border: 2px solid #f2726f; border-radius: 10px;
  background: #1c1b22; color: #f4f2f7; font: 15px/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
#stemma-problems .blocking[open] { inset: 10vh 16px auto; margin: auto; max-height: 80vh;
  box-shadow: 0 0 0 100vmax #0009; }
#stemma-problems summary { padding: 10px 18px; font-weight: 600; cursor: pointer; }
#stemma-problems section { padding: 12px 18px; border-top: 1px solid #45424f; }
#stemma-problems :is(p, pre) { margin: 4px 0; }
#stemma-problems :is(b, pre) { font: 14px/1.5 ui-monospace, monospace; white-space: pre-wrap; }
#stemma-problems b { color: #ffb3b0; }
#stemma-problems pre { padding: 8px 12px; border-radius: 6px; background: #2e2c38; }
#stemma-problems small { color: #c2bece; font-size: 14px; }
@media print { #stemma-problems { display: none; } }`;

/** Eleventy's script reloads. This one shows what a build finds later, and catches a save that came during loading. */
const SCRIPT = `
const panel = document.getElementById("stemma-problems");
let shown = panel.innerHTML;
async function refresh() {
  const answer = await fetch(location.origin + "${STATUS_PATH}?page=" + encodeURIComponent(location.pathname));
  const { version, html } = await answer.json();
  if (version !== panel.dataset.version) return location.reload();
  const next = Object.assign(document.createElement("div"), { innerHTML: html });
  if (next.innerHTML !== shown) panel.innerHTML = shown = next.innerHTML;
}
(function connect() {
  const socket = new WebSocket(location.origin.replace("http", "ws"));
  socket.onmessage = ({ data }) => JSON.parse(data).type === "eleventy.reload" || refresh().catch(() => {});
  socket.onclose = () => setTimeout(connect, 1000);
})();`;

function sourceLineOf(files: SiteFiles, { file, line }: Diagnostic): string {
  try {
    return (file && line ? files.read(file).split("\n")[line - 1]?.trim().slice(0, SHOWN_COLUMNS) : "") ?? "";
  } catch {
    return "";
  }
}

function sectionOf(files: SiteFiles, diagnostic: Diagnostic): string {
  const element = (name: string, text = ""): string => text && `<${name}>${escapeHtml(text)}</${name}>`;
  const parts = [
    `${element("b", formatPlace(diagnostic))} ${element("small", diagnostic.code)}`,
    element("p", diagnostic.message),
    element("pre", sourceLineOf(files, diagnostic)),
    element("small", diagnostic.hint),
  ];
  return `<section>${parts.join("")}</section>`;
}

/** The errors that stop a build go over every page. Without any, a page's own broken links go in its corner. */
export function panelOf(diagnostics: readonly Diagnostic[], url: string, site: Site): string {
  const files = openFiles(site);
  const blocking = groupDiagnostics(blockers(diagnostics, site));
  const links = diagnostics.filter(({ severity, pages }) => severity === "error" && pages?.includes(url));
  const shown = blocking.length > 0 ? blocking : groupDiagnostics(links);
  if (shown.length === 0) return "";
  const [attributes, title] =
    blocking.length > 0
      ? ['class="blocking" open', `${plural(shown.length, "error")} to mend before the site builds`]
      : [shown.length > LINKS_SHOWN_OPEN ? "" : "open", `${plural(shown.length, "broken link")} on this page`];
  const sections = shown.slice(0, MOST_SHOWN).map((diagnostic) => sectionOf(files, diagnostic));
  if (shown.length > MOST_SHOWN) sections.push(`<section>And ${shown.length - MOST_SHOWN} more.</section>`);
  return `<details ${attributes}><summary>${title}</summary>${sections.join("")}</details>`;
}

/** Adds the panel to a page. It is in the HTML, so it shows on first load and without JavaScript. */
export function withPanel(html: string, panel: string, version: string): string {
  const added = `<style>${STYLE}</style><div id="stemma-problems" role="alert" data-version="${version}">${panel}</div><script type="module">${SCRIPT}</script>`;
  const end = html.lastIndexOf("</body>");
  return end < 0 ? html + added : html.slice(0, end) + added + html.slice(end);
}
