import { recall, remember } from "./memory.ts";
import { all } from "./page.ts";

function showCurrentPage(sidebar: HTMLElement): void {
  const current = sidebar.querySelector('[aria-current="page"]')?.getBoundingClientRect();
  const { top, bottom, height } = sidebar.getBoundingClientRect();
  if (current && (current.top < top || current.bottom > bottom)) sidebar.scrollTop += current.top - top - height / 2;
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
  showCurrentPage(sidebar);
}

/** Keeps the sidebar's place from page to page, and makes the phone's menu hold the keyboard while it is open. */
export function followSidebar(): void {
  const sidebar = document.getElementById("stemma-sidebar");
  if (!sidebar) return;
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
