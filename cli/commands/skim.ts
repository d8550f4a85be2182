import { buffer } from "node:stream/consumers";
import type { Command } from "commander";
import { UsageError } from "../../src/diagnostics/diagnostic.ts";
import { CATEGORIES, type SkimCategory, type SkimForm } from "../../src/skim/outline.ts";
import { addEditionOptions, addExample, type CommonFlags, formatOption, siteOptionsOf } from "../options.ts";
import { finish } from "../report.ts";

interface Flags extends CommonFlags {
  markdown?: boolean;
  forms?: SkimForm[];
  categories?: SkimCategory[];
}

function collectNames(names: string, earlier: string[] = []): string[] {
  return [...earlier, ...(names.replaceAll("-", "_").match(/[^\s,]+/g) ?? [])];
}

export default function register(program: Command): void {
  const command = program
    .command("skim")
    .description("Print the outline of Markdown or AsciiDoc sources, with line numbers.")
    .argument("<path...>", "files, folders of them, or - for standard input")
    .option("--markdown", "read standard input as Markdown, and not as AsciiDoc")
    .option("--forms <list>", "tree, flat or both (default: tree for AsciiDoc, flat for Markdown)", collectNames)
    .option("--categories <list>", `the blocks to list, of ${CATEGORIES.join(", ")}`, collectNames);
  addEditionOptions(command).addOption(formatOption("yaml", "json"));
  addExample(command, "stemma skim guide.adoc --forms flat --categories tables,code_blocks").action(
    async (named: string[]) => {
      const flags = command.optsWithGlobals<Flags>();
      const { site, attributes, audiences } = siteOptionsOf(flags);
      const { forms, categories } = flags;
      const paths = named.filter((name) => name !== "-");
      const readsInput = paths.length < named.length;
      if (flags.markdown && !readsInput) throw new UsageError("--markdown is for standard input. Add - to read it.");
      const text = readsInput ? await buffer(process.stdin) : undefined;
      const sources = { paths, text, markup: flags.markdown ? "markdown" : "asciidoc" } as const;
      const { skim } = await import("../../api/skim.ts");
      const { outlines, single, diagnostics } = await skim({
        ...sources,
        forms,
        categories,
        site,
        attributes,
        audiences,
      });
      const result = single ? outlines[0] : outlines;
      if (flags.format === "json") console.log(JSON.stringify(result ?? { diagnostics }, null, 2));
      else if (result) {
        // Version 1.1 quotes `yes` and dates, so that older readers take them as text too.
        const options = { aliasDuplicateObjects: false, lineWidth: 0, version: "1.1" } as const;
        process.stdout.write((await import("yaml")).default.stringify(result, options));
      }
      // The outline is the one document on standard output, and files are named from the current folder.
      await finish({ diagnostics }, {});
    },
  );
}
