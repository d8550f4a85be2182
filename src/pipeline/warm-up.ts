import { setImmediate } from "node:timers/promises";
import { type Reach, SiteFiles } from "../files/files.ts";
import { finishHtml } from "../markup/html/finish.ts";
import { highlight } from "../markup/html/highlight.ts";
import { renderMarkdown } from "../markup/markdown/render.ts";
import { markupOf } from "../markup/markup.ts";

/** The sources of a site that is still being planned. */
export interface WarmUp {
  root: string;
  reach?: Reach;
  files: string[];
}

const SMALL_BYTES = 12_000;
const ASCIIDOC_SAMPLE = /^\[(?:source)?, *(\w+).*\n-{4,}\n([\s\S]*?)\n-{4,}$/gm;

/**
 * Uses a thread's time until it is needed. It loads what pages would wait for, and highlights the code in small sources
 * as they stand, which prepares its grammars. The results are thrown away.
 */
export async function warmUp({ root, reach, files }: WarmUp, isNeeded: () => boolean): Promise<void> {
  if (files.some((file) => markupOf(file) === "asciidoc")) await import("../markup/asciidoc/document.ts");
  await Promise.all([import("../export/markdown/twin.ts"), highlight("a: b", "yaml")]);
  const door = new SiteFiles(root, reach);
  for (const file of files) {
    await setImmediate();
    if (isNeeded()) return;
    const read = (): string => door.readBytes(file, SMALL_BYTES).toString();
    try {
      if (markupOf(file) === "markdown") await finishHtml(renderMarkdown(read()).html);
      else if (markupOf(file) === "asciidoc")
        for (const [, language = "", code = ""] of read().matchAll(ASCIIDOC_SAMPLE)) await highlight(code, language);
    } catch {
      // Its page reports what is wrong with it.
    }
  }
}
