import { all } from "./page.ts";

/** A link to the same page elsewhere leads to the section that the address names. */
function keepAnchor(): void {
  const links = all<HTMLAnchorElement>(".stemma-switcher a, .stemma-banner a").filter(({ hash }) => !hash);
  const follow = (): void => {
    for (const link of links) link.hash = location.hash;
  };
  if (location.hash) follow();
  addEventListener("hashchange", follow);
}

/** Makes the switchers close as menus do, and the arrow keys move through them. */
export function tendSwitchers(): void {
  for (const menu of all<HTMLDetailsElement>(".stemma-switcher")) {
    const closeUnlessWithin = ({ target }: Event): void => {
      if (!menu.contains(target as Node)) menu.open = false;
    };
    document.addEventListener("click", closeUnlessWithin);
    document.addEventListener("focusin", closeUnlessWithin);
    menu.addEventListener("keydown", (event) => {
      const stops = all("summary, a", menu);
      const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
      if (!step && !(event.key === "Escape" && menu.open)) return;
      event.preventDefault();
      menu.open = Boolean(step);
      stops.at(step ? (stops.indexOf(event.target as HTMLElement) + step) % stops.length : 0)?.focus();
    });
  }

  // The notice is for this arrival, and not for a bookmark or a shared link.
  const notice = document.querySelector<HTMLElement>(".stemma-banner.missing");
  if (notice && location.hash === `#${notice.id}`) {
    notice.classList.add("shown");
    notice.focus();
    history.replaceState(null, "", location.pathname + location.search);
  }
  keepAnchor();
}
