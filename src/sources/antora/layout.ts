import { ROOT } from "../../markup/asciidoc/resources/resource-id.ts";
import type { ResourceFile } from "../../markup/asciidoc/resources/resources.ts";

export const DESCRIPTOR = "antora.yml";
export const MODULES = "modules/";
/** The release of a version that has no name, beside others that have one. */
export const UNNAMED_VERSION = "default";

/** Antora only logs these, and publishes the site. */
export const TOLERATED = [
  "missing-include",
  "include-cycle",
  "bad-asciidoc",
  "outside-site",
  "duplicate-url",
  "unknown-term",
];

/** Each folder of a module, with the family of its files and the names that count there. The first that fits wins. */
const FAMILIES: [folder: string, family: string, names: RegExp][] = [
  ["pages/_partials/", "partial", /./],
  ["pages/", "page", /\.adoc$/],
  ["partials/", "partial", /./],
  ["examples/", "example", /./],
  ["images/", "image", /\.[^/]+$/],
  ["attachments/", "attachment", /\.[^/]+$/],
  ["assets/images/", "image", /\.[^/]+$/],
  ["assets/attachments/", "attachment", /\.[^/]+$/],
];

/** The role of a file, by its path from the descriptor's folder. Nothing for a file that has none. */
export function roleOf(path: string, isNav: boolean): Pick<ResourceFile, "module" | "family" | "relative"> | undefined {
  const [, module, inModule = ""] = /^modules\/([^/]+)\/(.+)$/s.exec(path) ?? [];
  if (isNav) return { module: module ?? ROOT, family: "nav", relative: inModule || path };
  const [folder, family, names] = FAMILIES.find(([start]) => inModule.startsWith(start)) ?? [];
  return module && folder && family && names?.test(inModule)
    ? { module, family, relative: inModule.slice(folder.length) }
    : undefined;
}
