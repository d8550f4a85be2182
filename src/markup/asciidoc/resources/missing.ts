import path from "node:path/posix";
import { type Diagnostic, error, warning } from "../../../diagnostics/diagnostic.ts";
import { didYouMean, nearest } from "../../../diagnostics/suggest.ts";
import { formatResourceId, type ResourceId } from "./resource-id.ts";
import type { Resource, Resources } from "./resources.ts";

/** An id as someone wrote it, to link to a file or to include it. */
export interface Reference {
  written: string;
  from: Partial<ResourceId>;
  /** Of an id that names none. */
  family: string;
  code: "broken-link" | "missing-include";
}

function outsideBuild(resources: Resources, { component, version }: ResourceId): Diagnostic {
  const isKnown = resources.versionsOf(component).length > 0;
  const name = isKnown ? `Version ${version || "_"} of ${component}` : `The component ${component}`;
  const message = `${name} is not in this build, so links to it are plain text and includes from it are left out`;
  const near = isKnown ? undefined : didYouMean(component, resources.components, 2);
  return warning("missing-component", message, undefined, near ?? "Build from a playbook that lists its source.");
}

/** The same name in another folder, module or family is likelier than a slip of the finger. */
function likeliest(id: ResourceId, all: readonly Resource[]): Resource | undefined {
  const likeness = (one: Resource): number =>
    Number(one.relative === id.relative) * 2 + Number(one.module === id.module) + Number(one.family === id.family) * 2;
  const [namesake] = all
    .filter(({ relative }) => path.basename(relative) === path.basename(id.relative))
    .sort((a, b) => likeness(b) - likeness(a));
  const siblings = all.filter(({ module, family }) => module === id.module && family === id.family);
  const near = nearest(
    id.relative,
    siblings.map(({ relative }) => relative),
    3,
  );
  return namesake ?? siblings.find(({ relative }) => relative === near);
}

/** Says why a reference leads nowhere. `id` is nothing for text that is no id. The diagnostic has no place yet. */
export function explainMissing(resources: Resources, reference: Reference, id: ResourceId | undefined): Diagnostic {
  const { written, from, family, code } = reference;
  const say = (problem: string, hint: string): Diagnostic => error(code, `${written} ${problem}`, undefined, hint);
  if (!id)
    return say(
      "is not a resource id",
      "Write it like version@component:module:family$file, leaving out what is the same.",
    );
  const within = resources.versionOf(id);
  if (!within) return outsideBuild(resources, id);
  if (resources.find(id)) {
    const hint = "Only pages, images and attachments are, and none whose name or folder starts with _.";
    return say("is not published", hint);
  }
  const { all } = resources.contentsOf(within);
  const meant = likeliest(id, all);
  const others = resources.versionsOf(id.component).filter(({ version }) => resources.find({ ...id, version }));
  const hasModule = all.some(({ module }) => module === id.module);
  const hint =
    (meant && `Did you mean ${formatResourceId({ ...meant, version: id.version }, from, family)}?`) ??
    (others.length > 0 ? `It is in ${others.map(({ version }) => version || "_").join(", ")}.` : undefined) ??
    (hasModule ? "Mend the id, or add the file." : `${id.component} has no module ${id.module}.`);
  return say(`names no ${id.family} of ${[id.component, within.version].join(" ").trim()}`, hint);
}
