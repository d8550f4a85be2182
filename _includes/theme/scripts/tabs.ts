import { recall, remember } from "./memory.ts";
import { all, element, targetOf } from "./page.ts";

interface Tab {
  title: string;
  button: HTMLElement;
  panel: HTMLElement;
  group: Tab[];
}

const MOST_REMEMBERED = 30;
const tabs: Tab[] = [];

/** The titles that the reader has chosen, the most recent first. */
const choices = (): string[] => recall("tabs")?.split("\n") ?? [];

function open(tab: Tab): void {
  for (const { button, panel } of tab.group) {
    const selected = button === tab.button;
    button.setAttribute("aria-selected", String(selected));
    button.tabIndex = selected ? 0 : -1;
    panel.hidden = !selected;
  }
}

function choose(tab: Tab): void {
  const { top } = tab.button.getBoundingClientRect();
  for (const other of tabs) if (other.title === tab.title) open(other);
  open(tab);
  // Groups further up may have changed their height.
  scrollBy(0, tab.button.getBoundingClientRect().top - top);
  tab.button.focus();
  remember("tabs", [...new Set([tab.title, ...choices()])].slice(0, MOST_REMEMBERED).join("\n"));
}

function addTab(panel: HTMLElement, group: Tab[]): HTMLElement {
  const [label, id] = [panel.dataset.title ?? "", `stemma-tab-${tabs.length}`];
  panel.id ||= `${id}-panel`;
  panel.role = "tabpanel";
  panel.tabIndex = 0;
  panel.setAttribute("aria-labelledby", id);
  const button = element("button", { type: "button", role: "tab", id, "aria-controls": panel.id }, label);
  const tab = { title: label.replace(/\s+/g, " ").trim().toLowerCase(), button, panel, group };
  const at = group.push(tab) - 1;
  tabs.push(tab);
  button.addEventListener("click", () => choose(tab));
  button.addEventListener("keydown", (event) => {
    const step = getComputedStyle(button).direction === "rtl" ? -1 : 1;
    const to = { ArrowRight: (at + step) % group.length, ArrowLeft: (at - step) % group.length, Home: 0, End: -1 }[
      event.key
    ];
    const next = to === undefined || event.altKey || event.metaKey ? undefined : group.at(to);
    if (!next) return;
    event.preventDefault();
    choose(next);
  });
  return button;
}

function revealTarget(hash: string): void {
  const target = targetOf(hash);
  const closed = tabs.filter(({ panel }) => panel.hidden && panel.contains(target));
  closed.forEach(open);
  if (closed.length > 0) target?.scrollIntoView();
}

/** Turns titled sections into ARIA tabs. A choice holds for every group with that tab, on every page. */
export function upgradeTabs(): void {
  const chosen = choices();
  for (const holder of all("article .tabs")) {
    const group: Tab[] = [];
    const buttons = all(":scope > .tab", holder).map((panel) => addTab(panel, group));
    const [first] = [
      ...chosen.flatMap((title) => group.filter((tab) => tab.title === title)),
      ...group.filter(({ panel }) => "chosen" in panel.dataset),
      ...group,
    ];
    if (!first) continue;
    group[0]?.panel.before(element("div", { role: "tablist" }, ...buttons));
    open(first);
  }
  revealTarget(location.hash);
  addEventListener("hashchange", () => revealTarget(location.hash));
  // A link to the fragment that the address has already changes nothing.
  document.addEventListener("click", ({ target }) => {
    if ((target as Element).closest("a")?.href === location.href) revealTarget(location.hash);
  });
}
