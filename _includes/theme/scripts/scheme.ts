import { recall, remember } from "./memory.ts";

const root = document.documentElement;
const systemIsDark = matchMedia("(prefers-color-scheme: dark)");
const systemScheme = (): string => (systemIsDark.matches ? "dark" : "light");

export const isDark = (): boolean => root.dataset.theme === "dark";

function show(scheme: string): void {
  root.dataset.theme = scheme;
  document.querySelector(".stemma-scheme")?.setAttribute("aria-pressed", String(isDark()));
  document.dispatchEvent(new Event("stemma:scheme"));
}

export function applyScheme(): void {
  show(recall("scheme") || systemScheme());
}

export function offerSchemes(): void {
  applyScheme();
  systemIsDark.addEventListener("change", applyScheme);
  document.querySelector(".stemma-scheme")?.addEventListener("click", () => {
    const chosen = isDark() ? "light" : "dark";
    // Choosing the system's own scheme goes back to following it.
    remember("scheme", chosen === systemScheme() ? "" : chosen);
    show(chosen);
  });
}
