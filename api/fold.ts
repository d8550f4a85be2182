import { existsSync } from "node:fs";
import path from "node:path";
import type { SiteOptions } from "../src/data/site.ts";
import { rememberingYaml } from "../src/data/yaml-memory.ts";
import { blockers, type Diagnostic, hasErrors, type Report, UsageError } from "../src/diagnostics/diagnostic.ts";
import { groupDiagnostics } from "../src/diagnostics/group.ts";
import { applyEdits, nothingWritten, type Written } from "../src/fold/apply-edits.ts";
import { antoraCopies } from "../src/fold/copies/antora-copies.ts";
import type { Copies } from "../src/fold/copies/copy.ts";
import { folderCopies } from "../src/fold/copies/folder-copies.ts";
import { foldCopies, type UnfoldedPage } from "../src/fold/fold.ts";
import { Prover } from "../src/fold/proof.ts";
import { type FoldSizes, sizesOf } from "../src/fold/sizes.ts";
import { openProject } from "../src/pipeline/project.ts";
import { Renderer } from "../src/render/renderer.ts";
import { CONFIG_FILES } from "../src/sources/tools.ts";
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

async function openAntora({ site, config, product }: FoldOptions, report: Report): Promise<Renderer> {
  const root = path.resolve(site ?? ".");
  if (product !== undefined || !(config ?? CONFIG_FILES.antora.find((name) => existsSync(path.join(root, name)))))
    throw new UsageError(
      "Name each release and its copy, such as --product widget 1.0=docs/v1 2.0=docs/v2. Only an Antora repository needs no arguments.",
    );
  const project = await openProject({ site, config, tool: "antora", drafts: true });
  blockers(project.diagnostics, project.site).forEach(report);
  return Renderer.create(project, report);
}

async function copiesOf(options: FoldOptions, before: Renderer, prover: Prover, report: Report): Promise<Copies> {
  const { product, copies = {}, config } = options;
  if (Object.keys(copies).length === 0)
    return antoraCopies({ before, antora: await openAntora(options, report), report, prover });
  if (config !== undefined) throw new UsageError("--config names an Antora playbook, so it cannot go with copies.");
  if (!product || !/^[\p{L}\p{N}][\p{L}\p{N}._-]*$/u.test(product))
    throw new UsageError("Name the product with --product, in letters, digits and hyphens, such as --product widget.");
  return folderCopies({ before, product, copies, report, prover });
}

/** Turns a copy of the docs for each release into single sources and nav files. It writes all of them or none. */
export function fold(options: FoldOptions = {}): Promise<FoldResult> {
  return rememberingYaml(() => foldAndWrite(options));
}

async function foldAndWrite(options: FoldOptions): Promise<FoldResult> {
  const { site, dryRun = false, onProgress } = options;
  const diagnostics: Diagnostic[] = [];
  const report: Report = (diagnostic) => void diagnostics.push(diagnostic);
  const refused = (): FoldResult => ({ ...nothingWritten(), unfolded: [], diagnostics: groupDiagnostics(diagnostics) });

  const before = await openToChange({ site, tool: "stemma" }, report);
  if (hasErrors(diagnostics)) return refused();
  const prover = new Prover(onProgress);
  const copies = await copiesOf(options, before.renderer, prover, report);
  if (hasErrors(diagnostics)) return refused();
  const folding = await foldCopies({ copies, before, report, prover });
  if (hasErrors(diagnostics)) return refused();
  const { files } = before.renderer;
  const sizes = sizesOf(copies.files, folding, files);
  const made = applyEdits(files, folding.edits, (file) => folding.amended.has(file), dryRun, report);
  if (hasErrors(diagnostics)) return refused();
  return { ...sizes, ...made, unfolded: folding.unfolded, diagnostics: groupDiagnostics(diagnostics) };
}
