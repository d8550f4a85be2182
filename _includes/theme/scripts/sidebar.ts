import { recall, remember } from "./memory.ts";

function showCurrentPage(sidebar: HTMLElement): void {
  const current = sidebar.querySelector('[aria-current="page"]')?.getBoundingClientRect();
  const { top, bottom, height } = sidebar.getBoundingClientRect();
  if (current && (current.top < top || current.bottom > bottom)) sidebar.scrollTop += current.top - top - height / 2;
}

/** Keeps the sidebar's place from page to page, and makes the phone's menu hold the keyboard while it is open. */
export function followSidebar(): void {
  const sidebar = document.getElementById("stemma-sidebar");
  if (!sidebar) return;
  sidebar.scrollTop = Number(recall("sidebar", "sessionStorage") ?? 0);
  showCurrentPage(sidebar);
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
