import { all, element } from "./page.ts";

/** With `!`, the comment's own mark goes too. */
const MARKER = /^\W*\((\d+)\)!\W*$|\((\d+)\)!?/;

/** Turns each `(1)` in an annotated block into a link to that item of the numbered list under it. */
export function linkAnnotations(): void {
  all("article .annotate").forEach((block, count) => {
    const list = (block.closest("figure.code") ?? block).nextElementSibling;
    if (list?.tagName !== "OL") return;
    // In highlighted code, only a comment can hold one.
    const holders = block.querySelector("[class^=t-]")
      ? all(".t-comment", block)
      : [block, ...all(":not(code)", block)];
    for (const text of holders.flatMap((holder) => [...holder.childNodes])) {
      for (let rest = text; rest instanceof Text; ) {
        const match = MARKER.exec(rest.data);
        const number = match?.[1] ?? match?.[2] ?? "";
        const item = list.children[Number(number) - 1];
        if (!match || !item) break;
        const marker: Text = rest.splitText(match.index);
        rest = marker.splitText(match[0].length);
        item.id ||= `annotation-${count + 1}-${number}`;
        const badge = element("i", { class: "conum", "data-value": number });
        marker.replaceWith(element("a", { href: `#${item.id}`, "aria-label": `(${number})` }, badge));
        list.classList.add("colist");
      }
    }
  });
}
