import type { SiteOptions } from "../src/data/site.ts";
import { type Diagnostic, hasErrors, type Report, UsageError } from "../src/diagnostics/diagnostic.ts";
import { groupDiagnostics } from "../src/diagnostics/group.ts";
import { applyEdits, nothingWritten, type Written } from "../src/fold/apply-edits.ts";
import { foldCopies, type UnfoldedPage } from "../src/fold/fold.ts";
import { folderCopies } from "../src/fold/folder-copies.ts";
import { type FoldSizes, sizesOf } from "../src/fold/sizes.ts";
import { type ChangeOptions, openToChange } from "./open-to-change.ts";

export type { UnfoldedPage };

export interface FoldOptions extends ChangeOptions, Pick<SiteOptions, "config"> {
  product?: string;
  /** Each release with its copy: a folder, or `git:REF:FOLDER`. Without any, an Antora site's versions are folded. */
  copies?: Record<string, string>;
}

export interface FoldResult extends Written, Partial<FoldSizes> {
  /** The pages that keep a source of their own, because a shared one did not give them back. */
  unfolded: UnfoldedPage[];
  diagnostics: Diagnostic[];
}

/** Turns a copy of the docs for each release into single sources and nav files. It writes all of them or none. */
export async function fold(options: FoldOptions = {}): Promise<FoldResult> {
  const { product, copies: written = {}, dryRun = false, onProgress } = options;
  if (!product || !/^[\p{L}\p{N}][\p{L}\p{N}._-]*$/u.test(product))
    throw new UsageError("Name the product with --product, in letters, digits and hyphens, such as --product widget.");
  if (Object.keys(written).length === 0) throw new UsageError("Name each release and its copy, such as 1.0=docs/v1.");
  const diagnostics: Diagnostic[] = [];
  const report: Report = (diagnostic) => void diagnostics.push(diagnostic);
  const refused = (): FoldResult => ({ ...nothingWritten(), unfolded: [], diagnostics: groupDiagnostics(diagnostics) });

  const before = await openToChange({ site: options.site, tool: "stemma" }, report);
  if (hasErrors(diagnostics)) return refused();
  const copies = await folderCopies({ before: before.renderer, product, copies: written, report, onProgress });
  if (hasErrors(diagnostics)) return refused();
  const folding = await foldCopies({ copies, before, setup: before.renderer, report, onProgress });
  if (hasErrors(diagnostics)) return refused();
  const { files } = before.renderer;
  const sizes = sizesOf(copies.files, folding, files);
  const made = applyEdits(files, folding.edits, (file) => folding.rewritten.has(file), dryRun, report);
  if (hasErrors(diagnostics)) return refused();
  return { ...sizes, ...made, unfolded: folding.unfolded, diagnostics: groupDiagnostics(diagnostics) };
}
