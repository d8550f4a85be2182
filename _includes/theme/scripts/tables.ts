import { all, wrap } from "./page.ts";

/** Lets a table fill the column, and lets the keyboard scroll one that is wider. */
export function frameTables(): void {
  const observer = new ResizeObserver((entries) => {
    for (const { target } of entries) {
      if (target.scrollWidth > target.clientWidth) target.setAttribute("tabindex", "0");
      else target.removeAttribute("tabindex");
    }
  });
  for (const table of all("article table:not(:is(.admonitionblock, .colist, .hdlist) > *)"))
    observer.observe(wrap(table, "stemma-table"));
}
