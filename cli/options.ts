import { type Command, InvalidArgumentError, Option } from "commander";
import type { SiteOptions } from "../src/data/site.ts";

/** The flags that several commands share, as Commander names them. */
export interface CommonFlags {
  site?: string;
  from?: SiteOptions["tool"];
  config?: string;
  quiet?: boolean;
  format?: string;
  strict?: boolean;
  baseUrl?: string;
  audience?: string[];
  attribute?: Record<string, string>;
}

/** Gathers a flag that may be repeated. */
export function collect(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

/** Gathers repeated `name=value` flags. A bare name has the empty value. */
export function collectPairs(pair: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [name, value = ""] = pair.split(/=(.*)/s);
  if (!name) throw new InvalidArgumentError("Write it as name=value.");
  return { ...earlier, [name]: value };
}

/** `--format`, whose default is the first choice. */
export function formatOption(...choices: string[]): Option {
  return new Option("--format <format>", "how to print the result").choices(choices).default(choices[0]);
}

/** Adds the flags that say whose site it is. */
export function addToolOptions(command: Command): Command {
  const tools = ["stemma", "antora", "mkdocs", "jekyll"];
  return command
    .addOption(new Option("--from <tool>", "whose site it is (default: tell by its files)").choices(tools))
    .option("--config <file>", "another tool's configuration, such as an Antora playbook");
}

/** Adds the flags that choose an edition of the site. */
export function addEditionOptions(command: Command): Command {
  return command
    .option("--audience <name>", "put in what is restricted to this audience (repeatable)", collect)
    .option("--attribute <name[=value]>", "set an AsciiDoc attribute (repeatable)", collectPairs);
}

export function addExample(command: Command, ...lines: string[]): Command {
  return command.addHelpText(
    "after",
    `\nExample${lines.length > 1 ? "s" : ""}:\n${lines.map((line) => `  ${line}`).join("\n")}`,
  );
}

export function siteOptionsOf({ site, from, config, baseUrl, audience, attribute }: CommonFlags): SiteOptions {
  return {
    site,
    tool: from,
    config,
    baseUrl,
    audiences: audience
      ?.flatMap((names) => names.split(","))
      .map((name) => name.trim())
      .filter(Boolean),
    attributes: attribute,
  };
}
