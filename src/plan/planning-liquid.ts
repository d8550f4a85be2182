import type { Site } from "../data/site.ts";
import type { FileReader } from "../files/file-reader.ts";
import type { ExpandFile } from "../markup/asciidoc/includes.ts";
import type { Markup } from "../markup/markup.ts";
import type { Page, Volume } from "./plan.ts";

/** Liquid in the context of one page. */
export interface LiquidOfPage {
  value(text: string): Promise<string>;
  file(file: string, markup: Markup): Promise<string>;
  readonly asciidoc: ExpandFile;
  readonly reader: FileReader;
  /** Empty for as long as nothing has been expanded. */
  readonly runs: readonly unknown[];
}

/** Titles and permalinks may hold Liquid. Planning is given the means to run it, and renders nothing itself. */
export interface PlanningLiquid {
  readonly site: Site;
  forPage(
    page: Pick<Page, "url" | "source" | "data" | "title" | "scope">,
    volume: Volume,
    reader: FileReader,
  ): LiquidOfPage;
}
