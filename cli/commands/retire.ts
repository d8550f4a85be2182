import type { Command } from "commander";
import type { RetireResult } from "../../api/retire.ts";
import { hasErrors } from "../../src/diagnostics/diagnostic.ts";
import { plural, printable } from "../../src/diagnostics/print.ts";
import { addExample, type CommonFlags, formatOption } from "../options.ts";
import { Progress } from "../progress.ts";
import { finish, tellKept } from "../report.ts";

function summaryOf(
  { created, changed, removed, kept, redirects, proved, diagnostics }: RetireResult,
  dryRun = false,
): string {
  if (hasErrors(diagnostics)) return "Nothing was written.";
  const verbs = dryRun ? ["Would remove", "Would change", "Would create"] : ["Removed", "Changed", "Created"];
  const lines = [removed, changed, created].flatMap((files, at) =>
    files.map((file) => `${verbs[at]} ${printable(file)}`),
  );
  const count = plural(Object.keys(redirects).length, "URL");
  const outcome = `${count} ${dryRun ? "would be" : "now"} redirected, and ${plural(proved, "other page")} checked against what was there.`;
  return `${lines.join("\n")}\n\n${outcome}${tellKept(kept)}`;
}

export default function register(program: Command): void {
  const command = program
    .command("retire")
    .description("Remove a release and all that only it needs, and redirect its URLs.")
    .argument("<release>", "the product and the release, as widget/1.0")
    .option("--dry-run", "prove and list the changes, but write nothing")
    .addOption(formatOption("text", "json"));
  addExample(command, "stemma retire widget/1.0").action(async (release: string) => {
    const flags = command.optsWithGlobals<CommonFlags & { dryRun?: boolean }>();
    const { site, dryRun } = flags;
    const progress = new Progress(flags.quiet);
    const { retire } = await import("../../api/retire.ts");
    const result = await retire({ site, release, dryRun, onProgress: progress.show }).finally(() => progress.clear());
    await finish(result, flags, summaryOf(result, dryRun));
  });
}
