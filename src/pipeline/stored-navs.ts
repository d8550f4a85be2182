import path from "node:path";
import type { Site } from "../data/site.ts";
import { YamlStore } from "../data/yaml-store.ts";
import type { Plan } from "../plan/plan.ts";
import { Cache } from "./cache.ts";

const NAME = "navs";
/** The stored form is V8's own. */
const KEY = process.versions.v8;

/** Planning comes before the lock, and needs none to read: a value that is half written is absent. */
export function readStoredNavs({ root }: Site, workspace = "stemma"): YamlStore {
  const cache = new Cache(path.join(root, ".cache", workspace, "cache"), { onlyReads: true });
  return new YamlStore(cache.readBytes(NAME, KEY));
}

/** The label of a restricted page is as secret as its title, so a site that has one stores no nav file. */
export function storeNavs(store: YamlStore, cache: Cache, { hidden }: Plan): void {
  const bytes = store.toStore;
  if (hidden.some(({ reason }) => reason === "audience")) cache.remove(NAME);
  else if (bytes) cache.writeBytes(NAME, KEY, bytes);
}
