import type { Site } from "../../data/site.ts";
import { encodePath, runsScript } from "../../data/urls.ts";
import { escapeHtml } from "../../markup/html/escape.ts";
import type { Page } from "../../plan/plan.ts";
import { switchOf } from "../../plan/source-text.ts";

const PATH_PLACE = /\{\{?\s*(?:page\.)?path\s*\}\}?|:path\b|%s/;

/** The `href` at which a page's single source is edited. A page's own `edit_url` is the whole address. */
export function editUrlOf({ settings, mounts }: Site, { source, data, builtIn }: Page): string | undefined {
  if (builtIn || switchOf(data.edit_url) === false) return undefined;
  const folder = settings.edit_url?.trim();
  let url = typeof data.edit_url === "string" ? data.edit_url : undefined;
  // The setting leads to one branch of one repository.
  const isElsewhere =
    source.startsWith("../") || mounts.some((mount) => "name" in mount && source.startsWith(mount.name));
  if (!url && folder && !isElsewhere) {
    const path = encodePath(source);
    url = PATH_PLACE.test(folder) ? folder.replace(PATH_PLACE, () => path) : `${folder.replace(/\/+$/, "")}/${path}`;
  }
  return url && !runsScript(url) ? escapeHtml(url) : undefined;
}
