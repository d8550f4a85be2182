import type { MarkdownIt, StateCore } from "markdown-it";
import footnote from "markdown-it-footnote";
import { escapeHtml } from "../../html/escape.ts";

/** What markdown-it-footnote keeps of a page. A note has its index in `refs` once it is in `list`. */
interface Notes {
  refs: Record<string, number>;
  list: { label: string; count: number }[];
}

const labelsOf = ({ tokens }: StateCore): string[] =>
  tokens.flatMap(({ type, meta }) => (type === "footnote_reference_open" ? String(meta?.label) : []));

/** Notes have their labels in their ids, as in `fn:speed`, and one that nothing refers to is shown all the same. */
export function pythonFootnotes(markdown: MarkdownIt, inOrderOfDefinition: boolean): void {
  footnote(markdown);
  markdown.inline.ruler.disable("footnote_inline");
  const listRest = (state: StateCore): void => {
    const notes = state.env.footnotes as Notes | undefined;
    for (const label of notes ? labelsOf(state) : [])
      if (notes?.refs[`:${label}`] === -1) notes.refs[`:${label}`] = notes.list.push({ label, count: 0 }) - 1;
  };
  markdown.core.ruler.before("inline", "declare_notes", (state) => {
    const refs = labelsOf(state).map((label) => [`:${label}`, -1]);
    if (refs.length > 0) state.env.footnotes = { refs: Object.fromEntries(refs), list: [] };
    if (inOrderOfDefinition) listRest(state);
  });
  markdown.core.ruler.before("footnote_tail", "list_notes", listRest);
  const { rules } = markdown.renderer;
  const backLink = rules.footnote_anchor;
  rules.footnote_caption = (tokens, at) => String(Number(tokens[at]?.meta?.id) + 1);
  rules.footnote_anchor_name = (tokens, at) => `:${escapeHtml(String(tokens[at]?.meta?.label))}`;
  rules.footnote_anchor = (tokens, at, options, env, renderer) => {
    const isUsed = (env?.footnotes as Notes | undefined)?.list[Number(tokens[at]?.meta?.id)]?.count;
    return (isUsed && backLink?.(tokens, at, options, env, renderer)) || "";
  };
}
