import { DATA_EXTENSION } from "../data/data-file.ts";
import { splitFrontMatter } from "../data/front-matter.ts";
import { outputFileOf } from "../data/urls.ts";
import type { Report } from "../diagnostics/diagnostic.ts";
import { attempt, warning } from "../diagnostics/diagnostic.ts";
import type { SiteFiles } from "../files/files.ts";
import { PAGE_EXTENSION } from "../markup/markup.ts";
import { linesOutsideCode } from "../markup/outside-code.ts";
import { hasRestrictedPassages } from "../markup/restrictions/passages.ts";
import { badRestriction } from "../markup/restrictions/slips.ts";
import { Edition } from "../plan/editions/edition.ts";
import type { Volume } from "../plan/plan.ts";
import type { PlacedFile, StaticFile } from "../sources/catalog.ts";
import { ELEVENTY_FILE } from "../sources/eleventy-files.ts";
import type { RenderedSource } from "./render-source.ts";
import type { Run } from "./run.ts";
import type { Stage } from "./stage.ts";
import { withheldUrls } from "./withheld-files.ts";

const LFS_POINTER = "version https://git-lfs.github.com/spec/";
const MAY_HOLD_RESTRICTION = /\.(txt|html?|mdx|rst|svg|csv|ya?ml|sh|css)$/i;
const CONDITION = /\{%-?\s*if_audience\b|^ifn?def::audience-/m;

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

/** A copy is published byte for byte, so nothing in it can be restricted. */
function refuseIdleRestriction(files: SiteFiles, file: string, report: Report): void {
  if (!MAY_HOLD_RESTRICTION.test(file)) return;
  const bytes = files.readBytes(file);
  if (!bytes.includes("udience")) return;
  const text = bytes
    .toString()
    .replace(/^\uFEFF/, "")
    .replaceAll("\r\n", "\n");
  const inFrontMatter = !/\.ya?ml$/i.test(file) && /^audiences:/im.test(splitFrontMatter(text).yaml ?? "");
  const at = linesOutsideCode(file, text).findIndex((line) => (inFrontMatter ? /^audiences:/i : CONDITION).test(line));
  const hint = "Link to the file only from restricted pages, and take this out. Or make it a page.";
  if (at >= 0)
    report(badRestriction("This file is copied as it is, so this restricts nothing", { file, line: at + 1 }, hint));
}

/** Sorts out Eleventy's passthrough copies, which may be of any file, such as a restricted page's source. */
function restrictedCopies({ project }: Run, copies: PlacedFile[]): { refused: PlacedFile[]; others: StaticFile[] } {
  const { site, files, plan, report } = project;
  const edition = new Edition(site, files, plan);
  const [refused, others]: [PlacedFile[], StaticFile[]] = [[], []];
  const optional = new Set(plan.staticFiles.flatMap(({ file, onlyIfUsed }) => (onlyIfUsed ? file : [])));
  for (const copy of copies) {
    const { file } = copy;
    const isSource = PAGE_EXTENSION.test(file) || ELEVENTY_FILE.test(file) || DATA_EXTENSION.test(file);
    const mayAct = isSource && (site.themed || plan.hidden.length > 0);
    if (mayAct && !optional.has(file) && edition.restrictionOf(file, plan.volumes[0] as Volume)) refused.push(copy);
    else if (
      mayAct &&
      hasRestrictedPassages(
        attempt(
          () => files.read(file),
          () => {},
        ) ?? "",
        file,
      )
    ) {
      const message = "This file has restricted passages, so its passthrough copy is left out";
      report(warning("restricted-page", message, { file, line: 1 }, "Leave it out of addPassthroughCopy."));
      refused.push(copy);
    } else {
      const isInRestrictedFolder = plan.restrictedFolders.some(({ folder }) => file.startsWith(folder));
      others.push({ ...copy, onlyIfUsed: isInRestrictedFolder });
    }
  }
  return { refused, others };
}

/** Copies the static files, apart from those that only left-out content uses, and the files beside the sources. */
export async function copyFiles(run: Run, rendered: readonly RenderedSource[]): Promise<void> {
  const { project, stage } = run;
  const { plan, files, report } = project;
  let withheld: Set<string> | undefined;
  await project.code?.finish(stage, (copies) => {
    const { refused, others } = restrictedCopies(run, copies);
    const urls = withheldUrls(run, rendered, [...plan.staticFiles, ...others]);
    withheld = urls;
    // A file that is withheld at its own place is so under any other name too.
    const sources = new Set(
      plan.staticFiles.flatMap(({ file, url, onlyIfUsed }) => (urls.has(url) && !onlyIfUsed ? file : [])),
    );
    return [...refused, ...copies.filter(({ file, url }) => urls.has(url) || sources.has(file))];
  });
  withheld ??= withheldUrls(run, rendered, plan.staticFiles);
  const published = plan.staticFiles.flatMap(({ file, url }) => (withheld?.has(url) ? [] : [[file, url] as const]));
  for (const [file, url] of [...published, ...rendered.flatMap((source) => source.media)]) {
    if (stage.files.has(outputFileOf(url))) continue;
    attempt(() => refuseIdleRestriction(files, file, report), report, { file });
    attempt(() => copyFile(files, stage, file, outputFileOf(url), report), report, { file });
  }
}
