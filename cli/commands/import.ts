import type { Command } from "commander";
import type { ImportManifest, ImportResult } from "../../api/source-tools.ts";
import { hasErrors } from "../../src/diagnostics/diagnostic.ts";
import { plural, printable } from "../../src/diagnostics/print.ts";
import { addEditionOptions, addExample, type CommonFlags, formatOption, siteOptionsOf } from "../options.ts";
import { finish } from "../report.ts";

interface Flags extends CommonFlags {
  into: string;
  manifest?: string;
  base?: string;
  apply?: boolean;
  branch?: string;
  dryRun?: boolean;
}

function describeBase(base: ImportManifest["base"]): string {
  if (base.from === "record") return `the export ${printable(base.name)} of ${base.date.slice(0, 10)}`;
  if (base.from === "commit") return `the manual at commit ${base.commit.slice(0, 8)}`;
  return base.from === "file" ? printable(base.name) : "the modules as they are now, since no export was found";
}

function describeEdits({ manifest, branch, files, diff }: ImportResult, edits: string): string {
  if (!branch) return `${manifest?.applied ? "Made" : "--apply would make"} ${edits}`;
  const name = printable(branch.name);
  if (branch.commit) return `Made the branch ${name} of ${edits}`;
  if (files.length === 0) return "Made no branch, since there is no edit to commit";
  return diff === undefined ? `Made no branch of ${edits}` : `The branch ${name} would have ${edits}`;
}

/** In a dry run the diff is the one thing on standard output, so that it can be applied. */
function textOf({ diff, mergeRequest, diagnostics }: ImportResult): string {
  return diff ?? (mergeRequest && !hasErrors(diagnostics) ? `${mergeRequest.title}\n\n${mergeRequest.body}` : "");
}

function summarize(result: ImportResult): string | undefined {
  const { manifest, manifestPath, files } = result;
  if (!manifest) return undefined;
  const { summary, sections } = manifest;
  const count = (kind: "edits" | "unplaced"): number => sections.reduce((sum, one) => sum + one[kind].length, 0);
  const edits = `${plural(count("edits"), "edit")} in ${plural(files.length, "file")}`;
  const lines = [
    `Compared with ${describeBase(manifest.base)}`,
    `Sections: ${summary.matched} matched, ${summary.new} new, ${summary.skipped} skipped`,
    `${describeEdits(result, edits)}, with ${count("unplaced")} left for a person`,
    ...(manifestPath ? [`Wrote ${printable(manifestPath)}`] : []),
  ];
  return lines.join("\n");
}

export default function register(program: Command): void {
  const command = program
    .command("import")
    .description("Bring a reviewer's edits in Markdown back to the AsciiDoc modules.")
    .argument("<edited.md>", "the manual as the reviewer returned it")
    .requiredOption("--into <folder>", "the folder that holds the modules")
    .option("--apply", "change the modules, and not only write the manifest")
    .option("--branch <name>", "commit the edits to a new git branch, and print a merge request's text")
    .option("--dry-run", "write nothing, and print what --apply would change as a unified diff")
    .option("--base <file or commit>", "the export as it was sent, or the commit that it was made from")
    .option("--manifest <path>", "where to write the manifest (default: match-manifest.json)");
  addEditionOptions(command).option("--strict", "fail on warnings too").addOption(formatOption("text", "json"));
  addExample(command, "stemma import review.md --into content/manual --apply").action(async (file: string) => {
    const flags = command.optsWithGlobals<Flags>();
    const { into, base, manifest, apply, branch, dryRun, strict, quiet } = flags;
    const { site, attributes, audiences } = siteOptionsOf(flags);
    const { importMarkdown } = await import("../../api/source-tools.ts");
    const result = await importMarkdown({
      file,
      into,
      base,
      manifest,
      apply,
      branch,
      dryRun,
      site,
      attributes,
      audiences,
    });
    const { manifestPath = null, diff, diagnostics } = result;
    // A run that fails says why. Any other prints just the documented keys, and the manifest has what was left over.
    const failed = diagnostics.some(({ severity }) => severity === "error" || strict);
    const printed = {
      ...(result.manifest && { manifest_path: manifestPath, summary: result.manifest.summary, diff }),
      ...(result.branch && { branch: result.branch, files: result.files, merge_request: result.mergeRequest }),
      ...(failed && { diagnostics }),
    };
    process.stdout.write(flags.format === "json" ? `${JSON.stringify(printed, null, 2)}\n` : textOf(result));
    // Diagnostics go to standard error in either format, and name files from the current folder.
    await finish({ diagnostics }, { strict, quiet }, summarize(result));
  });
}
