import path from "node:path";
import { type Diagnostic, UsageError } from "../../diagnostics/diagnostic.ts";
import { groupDiagnostics } from "../../diagnostics/group.ts";
import type { Page } from "../../nav/plan.ts";
import { type ExportFiles, markdownFile, markdownFolder } from "../../outputs/markdown/export-files.ts";
import { pagesInReadingOrder } from "../../outputs/reading-order.ts";
import { type Body, renderBody } from "../../render/body.ts";
import { Renderer } from "../../render/renderer.ts";
import { chooseOutputFolder } from "../output-folder.ts";
import type { Subject } from "./subject.ts";
import { checkOutputFile, writeBeside, writeFolder } from "./write.ts";

export async function exportSubject(_format: string, { project, volume, page }: Subject, target: string) {
  const renderer = await Renderer.create(project, project.report);
  const output = page ? path.resolve(target) : chooseOutputFolder(project.site, target);
  const pages: Page[] = page ? [page] : pagesInReadingOrder(renderer.index, volume);
  if (pages.length === 0) throw new UsageError("There is no page to export.");
  const bodies: Body[] = [];
  for (const one of pages) bodies.push(await renderBody(renderer, one));
  if (page) checkOutputFile(output, project.files, bodies[0]?.reader.asked ?? []);
  const files: ExportFiles = await (page
    ? markdownFile(renderer, bodies[0] as Body, output)
    : markdownFolder(renderer, volume, bodies));
  const diagnostics: Diagnostic[] = groupDiagnostics([
    ...project.diagnostics,
    ...bodies.flatMap((body) => body.diagnostics),
  ]);
  const written = !diagnostics.some(({ severity, code }) => severity === "error" && !code.startsWith("broken-"));
  if (written) (page ? writeBeside : writeFolder)(output, files);
  return { pages: pages.length, output, written, diagnostics };
}
