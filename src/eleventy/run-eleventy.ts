import { existsSync, readdirSync, rmSync } from "node:fs";
import path from "node:path";
import Eleventy from "@11ty/eleventy";
import { type Diagnostic, error, InputError, messageOf } from "../diagnostics/diagnostic.ts";
import { SiteFiles } from "../files/files.ts";
import { importSiteModule } from "../files/import-module.ts";
import { toPosix } from "../files/paths.ts";
import type { SiteCode } from "../pipeline/project.ts";
import { addLastPlugin, type EleventyConfig } from "./config.ts";
import { Handover, Queue } from "./handover.ts";
import { addSiteLiquid } from "./liquid.ts";
import { EleventyRendering } from "./render.ts";
import { addTemplates } from "./templates.ts";

const turns = new Queue();

/** Eleventy knows no site folder but the current one, so the process moves there while Eleventy works. */
function inFolder<T>(folder: string, job: () => Promise<T>): Promise<T> {
  return turns.run(async () => {
    const before = process.cwd();
    if (before !== folder) process.chdir(folder);
    try {
      return await job();
    } finally {
      if (before !== folder) process.chdir(before);
    }
  });
}

/** Names the innermost cause of an error in a site's code, and the line of the site that threw it. */
function explain(thrown: unknown, root: string, configFile: string | undefined): Diagnostic {
  const causes: Error[] = [];
  for (
    let cause = thrown;
    cause instanceof Error && causes.length < 10;
    cause = (cause as { originalError?: unknown }).originalError ?? cause.cause
  )
    causes.push(cause);
  const trace = toPosix(
    decodeURI(
      causes
        .map(({ stack }) => stack?.replaceAll(/%(?![\dA-F]{2})/g, ""))
        .reverse()
        .join("\n"),
    ),
  );
  const frames = trace
    .split(`${toPosix(root)}/`)
    .slice(1)
    .map((rest) => /^((?!node_modules\/|dist\/)[^:?\n]+)(?:\?\w+)?:(\d+)/.exec(rest));
  const [, file = configFile, line] = frames.find(Boolean) ?? [];
  const message = [
    ...new Set(
      [causes.at(-2), causes.at(-1) ?? thrown].filter(Boolean).map((cause) => messageOf(cause).split("\n")[0]),
    ),
  ].join(" ");
  return error(
    "bad-config",
    message,
    file ? { file, line: line ? Number(line) : undefined } : undefined,
    "The fault is in the site's own Eleventy code or templates.",
  );
}

/**
 * Runs a site's Eleventy configuration, and leaves Eleventy waiting at its last plugin until the pages are planned.
 * One run of the configuration thus serves both planning and rendering.
 */
export async function startEleventy(root: string, configFile: string | undefined): Promise<SiteCode> {
  const configured = new Handover<EleventyConfig>();
  const resumed = new Handover<void>();
  async function configure(config: EleventyConfig): Promise<void> {
    config.stemma = true;
    const { default: own } = configFile
      ? await importSiteModule(new SiteFiles(root), configFile)
      : { default: undefined };
    if (typeof own === "function") await own(config);
    addLastPlugin(config, () => {
      configured.give(config);
      return resumed.promise;
    });
  }
  let finished: Promise<unknown>;
  const config = await inFolder(root, () => {
    const eleventy = new Eleventy(undefined, undefined, {
      configPath: false,
      quietMode: true,
      config: (early: EleventyConfig) => early.on("eleventy.beforeConfig", configure),
    });
    eleventy.disableLogger();
    finished = eleventy.write();
    finished.catch((thrown) => configured.fail(new InputError(explain(thrown, root, configFile))));
    return configured.promise;
  });
  const resume = (prepare: () => void): Promise<unknown> =>
    inFolder(root, () => {
      prepare();
      resumed.give();
      return finished;
    });

  return {
    extendLiquid: (liquid) => addSiteLiquid(liquid, config),

    async collectData(project) {
      const stop = new Error("Eleventy has given every page its data.");
      const steps = { content: async () => "", layOut: () => Promise.reject(stop) };
      await resume(() => {
        addTemplates(config, project, project.plan.pages, steps);
        // Nothing may be written: not a copied file, and not one of Eleventy's own templates.
        Object.assign(config, { passthroughCopies: {}, transforms: { stop: steps.layOut } });
      }).catch((thrown) => {
        const diagnostic = explain(thrown, root, configFile);
        if (!diagnostic.message.includes(stop.message)) project.report(diagnostic);
      });
    },

    async renderPages(project, job) {
      const { stage } = job.context;
      const output = `${stage.folders.stage}-eleventy`;
      const rendering = new EleventyRendering(project, job);
      try {
        rmSync(output, { recursive: true, force: true });
        await resume(() =>
          addTemplates(config, project, rendering.pages, rendering, toPosix(path.relative(root, output))),
        );
        for (const entry of existsSync(output) ? readdirSync(output, { recursive: true, withFileTypes: true }) : []) {
          const file = path.join(entry.parentPath, entry.name);
          if (entry.isFile()) stage.copy(toPosix(path.relative(output, file)).normalize("NFC"), file);
        }
      } catch (thrown) {
        project.report(explain(thrown, root, configFile));
      } finally {
        rmSync(output, { recursive: true, force: true });
      }
      return rendering.finish();
    },
  };
}
