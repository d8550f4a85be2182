import type { Command } from "commander";
import type { FoldResult } from "../../api/fold.ts";
import { UsageError } from "../../src/diagnostics/diagnostic.ts";
import { plural, printable, withCommas } from "../../src/diagnostics/print.ts";
import { addExample, type CommonFlags, formatOption } from "../options.ts";
import { Progress } from "../progress.ts";
import { finish, tellKept } from "../report.ts";

interface Flags extends CommonFlags {
  product?: string;
  config?: string;
  dryRun?: boolean;
}

function copiesOf(written: string[]): Record<string, string> {
  const copies = new Map<string, string>();
  for (const one of written) {
    const [release = "", copy] = one.split(/=(.*)/s);
    if (copy === undefined) throw new UsageError(`${one} names no release. Write it like 1.0=${one}.`);
    if (copies.has(release)) throw new UsageError(`The release ${release} is named twice.`);
    copies.set(release, copy);
  }
  return Object.fromEntries(copies);
}

function summaryOf({ before, after, unfolded, created, changed, kept }: FoldResult, dryRun = false): string {
  if (!before || !after) return "Nothing was written.";
  const row = (name: string, cells: string[]): string =>
    name.padEnd(6) + cells.map((cell) => cell.padStart(13)).join("");
  const table = [
    row("", ["Pages", "Sources", "Bytes", "Other files", "Their bytes"]),
    row("Before", Object.values(before).map(withCommas)),
    row("After", Object.values(after).map(withCommas)),
  ];
  const listed = unfolded.map(({ url, source, reason }) => printable(`${url} stays unfolded in ${source}: ${reason}.`));
  const counts = `${plural(created.length, "new file")}${changed.length > 0 ? ` and ${plural(changed.length, "changed source")}` : ""}`;
  const outcome = `Every page comes back as its copy has it. ${dryRun ? "Would write" : "Wrote"} ${counts}.`;
  return [table.join("\n"), listed.join("\n"), outcome + tellKept(kept)].filter(Boolean).join("\n\n");
}

export default function register(program: Command): void {
  const command = program
    .command("fold")
    .description("Turn a copy of the docs for each release into single sources.")
    .argument(
      "[copies...]",
      "each release and its copy, as 1.0=FOLDER or 1.0=git:REF:FOLDER; none in an Antora repository",
    )
    .option("--product <name>", "the product, as its URLs name it")
    .option("--config <file>", "the Antora playbook, if it has another name than antora-playbook.yml")
    .option("--dry-run", "fold and prove, but write nothing")
    .addOption(formatOption("text", "json"));
  addExample(command, "stemma fold --product widget 1.0=docs/v1 2.0=docs/v2 3.0=git:main:docs").action(
    async (written: string[]) => {
      const flags = command.optsWithGlobals<Flags>();
      const { site, product, config, dryRun } = flags;
      const progress = new Progress(flags.quiet);
      const { fold } = await import("../../api/fold.ts");
      const options = { site, product, config, dryRun, copies: copiesOf(written), onProgress: progress.show };
      const result = await fold(options).finally(() => progress.clear());
      await finish(result, flags, summaryOf(result, dryRun));
    },
  );
}
