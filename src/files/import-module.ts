import { createRequire, register } from "node:module";
import { pathToFileURL } from "node:url";
import { MessageChannel, type MessagePort } from "node:worker_threads";
import type { SiteFiles } from "./files.ts";
import { isInstalled, moduleGraph } from "./module-graph.ts";

/** Node keeps a module for good under its URL. This hook gives the site's modules new ones, a query for each generation. */
const HOOK = `
import { receiveMessageOnPort } from "node:worker_threads";
let port, urls = new Set(), generation;
export const initialize = (data) => void (port = data);
export async function resolve(specifier, context, next) {
  for (let news; (news = receiveMessageOnPort(port)); ) ({ urls, generation } = news.message);
  const found = await next(specifier, context);
  return urls.has(found.url) ? { ...found, url: found.url + "?stemma=" + generation } : found;
}`;

/** Each file that this thread may have loaded, and its digest then. */
const loaded = new Map<string, string>();
let generation = 0;
let hook: MessagePort | undefined;

/** Makes Node forget all the site's modules once any has changed. The hook takes a thread, so it waits until then. */
function forgetIfChanged(graph: Map<string, string>): void {
  const hasChanged = [...graph].some(([file, now]) => (loaded.get(file) ?? now) !== now);
  for (const [file, now] of graph) loaded.set(file, now);
  // An installed package may be shared with Stemma itself, which must keep its one copy.
  const own = [...loaded.keys()].filter((file) => !isInstalled(file));
  if (hasChanged) {
    generation++;
    for (const file of own) delete createRequire(file).cache[file];
  }
  if (generation === 0) return;
  if (!hook) {
    const { port1, port2 } = new MessageChannel();
    register(`data:text/javascript,${encodeURIComponent(HOOK)}`, { data: port2, transferList: [port2] });
    hook = port1;
    hook.unref();
  }
  hook.postMessage({ generation, urls: new Set(own.map((file) => pathToFileURL(file).href)) });
}

/** Imports a module in JavaScript or TypeScript, as it and all that it imports are now. */
export async function importModule(real: string, root: string): Promise<Record<string, unknown>> {
  forgetIfChanged(moduleGraph([real], root));
  if (/\.[cm]?ts$/i.test(real)) return (await import("jiti")).createJiti(real, { fsCache: false }).import(real);
  return import(pathToFileURL(real).href);
}

/** Imports one of a site's own modules. */
export function importSiteModule(files: SiteFiles, file: string): Promise<Record<string, unknown>> {
  return importModule(files.locate(file) ?? file, files.root);
}
