import type { Command } from "commander";
import { addExample, type CommonFlags, formatOption } from "../options.ts";
import { finishScaffold } from "../scaffold-report.ts";

const EXAMPLES = {
  page: 'stemma new page widget/guides/upgrade --title "Upgrade Widget"',
  release: "stemma new release widget 2.0",
};

function registerPage(parent: Command): void {
  const command = parent
    .command("page")
    .description("Write a page's source, and its entry in the newest nav file.")
    .argument(
      "<url>",
      "where the page goes, starting with its product if it has one; end it with .md or .adoc to choose the markup",
    )
    .option("--title <title>", "the page's title and label (default: from the URL)")
    .option("--under <label>", "the sidebar item to put it under (default: beside the nearest URLs)")
    .addOption(formatOption("text", "json"));
  addExample(command, EXAMPLES.page).action(async (page: string) => {
    const flags = command.optsWithGlobals<CommonFlags & { title?: string; under?: string }>();
    const { site, title, under } = flags;
    const { newPage } = await import("../../api/scaffold.ts");
    await finishScaffold(await newPage({ site, page, title, under }), flags);
  });
}

function registerRelease(parent: Command): void {
  const command = parent
    .command("release")
    .description("Start a release from the newest one, and add it to versions.yml.")
    .argument("<product>", "the product")
    .argument("<release>", "the new release, such as 2.0")
    .option("--from <release>", "the release to start from (default: the newest)")
    .option("--label <label>", "mark it as not out yet, such as dev, so that it is not the latest")
    .option("--inherit", "write a nav file that inherits from the earlier one, not a copy")
    .addOption(formatOption("text", "json"));
  addExample(command, EXAMPLES.release).action(async (product: string, release: string) => {
    const flags = command.optsWithGlobals<CommonFlags & { from?: string; label?: string; inherit?: boolean }>();
    const { site, from, label, inherit } = flags;
    const { newRelease } = await import("../../api/scaffold.ts");
    await finishScaffold(await newRelease({ site, product, release, from, label, inherit }), flags);
  });
}

export default function register(program: Command): void {
  const command = program.command("new").description("Add a page or a release to the site.");
  registerPage(command);
  registerRelease(command);
  addExample(command, EXAMPLES.page, EXAMPLES.release);
}
