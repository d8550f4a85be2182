import { once } from "node:events";
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { openFiles } from "../data/site.ts";
import { highlight } from "../markup/html/highlight.ts";
import type { Markup } from "../markup/markup.ts";
import { Renderer } from "../render/renderer.ts";
import { Cache } from "./cache.ts";
import { Stage } from "./stage.ts";
import { takeJobs, type WorkerInput } from "./threads.ts";

const port = parentPort as MessagePort;
const received = once(port, "message");
// A thread that was started early has time to load what pages would otherwise wait for.
const { markups = [] } = (workerData ?? {}) as { markups?: Markup[] };
if (markups.includes("asciidoc")) await import("../markup/asciidoc/document.ts");
if (markups.length > 0) await Promise.all([import("../export/markdown/twin.ts"), highlight("a: b", "yaml")]);
const [input] = await received;
const { site, plan, jobs, counters, folders, cacheFolder, conversionKey } = input as WorkerInput;
// The main thread loads the same modules, and reports what is wrong with them.
const renderer = await Renderer.create({ site, plan, files: openFiles(site) }, () => {});
const context = { renderer, stage: new Stage(folders), cache: new Cache(cacheFolder), conversionKey };
port.postMessage(await takeJobs(context, jobs, counters, "end"));
