import type { Site } from "../data/site.ts";
import { YamlStore } from "../data/yaml-store.ts";
import type { Plan } from "../plan/plan.ts";
import { type Cache, peekIntoCache } from "./cache.ts";

const NAME = "navs";
/** The stored form is V8's own. */
const KEY = process.versions.v8;

/** Planning comes before the lock. */
export function readStoredNavs(site: Site, workspace?: string): YamlStore {
  return new YamlStore(peekIntoCache(site, workspace).readBytes(NAME, KEY));
}

/** The label of a restricted page is as secret as its title, so a site that has one stores no nav file. */
export function storeNavs(store: YamlStore, cache: Cache, { hidden }: Plan): void {
  const bytes = store.toStore;
  if (hidden.some(({ reason }) => reason === "audience")) cache.remove(NAME);
  else if (bytes) cache.writeBytes(NAME, KEY, bytes);
}
