import { randomBytes } from "node:crypto";
import { existsSync, readdirSync, rmSync } from "node:fs";
import path from "node:path";
import { Eleventy } from "@11ty/eleventy";
import pLimit from "p-limit";
import type { SiteOptions } from "../data/site.ts";
import type { Data } from "../data/yaml.ts";
import { InputError } from "../diagnostics/diagnostic.ts";
import { SiteFiles } from "../files/files.ts";
import { importSiteModule } from "../files/import-module.ts";
import { statOf, toPosix } from "../files/paths.ts";
import { isRunning } from "../files/processes.ts";
import type { SiteCode } from "../pipeline/site-code.ts";
import type { Stage } from "../pipeline/stage.ts";
import type { Arrangement } from "../sources/read-site.ts";
import { arrange } from "./arrange.ts";
import { type Attached, attachOnce } from "./attach.ts";
import type { EleventyConfig } from "./config.ts";
import { explainFailure } from "./explain-failure.ts";
import { Handover } from "./handover.ts";
import { surroundImagePlugin } from "./images.ts";
import { onBuildStart } from "./internals.ts";
import { PausedBuild } from "./paused-build.ts";
import { EleventyRun } from "./run.ts";

export interface StartOptions extends Pick<SiteOptions, "baseUrl" | "tool" | "config"> {
  root: string;
  configFile?: string;
  /** Eleventy writes into a new folder inside this one, from which a build takes what it publishes. */
  scratch: string;
}

const ALL_PARTS: Attached["parts"] = new Set(["asciidoc", "versions", "styleRules", "search", "linkCheck", "theme"]);
const inTurn = pLimit(1);

/** Eleventy knows no site folder but the current one, so the process moves there while Eleventy works. */
function inFolder<T>(folder: string, job: () => Promise<T>): Promise<T> {
  return inTurn(async () => {
    const before = process.cwd();
    if (before !== folder) process.chdir(folder);
    try {
      return await job();
    } finally {
      if (before !== folder) process.chdir(before);
    }
  });
}

/** The image plugin remembers what it has written to a folder, so no two builds of a process may share one. */
function newOutputIn(scratch: string): string {
  for (const name of existsSync(scratch) ? readdirSync(scratch) : []) {
    const [, pid] = /^stemma-eleventy-(\d+)-[\da-f]{8}$/.exec(name) ?? [];
    if (pid && !isRunning(Number(pid))) rmSync(path.join(scratch, name), { recursive: true, force: true });
  }
  return path.join(scratch, `stemma-eleventy-${process.pid}-${randomBytes(4).toString("hex")}`);
}

function stageFolder(folder: string, stage: Stage): void {
  for (const entry of existsSync(folder) ? readdirSync(folder, { recursive: true, withFileTypes: true }) : []) {
    const file = path.join(entry.parentPath, entry.name);
    if (statOf(file)?.isFile()) stage.copy(toPosix(path.relative(folder, file)).normalize("NFC"), file);
  }
}

/** In place of Eleventy's own loader, which reads no TypeScript and keeps a configuration for the life of the process. */
async function runConfigFile({ root, configFile }: StartOptions, config: EleventyConfig): Promise<object> {
  const module = configFile ? await importSiteModule(new SiteFiles(root), configFile) : {};
  const exportedConfig = (module.config ?? (module.default as Data | undefined)?.config ?? {}) as {
    dir?: Record<string, string>;
  };
  if (exportedConfig.dir) config.directories.setViaConfigObject(exportedConfig.dir);
  const localConfig = typeof module.default === "function" ? await module.default(config) : module.default;
  return { localConfig: localConfig ?? {}, exportedConfig };
}

/** Runs a site's Eleventy configuration, and leaves Eleventy waiting after its last plugin. */
export async function startEleventy(options: StartOptions): Promise<SiteCode> {
  const { root, configFile } = options;
  const written = newOutputIn(options.scratch);
  const [configured, resumed, started] = [
    new Handover<EleventyConfig>(),
    new Handover<void>(),
    new Handover<PausedBuild>(),
  ];
  let arrangement: Arrangement = { folders: {} };
  let output: string | undefined;
  let finished: Promise<unknown>;
  let run: EleventyRun | undefined;

  // Other plugins read the folders and the path prefix, so this one comes before them.
  function first(config: EleventyConfig): void {
    arrangement = arrange(config, root, { parts: ALL_PARTS, options }, configFile !== undefined);
    output = path.resolve(config.directories.output);
    config.directories.setViaConfigObject({ output: toPosix(path.relative(root, written)) });
    if (output !== root) config.ignores.add(`${toPosix(path.relative(root, output))}/**`);
    // Eleventy's caches last as long as the process, which may build this site again, or another.
    config.setUseTemplateCache(false);
  }
  async function last(config: EleventyConfig): Promise<void> {
    surroundImagePlugin(config, () => run?.images);
    await onBuildStart(config, (writer, paths) => {
      const build = new PausedBuild(writer, paths);
      started.give(build);
      return build.started;
    });
    configured.give(config);
    await resumed.promise;
  }

  const config = await inFolder(root, () => {
    const configure = (early: EleventyConfig): void => {
      eleventy.eleventyConfig.requireLocalConfigFile = () => {
        attachOnce(early, () => last(early));
        early.plugins.unshift({ plugin: first });
        return runConfigFile(options, early);
      };
    };
    const eleventy = new Eleventy(undefined, undefined, { configPath: false, quietMode: true, config: configure });
    eleventy.disableLogger();
    finished = eleventy.write();
    finished.catch((thrown) => {
      configured.fail(new InputError(explainFailure(thrown, root, configFile)));
      started.fail(thrown);
    });
    return configured.promise;
  });
  run = new EleventyRun({
    config,
    arrangement,
    output,
    restricts: true,
    sharesPages: true,
    inFolder: (job) => inFolder(root, job),
    start() {
      resumed.give();
      return started.promise;
    },
    async collect(stage) {
      await finished;
      stageFolder(written, stage);
    },
    close: () => rmSync(written, { recursive: true, force: true }),
  });
  return run;
}
