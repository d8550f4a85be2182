import { existsSync } from "node:fs";
import { availableParallelism } from "node:os";
import path from "node:path";
import type { Worker } from "node:worker_threads";
import { reachOf, type Site } from "../data/site.ts";
import { SiteFiles } from "../files/files.ts";
import type { Catalog } from "../sources/catalog.ts";
import { USUAL_FOLDERS } from "../sources/stemma/folders.ts";
import { startWorker } from "./threads.ts";
import type { WarmUp } from "./warm-up.ts";

const FILES_WORTH_A_THREAD = 60;

/** For a first build of a large site, a thread that loads its code while the main one plans. */
export class SpareThread {
  worker?: Worker;
  readonly #mayHelp: boolean;

  /** A site with the usual layout shows its size at once, so its thread starts before anything is read. */
  constructor(site: string, cached: boolean) {
    const root = path.resolve(site);
    this.#mayHelp = availableParallelism() > 1 && !(cached && existsSync(path.join(root, ".cache")));
    if (this.#mayHelp && existsSync(path.join(root, USUAL_FOLDERS.content)))
      this.#start({ root, files: new SiteFiles(root).list(USUAL_FOLDERS.content) });
  }

  considerCatalog(site: Site, { pages, components }: Catalog): void {
    const inComponents = components?.versions.flatMap(({ files }) => files.filter(({ family }) => family === "page"));
    const files = [...pages, ...(inComponents ?? [])].map(({ file }) => file);
    this.#start({ root: site.root, reach: reachOf(site), files });
  }

  #start(warmUp: WarmUp): void {
    if (this.#mayHelp && warmUp.files.length > FILES_WORTH_A_THREAD) this.worker ??= startWorker(warmUp);
  }
}
