import { all } from "./page.ts";

const MARGIN = 8;

/** The stylesheet shows a term's definition. This keeps it on the screen, and lets Escape dismiss it. */
export function tendTerms(): void {
  const terms = all(".term");
  for (const term of terms) {
    const place = (): void => {
      const definition = term.querySelector<HTMLElement>(".term-definition");
      if (!definition) return;
      term.classList.remove("dismissed");
      // Fixed, so that a table or a tab that scrolls does not cut it off.
      const { left, top, bottom } = term.getBoundingClientRect();
      definition.style.position = "fixed";
      const { offsetWidth: width, offsetHeight: height } = definition;
      definition.style.left = `${Math.max(MARGIN, Math.min(left, document.body.clientWidth - width - MARGIN))}px`;
      definition.style.top = `${bottom + height > innerHeight ? top - height : bottom}px`;
    };
    term.addEventListener("mouseenter", place);
    term.addEventListener("focusin", place);
    addEventListener("scroll", () => term.matches(":is(:hover, :focus-within):not(.dismissed)") && place(), true);
  }
  addEventListener("keydown", ({ key }) => {
    if (key === "Escape") for (const term of terms) term.classList.add("dismissed");
  });
}
