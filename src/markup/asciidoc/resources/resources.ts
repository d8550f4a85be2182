import { addTo } from "../../../data/add-to.ts";
import { folderUrl } from "../../../data/urls.ts";
import type { Attributes } from "../attributes.ts";
import { type ResourceId, ROOT } from "./resource-id.ts";

export interface ResourceFile extends Pick<ResourceId, "module" | "family" | "relative"> {
  file: string;
  /** From its component's folder. An include that is no id names a file by this. */
  path: string;
  /** An index into its version's origins. */
  origin: number;
}

/** One folder, of a work tree or a commit, that a version takes files from. */
export interface Origin {
  attributes: Attributes;
  /** `%s` stands for a file's `path`. */
  editUrl?: string;
}

export interface ComponentVersion {
  component: string;
  version: string;
  /** An id that names the component and no version means this one. */
  latest: boolean;
  /** Starts the URL of its files. */
  base: string;
  origins: Origin[];
  files: ResourceFile[];
}

/** Every file that an id can name. It is plain data. */
export interface ResourceTable {
  versions: ComponentVersion[];
  /** `a.adoc` is published at `a/`, and not at `a.html`. */
  pagesAreFolders: boolean;
  /** The ids that pages had before, each with the id that it has now. */
  aliases: [old: ResourceId, now: ResourceId][];
}

export type Resource = ResourceFile & Required<ResourceId>;

const PUBLISHED_IN: Record<string, string | undefined> = { page: "", image: "_images", attachment: "_attachments" };

const keyOf = ({ component, version, module, family, relative }: ResourceId): string =>
  `${version}@${component}:${module}:${family}$${relative}`;

interface Contents {
  all: Resource[];
  byId: Map<string, Resource>;
  byFile: Map<string, Resource>;
  byPath: Map<string, Resource>;
}

/** Look-ups over a table of resources. */
export class Resources {
  readonly table: ResourceTable;
  readonly #versions = new Map<string, ComponentVersion[]>();
  readonly #contents = new Map<ComponentVersion, Contents>();
  readonly #aliases = new Map<string, ResourceId>();

  constructor(table: ResourceTable) {
    this.table = table;
    for (const version of table.versions) addTo(this.#versions, version.component, version);
    for (const [old, now] of table.aliases) this.#aliases.set(keyOf(old), now);
  }

  get components(): string[] {
    return [...this.#versions.keys()];
  }

  versionsOf(component: string): readonly ComponentVersion[] {
    return this.#versions.get(component) ?? [];
  }

  versionOf({ component, version }: Pick<ResourceId, "component" | "version">): ComponentVersion | undefined {
    return this.versionsOf(component).find((one) => (version === undefined ? one.latest : one.version === version));
  }

  contentsOf(within: ComponentVersion): Contents {
    let contents = this.#contents.get(within);
    if (!contents) {
      const { component, version, files } = within;
      const all = files.map((file) => ({ ...file, component, version }));
      const by = (key: (one: Resource) => string) => new Map(all.map((one) => [key(one), one]));
      contents = { all, byId: by(keyOf), byFile: by(({ file }) => file), byPath: by(({ path }) => path) };
      this.#contents.set(within, contents);
    }
    return contents;
  }

  /** The file that has an id, or that had it before. */
  find(id: ResourceId): Resource | undefined {
    const within = this.versionOf(id);
    const key = keyOf({ ...id, version: id.version ?? within?.version ?? "" });
    const found = within && this.contentsOf(within).byId.get(key);
    const now = found ? undefined : this.#aliases.get(key);
    return now ? this.find(now) : found;
  }

  addAlias(old: ResourceId, { component, version, module, family, relative }: ResourceId): void {
    const whole = { ...old, version: old.version ?? this.versionOf(old)?.version ?? "" };
    const now = { component, version, module, family, relative };
    this.table.aliases.push([whole, now]);
    this.#aliases.set(keyOf(whole), now);
  }

  /** Where a file with this id is published. Nothing for a partial, an example, or a name that starts with `_`. */
  urlOf(id: ResourceId): string | undefined {
    const folder = PUBLISHED_IN[id.family];
    if (typeof folder !== "string" || `/${id.relative}`.includes("/_")) return undefined;
    const unnamed = (name: string): string => (name === ROOT ? "" : name);
    const base = this.versionOf(id)?.base ?? folderUrl(unnamed(id.component), id.version ?? "");
    const url = folderUrl(base, unnamed(id.module), folder) + id.relative;
    if (id.family !== "page") return url;
    return url.replace(/(?<=\/)index\.adoc$/, "").replace(/\.adoc$/, this.table.pagesAreFolders ? "/" : ".html");
  }
}
