import { all } from "./page.ts";
import { isDark } from "./scheme.ts";

/** Only a page with a diagram loads it. */
declare const mermaid:
  | { initialize(options: object): void; render(id: string, text: string): Promise<{ svg: string }> }
  | undefined;

/** Draws Mermaid diagrams in the reader's scheme. One that cannot be drawn stays as its text. */
export function drawDiagrams(): void {
  if (typeof mermaid === "undefined" || !mermaid.render) return;
  const library = mermaid;
  const diagrams = all("pre.mermaid").map((holder) => ({ holder, text: holder.textContent ?? "" }));
  let drawn = 0;
  const draw = async (): Promise<void> => {
    library.initialize({
      startOnLoad: false,
      securityLevel: "strict",
      suppressErrorRendering: true,
      theme: isDark() ? "dark" : "neutral",
      fontFamily: getComputedStyle(document.body).fontFamily,
    });
    for (const { holder, text } of diagrams) {
      try {
        holder.innerHTML = (await library.render(`stemma-diagram-${drawn++}`, text)).svg;
        holder.dataset.processed = "true";
      } catch (thrown) {
        holder.tabIndex = 0;
        console.warn(thrown);
      }
    }
  };
  let drawing = draw();
  document.addEventListener("stemma:scheme", () => {
    drawing = drawing.then(draw);
  });
}
