import type { Worker } from "node:worker_threads";
import type { Cache } from "./cache.ts";
import type { Project } from "./project.ts";
import type { Stage } from "./stage.ts";

/** A build under way: what each stage after planning works with. */
export interface Run {
  project: Project;
  /** The indexes of the volumes that it writes. */
  part: Set<number>;
  stage: Stage;
  cache: Cache;
  /** It is for `serve`, where speed matters more than a manual that is up to date. */
  preview: boolean;
  /** Eleventy writes into the output too. */
  shared?: boolean;
  /** Files in the output that Stemma did not write may be replaced. */
  force?: boolean;
  /** A thread that is loaded and waiting for pages. */
  spare?: Worker;
  progress: (step: string, done?: number, total?: number) => void;
}
