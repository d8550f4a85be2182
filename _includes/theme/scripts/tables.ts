import { all, wrap } from "./page.ts";

/** A cell with more characters than this holds a sentence, which needs room. */
const SHORT_CELL = 30;

/** The stylesheet fades each edge beyond which there is more. */
function markEdges(frame: Element): void {
  const [passed, hidden] = [Math.abs(frame.scrollLeft), frame.scrollWidth - frame.clientWidth];
  frame.classList.toggle("more-before", passed > 1);
  frame.classList.toggle("more-after", hidden - passed > 1);
  if (hidden > 0) frame.setAttribute("tabindex", "0");
  else frame.removeAttribute("tabindex");
}

/** Lets a table fill the column. One that is wider scrolls, by the keyboard too, and is not squeezed. */
export function frameTables(): void {
  const observer = new ResizeObserver((entries) => {
    for (const { target } of entries) markEdges(target);
  });
  for (const table of all("article table:not(:is(.admonitionblock, .colist, .hdlist) > *)")) {
    for (const cell of all("td", table)) if (cell.textContent.length > SHORT_CELL) cell.classList.add("stemma-prose");
    const frame = wrap(table, "stemma-table");
    frame.addEventListener("scroll", () => markEdges(frame), { passive: true });
    observer.observe(frame);
  }
}
