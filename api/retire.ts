import { type Diagnostic, hasErrors, type Report } from "../src/diagnostics/diagnostic.ts";
import { groupDiagnostics } from "../src/diagnostics/group.ts";
import { applyEdits, nothingWritten, type Written } from "../src/fold/apply-edits.ts";
import { Prover } from "../src/fold/proof.ts";
import { planRetirement, type Retirement } from "../src/fold/retire/retire.ts";
import { type ChangeOptions, openToChange } from "./open-to-change.ts";

export interface RetireOptions extends ChangeOptions {
  /** The product and the release, such as `widget/1.0`. */
  release: string;
}

export interface RetireResult extends Written, Omit<Retirement, "edits"> {
  diagnostics: Diagnostic[];
}

/** Removes a release and all that only it needed, and redirects its URLs. It writes all of that or none. */
export async function retire({ site, release, dryRun = false, onProgress }: RetireOptions): Promise<RetireResult> {
  const diagnostics: Diagnostic[] = [];
  const report: Report = (diagnostic) => void diagnostics.push(diagnostic);
  const refused = (): RetireResult => ({
    ...nothingWritten(),
    redirects: {},
    proved: 0,
    diagnostics: groupDiagnostics(diagnostics),
  });

  const before = await openToChange({ site }, report);
  if (hasErrors(diagnostics)) return refused();
  const { edits, ...outcome } = await planRetirement(before, String(release), report, new Prover(onProgress));
  if (hasErrors(diagnostics)) return refused();
  const written = applyEdits(before.renderer.files, edits, () => true, dryRun, report);
  return { ...written, ...outcome, diagnostics: groupDiagnostics(diagnostics) };
}
