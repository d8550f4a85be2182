import path from "node:path";
import type { SiteOptions } from "../data/site.ts";
import { UsageError } from "../diagnostics/diagnostic.ts";
import { outerFolders } from "../files/folders.ts";
import { statOf, toPosix } from "../files/paths.ts";
import { ASCIIDOC_EXTENSIONS } from "../markup/markup.ts";
import { buildSite } from "../pipeline/build.ts";
import { claimOutputFolder } from "../pipeline/output-folder.ts";
import { printDiagnostics } from "../pipeline/print-diagnostics.ts";
import type { Arrangement } from "../sources/read-site.ts";
import { loadSite } from "../sources/read-site.ts";
import { arrange } from "./arrange.ts";
import type { Attached } from "./attach.ts";
import type { EleventyConfig } from "./config.ts";
import { Handover } from "./handover.ts";
import { hasImagePlugin, surroundImagePlugin } from "./images.ts";
import { onBuildStart } from "./internals.ts";
import { PausedBuild } from "./paused-build.ts";
import { EleventyRun, NothingToPublish } from "./run.ts";

interface BuildEvent {
  outputMode: string;
  runMode: string;
}

/** Eleventy prints the stack of what a plugin throws, which here would only bury the diagnostics. */
function failure(message: string): Error {
  return Object.assign(new Error(message), { stack: "", skipOriginalStack: true });
}

function watchSources(config: EleventyConfig, options: SiteOptions, root: string, arrangement: Arrangement): void {
  const { folders, settingsFile, themed } = loadSite({ ...options, site: root }, () => {}, arrangement);
  const { nav, sources, content } = folders;
  const target = (name: string): string => toPosix(path.relative(".", path.join(root, name)));
  for (const folder of (themed ? outerFolders(folders) : [nav, sources]).filter(Boolean))
    config.addWatchTarget(`${target(folder)}/`);
  if (arrangement.adds?.asciidoc) config.addWatchTarget(target(`${content}**/*.{${ASCIIDOC_EXTENSIONS}}`));
  config.addWatchTarget(target(settingsFile), { resetConfig: true });
}

/** Runs a Stemma build inside each build of Eleventy's own command. */
export async function joinEleventy(config: EleventyConfig, attached: Attached): Promise<void> {
  const { parts } = attached;
  const { strict, ...options } = attached.options;
  const root = path.resolve(options.site ?? ".");
  const arrangement = arrange(config, root, attached);
  // Another plugin may have given Eleventy AsciiDoc already.
  if (arrangement.adds && [...config.extensionMap].some(({ extension }) => extension === "adoc"))
    arrangement.adds.asciidoc = false;
  watchSources(config, options, root, arrangement);
  let event: BuildEvent | undefined;
  let current: { run: EleventyRun; ended: Handover<void>; verdict: Promise<void> } | undefined;

  async function build(run: EleventyRun, output: string): Promise<void> {
    // While it serves, the image plugin makes images on request, so they are in no folder.
    const onRequest = event?.runMode === "serve" && hasImagePlugin(config);
    const search = parts.has("search") && options.search;
    const check = parts.has("linkCheck") && !onRequest && options.check;
    const { diagnostics, written } = await buildSite({
      ...options,
      site: root,
      output,
      search,
      check,
      shared: true,
      code: run,
    });
    printDiagnostics(diagnostics, root);
    const fails =
      event?.runMode === "build" ? diagnostics.some(({ severity }) => severity === "error" || strict) : !written;
    if (fails) throw failure("Stemma found the problems above.");
  }

  surroundImagePlugin(config, () => current?.run.images);
  config.on("eleventy.before", (details: BuildEvent) => {
    [event, current] = [details, undefined];
  });
  await onBuildStart(config, (writer, paths) => {
    const { output: folder, inputFile, inputGlob } = config.directories;
    const [paused, ended, output] = [new PausedBuild(writer, paths), new Handover<void>(), path.resolve(folder)];
    const writesSite =
      event?.outputMode === "fs" && !writer.isDryRun && writer.isRunInitialBuild && !(inputFile ?? inputGlob);
    const run = new EleventyRun({
      config,
      arrangement,
      restricts: parts.has("theme") || parts.has("versions"),
      inFolder: (job) => job(),
      start: async () => paused,
      beforeWriting: (files) => void (writesSite && claimOutputFolder(output, files)),
      async collect(stage, files) {
        if (!writesSite) throw new NothingToPublish();
        await ended.promise;
        for (const file of files) if (statOf(path.join(output, file))?.isFile()) stage.adopt(file);
      },
      close() {},
    });
    const verdict = build(run, output).catch((thrown) => {
      if (thrown instanceof NothingToPublish) return;
      const reason = thrown instanceof UsageError ? failure(thrown.message) : thrown;
      paused.abandon(reason);
      throw reason;
    });
    // Eleventy hears of a failure from where it waits, or else after its build.
    verdict.catch(() => {});
    current = { run, ended, verdict };
    return paused.started;
  });
  config.on("eleventy.after", async () => {
    if (!current)
      throw failure("Stemma cannot work with this copy of Eleventy. Install Eleventy 3.1 beside stemma-docs.");
    current.ended.give();
    await current.verdict;
  });
}
