import { outputFileOf } from "../data/urls.ts";
import { attempt } from "../diagnostics/diagnostic.ts";
import { urlOfFile } from "../sources/stemma/content.ts";
import { withheldFiles } from "./left-out.ts";
import type { Run } from "./render-pages.ts";
import type { RenderedSource } from "./render-source.ts";

/** Copies the static files, apart from those that only left-out content uses, and the files beside the sources. */
export function copyFiles({ project, stage }: Run, rendered: readonly RenderedSource[]): void {
  const { plan, files, report } = project;
  const withheld = withheldFiles(
    project,
    rendered.flatMap((source) => source.staticFilesLeftOut),
    rendered.flatMap((source) => source.staticFilesUsed),
  );
  const published = plan.staticFiles
    .filter((file) => !withheld.has(file))
    .map((file) => [file, urlOfFile(file, false)] as const);
  for (const [file, url] of [...published, ...rendered.flatMap((source) => source.media)]) {
    const real = stage.files.has(outputFileOf(url)) ? undefined : attempt(() => files.locate(file), report, { file });
    if (real) stage.copy(outputFileOf(url), real);
  }
}
