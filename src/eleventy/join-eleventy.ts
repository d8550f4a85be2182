import path from "node:path";
import type { PluginOptions } from "../../plugins/stemma.ts";
import { toPosix } from "../files/paths.ts";
import { buildSite } from "../pipeline/build.ts";
import { claimOutputFolder } from "../pipeline/output-folder.ts";
import { printDiagnostics } from "../pipeline/print-diagnostics.ts";
import type { SiteCode } from "../pipeline/project.ts";
import type { EleventyConfig } from "./config.ts";
import { Handover } from "./handover.ts";
import { addSiteLiquid } from "./liquid.ts";
import { EleventyRendering } from "./render.ts";
import { addTemplates } from "./templates.ts";

interface EleventyResults {
  outputMode: string;
  results: { outputPath: string | false; content: string }[];
}

const SOURCE_FOLDERS = ["content", "nav", "_data", "_includes", "_layouts"];
const ABANDONED = new Error("Eleventy wrote no site.");

/** A build whose Eleventy run failed still holds the lock, so under `--watch` the next one ends it. */
let abandonEarlier: (() => void) | undefined;

/** Runs a Stemma build inside Eleventy's own command: it plans now, and finishes when Eleventy has written the pages. */
export async function joinEleventy(config: EleventyConfig, { strict, ...options }: PluginOptions): Promise<void> {
  abandonEarlier?.();
  const output = path.resolve(config.directories.output);
  const planned = new Handover<void>();
  const written = new Handover<EleventyResults["results"]>();
  abandonEarlier = () => written.fail(ABANDONED);
  let verdict: Promise<void> | undefined;

  /** Prints the diagnostics, and fails Eleventy's build if they call for that. */
  async function conclude(): Promise<void> {
    const { diagnostics } = await building.catch((thrown) => {
      if (thrown === ABANDONED) return { diagnostics: [] };
      throw thrown;
    });
    printDiagnostics(diagnostics, options.site);
    if (diagnostics.some(({ severity }) => severity === "error" || strict)) {
      throw Object.assign(new Error("Stemma found the problems above."), { stack: "" });
    }
  }

  const code: SiteCode = {
    extendLiquid: (liquid) => addSiteLiquid(liquid, config),
    async renderPages(project, job) {
      const rendering = new EleventyRendering(project, job);
      let failed: boolean | undefined;
      addTemplates(config, project, rendering.pages, {
        content: (page) => rendering.content(page),
        // Every page has its content before the first is laid out, so a failure here comes before any is written.
        async layOut(page) {
          failed ??= rendering.failed;
          if (!failed) return rendering.layOut(page);
          written.give([]);
          verdict ??= conclude();
          return verdict.then(() => "");
        },
      });
      config.on(
        "eleventy.before",
        ({ outputMode }: EleventyResults) => outputMode === "fs" && claimOutputFolder(output),
      );
      planned.give();
      const results = await written.promise;
      // Under --dryrun, Eleventy renders the pages and writes none.
      if (failed === false && results.length === 0) throw ABANDONED;
      for (const { outputPath, content } of results) {
        if (outputPath) job.context.stage.write(toPosix(path.relative(output, outputPath)).normalize("NFC"), content);
      }
      return rendering.finish();
    },
  };
  const baseUrl = config.pathPrefix && config.pathPrefix !== "/" ? config.pathPrefix : undefined;
  const building = buildSite({ baseUrl, ...options, output, code, shared: true });
  building.catch(planned.fail);

  for (const folder of SOURCE_FOLDERS)
    config.addWatchTarget(`${toPosix(path.join(options.site ?? ".", folder))}/`, { resetConfig: true });
  config.on("eleventy.after", async ({ outputMode, results }: EleventyResults) => {
    if (outputMode !== "fs") return written.fail(ABANDONED);
    written.give(results);
    verdict ??= conclude();
    await verdict;
  });
  await planned.promise;
}
