import { all, targetOf } from "./page.ts";

/** Marks the section that the reader is in. Where the outline stands above the text, it starts closed. */
export function followOutline(): void {
  const outline = document.querySelector<HTMLElement>(".stemma-outline");
  if (!outline) return;
  const beside = matchMedia("(width >= 78rem)");
  const fold = (): unknown => outline.querySelector("details")?.toggleAttribute("open", beside.matches);
  fold();
  beside.addEventListener("change", fold);

  const sections = all<HTMLAnchorElement>("a", outline).map((link) => ({ link, heading: targetOf(link.hash) }));
  let current: HTMLElement | undefined;
  function mark(): void {
    const { scrollHeight } = document.documentElement;
    const atEnd = scrollY > 0 && scrollY + innerHeight >= scrollHeight - 2;
    // A heading in a closed tab has no place on the page.
    const shown = sections.flatMap(({ link, heading }) =>
      heading?.offsetParent ? [{ link, top: heading.getBoundingClientRect().top }] : [],
    );
    // The last sections never reach the top, so there the one that the reader asked for counts.
    const asked = atEnd ? shown.find(({ link, top }) => link.hash === location.hash && top > 0) : undefined;
    const { link } = asked ?? shown.findLast(({ top }) => atEnd || top < 120) ?? shown[0] ?? {};
    if (!outline || !link || link === current) return;
    current?.removeAttribute("aria-current");
    current = link;
    link.setAttribute("aria-current", "location");
    if (beside.matches) outline.scrollTop = link.offsetTop - outline.clientHeight / 2;
  }
  mark();
  addEventListener("scroll", mark, { passive: true });
  addEventListener("hashchange", mark);
}
