import { setImmediate } from "node:timers/promises";
import { SiteFiles } from "../files/files.ts";
import { finishHtml } from "../markup/html/finish.ts";
import { highlight } from "../markup/html/highlight.ts";
import { renderMarkdown } from "../markup/markdown/render.ts";
import { markupOf } from "../markup/markup.ts";

/** The sources of a site that is still being planned. */
export interface WarmUp {
  site: string;
  files: string[];
}

const SMALL_BYTES = 12_000;

/**
 * Uses a thread's time until it is needed. It loads what pages would wait for, and converts small sources as they stand,
 * which prepares the grammars of their code samples. The results are thrown away.
 */
export async function warmUp({ site, files }: WarmUp, isNeeded: () => boolean): Promise<void> {
  if (files.some((file) => markupOf(file) === "asciidoc")) await import("../markup/asciidoc/document.ts");
  await Promise.all([import("../export/markdown/twin.ts"), highlight("a: b", "yaml")]);
  const door = new SiteFiles(site);
  for (const file of files.filter((one) => markupOf(one) === "markdown")) {
    await setImmediate();
    if (isNeeded()) return;
    try {
      await finishHtml(renderMarkdown(door.readBytes(file, SMALL_BYTES).toString()).html);
    } catch {
      // Its page reports what is wrong with it.
    }
  }
}
