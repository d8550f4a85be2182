import { escapeHtml } from "../../markup/html/escape.ts";
import type { Heading } from "../../markup/html/finish.ts";

/** The list of a page's h2 and h3 headings, with each h3 under its h2. */
export function outlineOf(headings: readonly Heading[]): string | undefined {
  let html = "";
  let [inSection, nested] = [false, false];
  for (const { level, id, text, unlisted } of headings) {
    if (!id || !text || unlisted || level < 2 || level > 3) continue;
    const nests: boolean = level === 3 && inSection;
    if (nests && !nested) html += "<ul>";
    else if (html) html += nested && !nests ? "</li></ul></li>" : "</li>";
    html += `<li><a href="#${escapeHtml(id.replaceAll("%", "%25"))}">${escapeHtml(text)}</a>`;
    nested = nests;
    inSection ||= level === 2;
  }
  return html ? `<ul>${html}${nested ? "</li></ul>" : ""}</li></ul>` : undefined;
}
