import { recall, remember } from "./memory.ts";
import { all } from "./page.ts";

const MOST_REMEMBERED = 200;

function showCurrentPage(sidebar: HTMLElement): void {
  const current = sidebar.querySelector('[aria-current="page"]')?.getBoundingClientRect();
  const { top, bottom, height } = sidebar.getBoundingClientRect();
  if (current && (current.top < top || current.bottom > bottom)) sidebar.scrollTop += current.top - top - height / 2;
}

/** A group is known by its label and those above it, so it is the same group in every release. */
function nameOf(group: Element | null | undefined): string {
  const summary = group?.querySelector("summary");
  return group
    ? `${nameOf(group.parentElement?.closest("details"))}/${summary?.ariaLabel ?? summary?.textContent}`
    : "";
}

const openGroups = (): string[] => recall("groups")?.split("\n") ?? [];

/** The groups around the current page are open in any case. */
function reopenGroups(sidebar: HTMLElement): void {
  const names = new Set(openGroups());
  for (const group of all<HTMLDetailsElement>(":scope > ul details", sidebar)) group.open ||= names.has(nameOf(group));
}

/** Only what the reader opens is kept, and not what was opened to show the current page. */
function rememberGroup({ target }: Event): void {
  const group = (target as Element).closest("li > details > summary")?.closest("details");
  if (!group) return;
  const others = openGroups().filter((name) => name !== nameOf(group));
  remember("groups", (group.open ? others : [nameOf(group), ...others]).slice(0, MOST_REMEMBERED).join("\n"));
}

/** A very long sidebar comes with only the part around its page. If the rest cannot be had, that part serves. */
async function completeSidebar(sidebar: HTMLElement, url: string): Promise<void> {
  const whole: string = await (await fetch(url)).json();
  const excerpt = sidebar.querySelector(":scope > ul");
  if (!excerpt || excerpt.matches(":focus-within")) return;
  const href = excerpt.querySelector("[aria-current]")?.getAttribute("href");
  excerpt.outerHTML = whole;
  const current = all(":scope > ul a", sidebar).find((link) => link.getAttribute("href") === href);
  current?.setAttribute("aria-current", "page");
  for (let item = current?.closest("li"); item; item = item.parentElement?.closest("li"))
    item.querySelector(":scope > details")?.setAttribute("open", "");
  reopenGroups(sidebar);
  showCurrentPage(sidebar);
}

/** Keeps the sidebar's place and its open groups from page to page, and makes the phone's menu hold the keyboard while it is open. */
export function followSidebar(): void {
  const sidebar = document.getElementById("stemma-sidebar");
  if (!sidebar) return;
  reopenGroups(sidebar);
  sidebar.addEventListener("click", rememberGroup);
  sidebar.scrollTop = Number(recall("sidebar", "sessionStorage") ?? 0);
  showCurrentPage(sidebar);
  if (sidebar.dataset.whole) completeSidebar(sidebar, sidebar.dataset.whole).catch(console.warn);
  addEventListener("pagehide", () => remember("sidebar", String(sidebar.scrollTop), "sessionStorage"));

  const [button, main] = [document.querySelector(".stemma-menu"), document.querySelector("main")];
  const close = (): unknown => sidebar.matches(":popover-open") && sidebar.hidePopover();
  button?.setAttribute("aria-expanded", "false");
  button?.setAttribute("aria-controls", sidebar.id);
  sidebar.addEventListener("beforetoggle", ({ newState }) => {
    button?.setAttribute("aria-expanded", String(newState === "open"));
    main?.toggleAttribute("inert", newState === "open");
  });
  sidebar.addEventListener("toggle", () => showCurrentPage(sidebar));
  sidebar.addEventListener("click", ({ target }) => (target as Element).closest("a") && close());
  matchMedia("(width >= 60rem)").addEventListener("change", close);
}
