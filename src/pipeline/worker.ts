import { once } from "node:events";
import { type MessagePort, parentPort, workerData } from "node:worker_threads";
import { openFiles } from "../data/site.ts";
import { Renderer } from "../render/renderer.ts";
import { Cache } from "./cache.ts";
import { Stage } from "./stage.ts";
import { takeJobs, type WorkerInput } from "./threads.ts";
import type { WarmUp } from "./warm-up.ts";
import { warmUp } from "./warm-up.ts";

const port = parentPort as MessagePort;
let isNeeded = false;
const received = once(port, "message").finally(() => {
  isNeeded = true;
});
if (workerData) await warmUp(workerData as WarmUp, () => isNeeded);
const [input] = await received;
const { site, plan, jobs, counters, folders, cacheFolder, conversionKey } = input as WorkerInput;
// The main thread loads the same modules, and reports what is wrong with them.
const renderer = await Renderer.create({ site, plan, files: openFiles(site) }, () => {});
const context = { renderer, stage: new Stage(folders), cache: new Cache(cacheFolder), conversionKey };
port.postMessage(await takeJobs(context, jobs, counters, "end"));
