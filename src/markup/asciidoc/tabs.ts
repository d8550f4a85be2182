import { Section } from "@asciidoctor/core";
import { frameOf } from "../blocks.ts";
import { escapeHtml } from "../html/escape.ts";
import { plainText } from "../html/plain-text.ts";
import type { AsciidocNode } from "./node.ts";

type DescriptionItem = [terms: AsciidocNode[], description?: AsciidocNode | null];

const ANCHOR = /<a id="[^"]*"><\/a>/g;

const anchorOf = (id?: string): string => (id ? `<a id="${escapeHtml(id)}"></a>` : "");

/** An id as a heading with this text would get it, after `start` instead of the usual prefix. */
function idOf(text: string, { document }: AsciidocNode, start?: string): string {
  const { idprefix, idseparator = "_" } = document?.attributes ?? {};
  const attributes = { idseparator, idprefix: start === undefined ? idprefix : start + idseparator };
  return Section.generateId(text, { attributes } as never);
}

/**
 * `[tabs]` on a block that holds a description list, as the Asciidoctor Tabs extension writes them.
 * Given its number on the page, the set and each tab get the ids that the extension gives them.
 */
export async function convertTabs(node: AsciidocNode, number?: () => number): Promise<string | undefined> {
  const lists = node.context === "dlist" ? [node] : (node.blocks ?? []);
  if (!lists.some(({ context }) => context === "dlist")) return undefined;
  const numbered = number && idOf(`tabs ${number()}`, node);
  const id = node.id || numbered;
  let html = "";
  for (const list of lists) {
    if (list.context !== "dlist") html += await list.convert();
    for (const [terms, description] of list.context === "dlist" ? (list.blocks as unknown as DescriptionItem[]) : []) {
      const [only, ...more] = description?.blocks ?? [];
      const wrapper =
        only && more.length === 0 && /^(open|example)$/.test(only.context) && !only.title && !only.attributes["1"];
      const text = description?.hasText?.() ? `<p>${description.text}</p>\n` : "";
      const body = anchorOf(wrapper ? only.id : "") + text + ((await (wrapper ? only : description)?.content()) ?? "");
      for (const label of terms.map((term) => term.text ?? "")) {
        const anchors = anchorOf(numbered && idOf(label, node, id)) + (label.match(ANCHOR) ?? []).join("");
        html += frameOf("tab", plainText(label)).join(anchors + body);
      }
    }
  }
  const title = node.title ? `<div class="title">${node.title}</div>\n` : "";
  return anchorOf(id) + title + frameOf("tabs", "").join(html);
}
