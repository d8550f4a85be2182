import type { MarkdownIt, StateCore } from "markdown-it";

function markTasks(state: StateCore): void {
  state.tokens.forEach((item, at) => {
    const inline = item.type === "list_item_open" ? state.tokens[at + 2] : undefined;
    const [first] = inline?.children ?? [];
    const [box, mark] = (first?.type === "text" && /^\[([ xX])\]\s/.exec(inline?.content ?? "")) || [];
    if (!box || !first?.content.startsWith(box) || !inline?.children) return;
    const html = (content: string) => Object.assign(new state.Token("html_inline", "", 0), { content });
    first.content = first.content.slice(box.length);
    inline.children.unshift(html(`<label><input type="checkbox" disabled${mark === " " ? "" : " checked"}> `));
    inline.children.push(html("</label>"));
    item.attrJoin("class", "task-list-item");
  });
}

export function taskLists(markdown: MarkdownIt): void {
  markdown.core.ruler.push("task_lists", markTasks);
}
