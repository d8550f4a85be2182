import { blockers, type Diagnostic, InputError } from "../../diagnostics/diagnostic.ts";
import { explainUndrawn, type Undrawn } from "../../export/undrawn.ts";
import { digest } from "../../files/digest.ts";
import { FileReader } from "../../files/file-reader.ts";
import type { Volume } from "../../plan/plan.ts";
import { manualUrlOf } from "../../render/alternates.ts";
import { Renderer } from "../../render/renderer.ts";
import type { Run } from "../run.ts";
import { Reuse } from "./reuse.ts";

/** What is known of the PDF in the cache. */
interface Printing {
  /** The digest of everything that Chromium was given. */
  content: string;
  undrawn: Undrawn[];
}

const FOLDER = "manuals";

function cacheNamesOf({ base }: Volume): Record<"pdf" | "printing" | "sources", string> {
  const name = `${FOLDER}/${digest(base)}`;
  return { pdf: `${name}.pdf`, printing: `${name}.printing`, sources: `${name}.sources` };
}

/** Renders a manual, and prints it unless the cache has the same one. */
async function makeManual(run: Run, volume: Volume, reuse: Reuse<Diagnostic[]>): Promise<Uint8Array | undefined> {
  const { project, cache, progress } = run;
  const names = cacheNamesOf(volume);
  const { renderBook } = await import("../../export/book/book.ts");
  const { assembleManual } = await import("../../export/pdf/manual.ts");
  const own: Diagnostic[] = [];
  const reader = new FileReader(project.files, (diagnostic) => own.push(diagnostic));
  const job = { renderer: await Renderer.create(project, () => {}), reader, volume };
  const book = await renderBook("pdf", job);
  if (!book) return undefined;
  const [manual, bodies] = [await assembleManual(book, job), book.bodies];
  // The link check tells of missing images.
  own.push(...bodies.flatMap(({ diagnostics }) => diagnostics).filter(({ code }) => code !== "missing-image"));
  cache.remove(names.sources);
  let pdf: Uint8Array | undefined;
  if (blockers(own, project.site).length === 0) {
    const content = digest(JSON.stringify(manual));
    let printing = cache.read<Printing>(names.printing, "");
    pdf = printing?.content === content ? cache.readBytes(names.pdf, content) : undefined;
    if (!pdf || !printing) {
      progress(`Printing ${manual.title}`);
      const { printManual } = await import("../../export/pdf/print.ts");
      const printed = await printManual(manual, project.files);
      [pdf, printing] = [printed.pdf, { content, undrawn: printed.undrawn }];
      cache.writeBytes(names.pdf, content, pdf);
      cache.write(names.printing, "", printing);
    }
    own.push(...explainUndrawn(printing.undrawn, bodies));
    reuse.write(names.sources, own, bodies, reader);
  }
  for (const diagnostic of own) project.report(diagnostic);
  return pdf;
}

async function manualOf(run: Run, volume: Volume, reuse: Reuse<Diagnostic[]>): Promise<Uint8Array | undefined> {
  const { project, cache, preview } = run;
  const names = cacheNamesOf(volume);
  const diagnostics = preview ? [] : reuse.read(names.sources);
  const last = diagnostics && cache.readBytes(names.pdf, cache.read<Printing>(names.printing, "")?.content ?? "");
  if (last) {
    for (const diagnostic of diagnostics) project.report(diagnostic);
    return last;
  }
  try {
    return await makeManual(run, volume, reuse);
  } catch (thrown) {
    if (!(thrown instanceof InputError)) throw thrown;
    const place = thrown.diagnostic.file ? {} : placeOfSwitch(run, volume);
    project.report({ ...thrown.diagnostic, ...place, severity: preview ? "warning" : "error" });
    return undefined;
  }
}

function placeOfSwitch({ project }: Run, { navFile }: Volume): Partial<Diagnostic> {
  const lines = navFile ? project.files.read(navFile).split("\n") : [];
  return { file: navFile, line: lines.findIndex((line) => /^pdf\s*:/.test(line)) + 1 || 1 };
}

/** Publishes the manual of each release whose nav file has `pdf: true`. Its `/latest/` copy gets the same file. */
export async function publishManuals(run: Run): Promise<void> {
  const { project, part, stage, cache } = run;
  const wanted = project.plan.volumes.filter(({ pdf }) => pdf);
  cache.keepOnly(
    FOLDER,
    wanted.flatMap((volume) => Object.values(cacheNamesOf(volume))),
  );
  const inPart = wanted.filter((volume) => part.has(project.plan.volumes.indexOf(volume)));
  if (inPart.length === 0) return;
  const reuse = new Reuse<Diagnostic[]>(run);
  for (const volume of inPart.filter(({ alias }) => !alias)) {
    const isCopy = ({ product, release, guide, language }: Volume): boolean =>
      product === volume.product &&
      release === volume.release &&
      guide?.name === volume.guide?.name &&
      language === volume.language;
    const urls = inPart.filter(isCopy).flatMap((copy) => manualUrlOf(copy) ?? []);
    // A file of the site's own wins.
    const files = urls.map((url) => url.slice(1)).filter((file) => !stage.files.has(file));
    const pdf = files.length > 0 ? await manualOf(run, volume, reuse) : undefined;
    if (pdf) for (const file of files) stage.write(file, pdf);
  }
}
