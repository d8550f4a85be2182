import { type Command, InvalidArgumentError } from "commander";
import type { ServeOptions } from "../../api/serve.ts";
import { plural, printable } from "../../src/diagnostics/print.ts";
import { addEditionOptions, addExample, addToolOptions, type CommonFlags, siteOptionsOf } from "../options.ts";
import { countProblems } from "../report.ts";

interface Flags extends CommonFlags {
  port: number;
  host?: string | true;
  check: boolean;
  search: boolean;
}

const DEFAULT_PORT = 8080;
const MOST_PRINTED = 20;

function parsePort(typed: string): number {
  if (!/^\d+$/.test(typed)) throw new InvalidArgumentError("Write a number, such as 8080.");
  return Number(typed);
}

async function terminalListeners({ site, quiet }: Flags): Promise<ServeOptions> {
  const { printDiagnostics } = await import("../../src/pipeline/print-diagnostics.ts");
  const say = (line: string): void => void (quiet || console.error(printable(line)));
  return {
    onChange: ([first, ...others]) =>
      say(`Changed ${first}${others.length > 0 ? ` and ${plural(others.length, "other file")}` : ""}`),
    onProblems(diagnostics) {
      printDiagnostics(diagnostics.slice(0, MOST_PRINTED), site);
      const rest = diagnostics.slice(MOST_PRINTED);
      if (rest.length > 0) console.error(`Not shown: ${countProblems(rest)}. \`stemma build\` lists them all.`);
    },
    onBuilt({ pages, written, diagnostics, milliseconds }) {
      const time = `${(milliseconds / 1000).toFixed(1)} s`;
      say(`${written ? `Built ${plural(pages, "page")} in` : "Stopped after"} ${time}: ${countProblems(diagnostics)}`);
    },
  };
}

export default function register(program: Command): void {
  const command = program
    .command("serve")
    .description("Preview the site with its drafts, and reload the browser after each save.")
    .option("--port <number>", "the port, or the first free one after it", parsePort, DEFAULT_PORT)
    .option("--host [address]", "listen on this address, or on all, instead of loopback")
    .option("--base-url <path>", "the path under which the site is served, such as /repo/");
  addEditionOptions(addToolOptions(command))
    .option("--no-check", "check no links")
    .option("--no-search", "build no search index");
  addExample(command, "stemma serve --port 4000 --audience internal").action(async () => {
    const flags = command.optsWithGlobals<Flags>();
    const { port, check, search } = flags;
    const host = flags.host === true ? "0.0.0.0" : flags.host;
    const { serve } = await import("../../api/serve.ts");
    const server = await serve({
      ...siteOptionsOf(flags),
      port,
      host,
      check,
      search,
      ...(await terminalListeners(flags)),
    });
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"])
      process.once(signal, () => server.close().finally(() => process.exit()));
    if (port !== 0 && Number(new URL(server.url).port || 80) !== port) console.error(`Port ${port} is in use.`);
    console.log(`Serving at ${server.url}`);
  });
}
