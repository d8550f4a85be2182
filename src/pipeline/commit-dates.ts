import path from "node:path";
import { themeSettingsOf } from "../data/settings/theme.ts";
import type { Site } from "../data/site.ts";
import { digest } from "../files/digest.ts";
import { headOf, lastChanges } from "../files/git-history.ts";
import { isInside, toPosix } from "../files/paths.ts";
import { type CommitDates, dateKeyOf } from "../render/last-updated.ts";
import type { Cache } from "./cache.ts";

const FOLDER = "dates";

/** A folder or a commit that sources are read from, and what their names start with. */
interface Origin {
  prefix: string;
  folder: string;
  commit?: string;
}

function originsOf({ root, mounts }: Site): Origin[] {
  const others = mounts.flatMap((mount) => {
    if ("commit" in mount) return { prefix: mount.name, folder: mount.repository, commit: mount.commit };
    const folder = path.resolve(root, mount.folder);
    return isInside(root, folder) ? [] : { prefix: `${toPosix(path.relative(root, folder))}/`, folder };
  });
  return [...new Map([{ prefix: "", folder: root }, ...others].map((one) => [one.prefix, one])).values()];
}

function datesIn({ prefix, folder, commit }: Origin, cache: Cache, name: string): CommitDates {
  const stored = commit && cache.read<CommitDates>(name, commit);
  if (stored) return stored;
  const head = headOf(folder, commit);
  // In a shallow clone, every older file seems to come from the first commit that it has.
  if (!head || head.isShallow) return {};
  const known = cache.read<CommitDates>(name, head.commit);
  if (known) return known;
  const dates: CommitDates = {};
  for (const [file, { time }] of lastChanges(folder, head.commit, commit !== undefined)) {
    const key = dateKeyOf(prefix + file);
    if (key) dates[key] = time;
  }
  cache.write(name, head.commit, dates);
  return dates;
}

/** Reads the log once for each commit that the site is built from. Gives nothing where no page shows a date. */
export function readCommitDates(site: Site, cache: Cache): CommitDates | undefined {
  if (!site.themed || site.templating?.ownLook || themeSettingsOf(site.settings).last_updated === false)
    return undefined;
  const all = originsOf(site).map((origin) => datesIn(origin, cache, `${FOLDER}/${digest(origin.prefix)}`));
  const dates: CommitDates = Object.assign({}, ...all);
  return Object.keys(dates).length > 0 ? dates : undefined;
}
