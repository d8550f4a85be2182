import { addTo } from "../data/add-to.ts";
import type { Diagnostic, Report } from "../diagnostics/diagnostic.ts";
import { Trace } from "../markup/liquid/trace.ts";
import type { HiddenPage, Page } from "../plan/plan.ts";
import { renderBody } from "../render/body.ts";
import { Conversions } from "../render/conversions.ts";
import { layOut } from "../render/layouts.ts";
import type { Renderer } from "../render/renderer.ts";
import { ConditionTally } from "./checks/conditions.ts";
import { type ReadPage, SourceReader } from "./read/page.ts";

const MOST_AUDIENCES = 32;

/** The rules say the same, at a level that the site can set. */
function isSaidByRule({ code, message }: Diagnostic): boolean {
  return code === "duplicate-id" || (code === "bad-asciidoc" && message.startsWith("Section title out of sequence"));
}

/** Reads a site's pages, and keeps what the rules about the whole site need to know of them. */
export class Survey {
  /** The files that some page asked for, in any edition. */
  readonly used = new Set<string>();
  /** The files that this edition's pages asked for, and the pages that asked. */
  readonly pagesUsing = new Map<string, string[]>();
  readonly conditions: ConditionTally;
  readonly #renderer: Renderer;
  readonly #report: Report;
  readonly #hasOwnLayouts: boolean;
  readonly #laidOut = new Set<string>();

  constructor(renderer: Renderer, report: Report) {
    [this.#renderer, this.#report] = [renderer, report];
    const { files, plan } = renderer;
    this.conditions = new ConditionTally(plan);
    this.#hasOwnLayouts =
      files.list(files.folders.layouts).length + files.list(`${files.folders.includes}theme`).length > 0;
  }

  /** Gives the published pages of one source. Of the others it learns only what they use. */
  async *read(pages: (Page | HiddenPage)[]): AsyncGenerator<ReadPage> {
    const reader = new SourceReader(this.#renderer);
    for (const page of pages) {
      const hidden = "reason" in page;
      const read = await reader.read(page, hidden ? page.restrictedTo : []);
      this.#note(read, !hidden);
      if (!hidden) yield read;
      // Its other releases would only run away too.
      if (read.diagnostics.some(({ code }) => code === "too-large")) return;
      await this.#readForOtherAudiences(reader, read);
      if (!hidden && this.#hasOwnLayouts) await this.#readLayout(page);
    }
  }

  #note(read: Pick<ReadPage, "page" | "files" | "conditions" | "diagnostics">, published: boolean): void {
    const { page, files, conditions, diagnostics } = read;
    for (const file of files) this.used.add(file);
    const outOfRange = "reason" in page && page.reason === "release";
    if (!outOfRange) this.conditions.count(page, conditions, published);
    if (!published) return;
    for (const file of files) addTo(this.pagesUsing, file, page.url);
    for (const diagnostic of diagnostics)
      if (!isSaidByRule(diagnostic)) this.#report({ ...diagnostic, pages: [page.url] });
  }

  /** Each audience is tried alone and with the others, since an `else` may hide one behind another. */
  async #readForOtherAudiences(reader: SourceReader, { page, absentAudiences }: ReadPage): Promise<void> {
    const audiences = new Set(absentAudiences);
    for (const audience of audiences) {
      const read = await reader.read(page, [audience]);
      this.#note(read, false);
      if (audiences.size < MOST_AUDIENCES) for (const other of read.absentAudiences) audiences.add(other);
    }
    if (audiences.size > 1) this.#note(await reader.read(page, [...audiences]), false);
  }

  /** One page of each kind in each release shows what the site's own layouts use. */
  async #readLayout(page: Page): Promise<void> {
    const kind = JSON.stringify([page.volume, page.data.layout, Object.keys(page.data).sort()]);
    if (this.#laidOut.has(kind)) return;
    this.#laidOut.add(kind);
    const body = await renderBody(this.#renderer, page, { conversions: new Conversions([], { highlight: false }) });
    const [reported, runs] = [body.diagnostics.length, body.liquid.runs.length];
    await layOut(this.#renderer, body, { trace: new Trace() });
    const conditions = body.liquid.runs.slice(runs).flatMap((run) => run.conditions);
    this.#note({ page, files: body.reader.asked, conditions, diagnostics: body.diagnostics.slice(reported) }, true);
  }
}
