import { on } from "node:events";
import { type MessagePort, parentPort } from "node:worker_threads";
import { openFiles } from "../data/site.ts";
import { Cache } from "./cache.ts";
import { Stage } from "./stage.ts";
import { rendererOf, takeJobs, type WorkerInput } from "./threads.ts";
import type { WarmUp } from "./warm-up.ts";
import { warmUp } from "./warm-up.ts";

const port = parentPort as MessagePort;
const messages = on(port, "message");
const nextMessage = async (): Promise<WarmUp | WorkerInput> => (await messages.next()).value[0];

/** A thread that is started before the plan is ready first gets the sources to warm up on. */
async function receiveInput(): Promise<WorkerInput> {
  const first = await nextMessage();
  if ("jobs" in first) return first;
  let isNeeded = false;
  const received = nextMessage().finally(() => {
    isNeeded = true;
  });
  await warmUp(first, () => isNeeded);
  return (await received) as WorkerInput;
}

async function work(): Promise<void> {
  const input = await receiveInput();
  const { site, replacedTexts = [], jobs, counters, folders, cacheFolder, conversionKey } = input;
  const files = openFiles(site);
  for (const [file, text] of replacedTexts) files.replaceText(file, text);
  // The main thread loads the same modules, and reports what is wrong with them.
  const renderer = await rendererOf(input, files, () => {});
  const context = { renderer, stage: new Stage(folders), cache: new Cache(cacheFolder), conversionKey };
  port.postMessage(await takeJobs(context, jobs, counters, "end"));
}

// A failure becomes the thread's error. The command's bundle can hold no `await` at the top.
void work();
