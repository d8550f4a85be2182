import path from "node:path/posix";
import { encodePath } from "../../../data/urls.ts";
import { type Diagnostic, error } from "../../../diagnostics/diagnostic.ts";
import type { Attributes } from "../attributes.ts";
import { explainMissing } from "./missing.ts";
import { FAMILY_OF_SCHEME, formatResourceId, parseResourceId } from "./resource-id.ts";
import type { ComponentVersion, Resource, Resources } from "./resources.ts";

/** Where a link by id leads. A problem has no place yet. */
export interface Destination {
  /** The id as it was written, without its fragment. */
  id: string;
  /** With its `#`. */
  fragment: string;
  url?: string;
  problem?: Diagnostic;
}

/** An include: its target, the file that has it, and the file that it named or why it named none. */
export type Lookup = [target: string, file: string, found: string | Diagnostic];

const LOOKS_LIKE_ID = /[$:@]/;

export function editUrlOf({ origins }: ComponentVersion, resource: Resource): string | undefined {
  return origins[resource.origin]?.editUrl?.replace("%s", () => encodePath(resource.path));
}

/** Follows the ids that one document writes, in its own text and in what it includes. */
export class References {
  readonly own: Resource;
  readonly lookups: Lookup[] = [];
  readonly #resources: Resources;
  readonly #version: ComponentVersion;
  /** The files that the document has taken in. An include within one starts at that file's own module. */
  readonly #included = new Map<string, Resource>();

  /** Nothing for a file that is none of the version's. */
  static of(resources: Resources, version: ComponentVersion, file: string): References | undefined {
    const own = resources.contentsOf(version).byFile.get(file);
    return own && new References(resources, version, own);
  }

  private constructor(resources: Resources, version: ComponentVersion, own: Resource) {
    [this.#resources, this.#version, this.own] = [resources, version, own];
  }

  /** Adds what the document is told of itself. */
  attributesOver(shared: Attributes): Attributes {
    const { module, relative, origin, version } = this.own;
    const depth = relative.split("/").length - 1;
    const isFolder = this.#resources.table.pagesAreFolders && path.basename(relative) !== "index.adoc";
    const moduleRoot = "../".repeat(depth + Number(isFolder));
    const editUrl = editUrlOf(this.#version, this.own);
    return {
      ...shared,
      imagesdir: `${moduleRoot}_images`,
      attachmentsdir: `${moduleRoot}_attachments`,
      examplesdir: "example$",
      partialsdir: "partial$",
      ...this.#version.origins[origin]?.attributes,
      "page-version": version,
      "page-module": module,
      "page-relative-src-path": relative,
      ...(editUrl ? { "page-edit-url": editUrl } : {}),
    };
  }

  /** The names that it has in place of its file's. */
  get names(): Attributes {
    const { family, relative, path: docfile } = this.own;
    const docname = (family === "page" ? "" : `${family}$`) + relative.replace(/\.\w+$/, "");
    return { docname, docfile, docdir: path.dirname(docfile) };
  }

  /** The file that an include in `file` names, or why there is none. */
  include(target: string, file: string): string | Diagnostic {
    const found = this.#find(target, file);
    this.lookups.push([target, file, found]);
    return found;
  }

  /** Follows the includes of a copy of the document. Gives the file here for each of the copy's, if all lead alike. */
  retrace(copy: string, lookups: readonly Lookup[]): Map<string, string> | undefined {
    const names = new Map([[copy, this.own.file]]);
    for (const [target, file, was] of lookups) {
      const found = this.#find(target, names.get(file) ?? file);
      if (typeof was === "string" && typeof found === "string" && (names.get(was) ?? found) === found)
        names.set(was, found);
      else if (typeof was === "string" || JSON.stringify(was) !== JSON.stringify(found)) return undefined;
    }
    return names;
  }

  /** Whether an id that names no component and no version is the document's own. */
  isOwn(written: string): boolean {
    const { module, family, relative } = this.own;
    const id = parseResourceId(written, { component: "", module, relative });
    return (
      id?.component === "" && !id.version && id.module === module && id.family === family && id.relative === relative
    );
  }

  /** Nothing for a URL that holds no id. Unlike an include, a link in a partial starts at the page. */
  follow(url: string): Destination | undefined {
    const [scheme, family] = Object.entries(FAMILY_OF_SCHEME).find(([start]) => url.startsWith(start)) ?? [];
    if (!scheme || !family) return undefined;
    const [, written = "", fragment = ""] = /^([^#]*)(.*)$/s.exec(url.slice(scheme.length)) ?? [];
    const id = parseResourceId(written, this.own, family);
    const found = id && this.#resources.find(id);
    const published = found && this.#resources.urlOf(found);
    if (published) return { id: written, fragment, url: published };
    const problem = explainMissing(this.#resources, { written, from: this.own, family, code: "broken-link" }, id);
    return { id: written, fragment, problem };
  }

  #find(target: string, file: string): string | Diagnostic {
    const from = this.#included.get(file) ?? this.own;
    const found = LOOKS_LIKE_ID.test(target) ? this.#byId(target, from) : this.#byPath(target, from);
    if ("code" in found) return found;
    this.#included.set(found.file, found);
    return found.file;
  }

  #byId(written: string, from: Resource): Resource | Diagnostic {
    const id = parseResourceId(written, from);
    const reference = { written, from, family: "page", code: "missing-include" } as const;
    return (id && this.#resources.find(id)) ?? explainMissing(this.#resources, reference, id);
  }

  #byPath(written: string, from: Resource): Resource | Diagnostic {
    const { all, byPath } = this.#resources.contentsOf(this.#resources.versionOf(from) ?? this.#version);
    const found = byPath.get(path.join(path.dirname(from.path), written).normalize("NFC"));
    if (found) return found;
    const meant = all.find(({ relative }) => path.basename(relative) === path.basename(written));
    const hint = meant
      ? `Did you mean ${formatResourceId(meant, from, "")}?`
      : "An include takes only a page, a partial, an example or an attachment. Name it like partial$file.adoc.";
    return error("missing-include", `${written} names no file of ${from.component}`, undefined, hint);
  }
}
