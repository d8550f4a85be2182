import path from "node:path";
import { type Command, Option } from "commander";
import { printable } from "../../src/diagnostics/print.ts";
import { TEMPLATES } from "../../src/scaffold/templates.ts";
import { addExample, type CommonFlags, formatOption } from "../options.ts";
import { finishScaffold } from "../scaffold-report.ts";

interface Flags extends CommonFlags {
  template: (typeof TEMPLATES)[number];
  title?: string;
}

export default function register(program: Command): void {
  const command = program
    .command("init")
    .description("Start a site, with its package.json and deploy files. No file is overwritten.")
    .argument("[dir]", "the folder to write (default: the current one)")
    .addOption(new Option("--template <name>", "the kind of site").choices(TEMPLATES).default(TEMPLATES[0]))
    .option("--title <title>", "the site's name")
    .addOption(formatOption("text", "json"));
  addExample(command, 'stemma init handbook --template styleguide --title "Acme Style"').action(async (dir = ".") => {
    const flags = command.optsWithGlobals<Flags>();
    const site = path.isAbsolute(dir) ? dir : path.join(flags.site ?? ".", dir);
    const { init } = await import("../../api/scaffold.ts");
    const result = await init({ site, template: flags.template, title: flags.title });
    const enter = site === "." ? [] : [`cd ${printable(/^[\w./\\:-]+$/.test(site) ? site : `"${site}"`)}`];
    const steps = [...enter, "npm install", "npm run serve"].map((step) => `  ${step}`);
    await finishScaffold(result, flags, ["To see the site:", ...steps]);
  });
}
