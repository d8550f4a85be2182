/** Names a file by its role, as `2.0@mill:shop:partial$signs/open.adoc` does. */
export interface ResourceId {
  component: string;
  /** Empty for a component without versions. Where it is missing, the latest is meant. */
  version?: string;
  module: string;
  family: string;
  /** Its path within the family. */
  relative: string;
}

/** The module that an id and a URL leave unnamed, and the component that a URL does. */
export const ROOT = "ROOT";

/** Until a page's links are resolved, a URL that starts with one of these holds an id, which is of this family unless it says otherwise. */
export const FAMILY_OF_SCHEME = { "xref:": "page", "image:": "image" } as const;

const ID =
  /^(?:(?<version>[^@:$]+)@)?(?:(?:(?<component>[^@:$]+):)?(?<module>[^@:$]*):)?(?:(?<family>[^@:$]+)\$)?(?<path>[^:$][^@:$]*)$/;

/** Only `./` starts at the referring file's folder, and `..` never leaves the family. */
function withinFamily(path: string, from = ""): string {
  const steps = path.startsWith("./") ? from.split("/").slice(0, -1) : [];
  for (const step of path.split("/")) {
    if (step === "..") steps.pop();
    else if (step && step !== ".") steps.push(step);
  }
  return steps.join("/");
}

/** What an id leaves out is as in the file that wrote it, unless it names a component. Nothing for text that is no id. */
export function parseResourceId(written: string, from: Partial<ResourceId>, family = "page"): ResourceId | undefined {
  const parts = ID.exec(written.normalize("NFC"))?.groups;
  const component = parts?.component ?? from.component;
  if (!parts || component === undefined) return undefined;
  const near = parts.component ? {} : from;
  return {
    component,
    version: parts.version === "_" ? "" : (parts.version ?? near.version),
    module: parts.module || near.module || ROOT,
    family: parts.family ?? family,
    relative: withinFamily(parts.path ?? "", from.relative),
  };
}

/** The shortest way to write an id in a file. `family` is the one that need not be said there. */
export function formatResourceId(id: ResourceId, from: Partial<ResourceId>, family = "page"): string {
  const isNear = id.component === from.component;
  const version = id.version === undefined || (isNear && id.version === from.version) ? "" : `${id.version || "_"}@`;
  const inModule = id.module === from.module ? "" : `${id.module}:`;
  const place = isNear ? inModule : `${id.component}:${id.module === ROOT ? "" : id.module}:`;
  return `${version}${place}${id.family === family ? "" : `${id.family}$`}${id.relative}`;
}
