import { once } from "node:events";
import { type MessagePort, parentPort } from "node:worker_threads";
import { Renderer } from "../render/renderer.ts";
import { openFiles } from "../site/load-site.ts";
import { Cache } from "./cache.ts";
import { Stage } from "./stage.ts";
import { takeJobs, type WorkerInput } from "./threads.ts";

const port = parentPort as MessagePort;
const [input] = await once(port, "message");
const { site, plan, jobs, counters, folders, cacheFolder, conversionKey } = input as WorkerInput;
// The main thread loads the same modules, and reports what is wrong with them.
const renderer = await Renderer.create({ site, plan, files: openFiles(site) }, () => {});
const context = { renderer, stage: new Stage(folders), cache: new Cache(cacheFolder), conversionKey };
port.postMessage(await takeJobs(context, jobs, counters));
