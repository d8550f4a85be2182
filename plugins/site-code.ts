import type { ProjectOptions } from "../src/build/project.ts";

/** Adds to a job's options what the site's own Eleventy configuration brings, if it has one. */
export async function withSiteCode<T extends ProjectOptions>(options: T): Promise<T> {
  return options;
}
