import { outputFileOf } from "../data/urls.ts";
import type { Report } from "../diagnostics/diagnostic.ts";
import { attempt, warning } from "../diagnostics/diagnostic.ts";
import type { SiteFiles } from "../files/files.ts";
import { withheldFiles } from "./left-out.ts";
import type { RenderedSource } from "./render-source.ts";
import type { Run } from "./run.ts";
import type { Stage } from "./stage.ts";

const LFS_POINTER = "version https://git-lfs.github.com/spec/";

function copyFile(files: SiteFiles, stage: Stage, file: string, target: string, report: Report): void {
  const real = files.locate(file);
  if (real) stage.copy(target, real);
  if (!files.isFromGit(file)) return;
  const bytes = files.readBytes(file);
  if (bytes.toString("latin1", 0, LFS_POINTER.length) === LFS_POINTER) {
    const hint = "Check the ref out into a folder, and name that as the repository, with no ref.";
    report(warning("bad-git", "Git LFS keeps this file, so only a pointer to it is published", { file }, hint));
  }
  stage.write(target, bytes);
}

/** Copies the static files, apart from those that only left-out content uses, and the files beside the sources. */
export async function copyFiles({ project, stage }: Run, rendered: readonly RenderedSource[]): Promise<void> {
  const { plan, files, report } = project;
  const withheld = withheldFiles(
    project,
    rendered.flatMap((source) => source.staticFilesLeftOut),
    rendered.flatMap((source) => source.staticFilesUsed),
  );
  await project.code?.finish(stage, (file) => withheld.has(file));
  const published = plan.staticFiles
    .filter(({ file }) => !withheld.has(file))
    .map(({ file, url }) => [file, url] as const);
  for (const [file, url] of [...published, ...rendered.flatMap((source) => source.media)]) {
    if (stage.files.has(outputFileOf(url))) continue;
    attempt(() => copyFile(files, stage, file, outputFileOf(url), report), report, { file });
  }
}
