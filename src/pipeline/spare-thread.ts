import { existsSync } from "node:fs";
import path from "node:path";
import type { Worker } from "node:worker_threads";
import { reachOf, type Site } from "../data/site.ts";
import { SiteFiles } from "../files/files.ts";
import type { Catalog } from "../sources/catalog.ts";
import { USUAL_FOLDERS } from "../sources/stemma/folders.ts";
import { FILES_WORTH_A_THREAD, mayUseSpareThread, startWorker } from "./early-thread.ts";
import type { WarmUp } from "./warm-up.ts";

/** For a first build of a large site, a thread that loads its code while the main one plans. */
export class SpareThread {
  worker?: Worker;
  readonly #mayHelp: boolean;

  /** A site with the usual layout shows its size at once, so its thread starts before anything is read. */
  constructor(site: string, cached: boolean) {
    const root = path.resolve(site);
    this.#mayHelp = mayUseSpareThread(root, cached);
    if (this.#mayHelp && existsSync(path.join(root, USUAL_FOLDERS.content)))
      this.#start({ root, files: new SiteFiles(root).list(USUAL_FOLDERS.content) });
  }

  considerCatalog(site: Site, { pages, components }: Catalog): void {
    const inComponents = components?.versions.flatMap(({ files }) => files.filter(({ family }) => family === "page"));
    const files = [...pages, ...(inComponents ?? [])].map(({ file }) => file);
    this.#start({ root: site.root, reach: reachOf(site), files });
  }

  #start(warmUp: WarmUp): void {
    if (this.worker || !this.#mayHelp || warmUp.files.length <= FILES_WORTH_A_THREAD) return;
    this.worker = startWorker();
    this.worker.postMessage(warmUp);
  }
}
