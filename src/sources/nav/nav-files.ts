import path from "node:path/posix";
import { parseDataFile } from "../../data/data-file.ts";
import { escapesOutput } from "../../data/urls.ts";
import { present, validate } from "../../data/validate.ts";
import { type Data, type DataPath, isData, type Parsed } from "../../data/yaml.ts";
import { attempt, error, InputError, type Place, type Report, warning } from "../../diagnostics/diagnostic.ts";
import { didYouMean } from "../../diagnostics/suggest.ts";
import { FileReader } from "../../files/file-reader.ts";
import type { SiteFiles } from "../../files/files.ts";
import { LIMITS } from "../../files/limits.ts";
import { type NavItem, toItems } from "./nav-item.ts";
import { applyPatches } from "./patches.ts";
import { type Guide, navSchema, type WrittenNav } from "./schemas.ts";

/** Attributes as a settings file, a nav file or a guide gives them. */
export interface AttributeSource {
  attributes?: Data;
  attributes_from?: string[];
  placeOf: (path: DataPath) => Place;
}

/** Where a release's single sources are kept, if not in the usual folder. */
export type From = NonNullable<WrittenNav["from"]> & Pick<AttributeSource, "placeOf">;

/** A nav file, with what it inherits. */
export interface NavFile {
  file: string;
  product: string;
  release?: string;
  /** The file that it inherits from. */
  parent?: string;
  options: Pick<WrittenNav, "title" | "generate" | "assume_generated" | "audiences" | "pdf">;
  from?: From;
  antora?: Exclude<WrittenNav["antora"], boolean> & Pick<AttributeSource, "placeOf">;
  /** The door's name for the folder that `from` leads to. */
  sourceFolder?: string;
  items: NavItem[];
  unlisted: NavItem[];
  guides: (Guide & AttributeSource)[];
  /** Its ancestors' first. */
  attributeSources: AttributeSource[];
}

export const NAV_EXTENSION = /\.(ya?ml|json)$/i;
const RELEASE_NAME = /^(v?\d.*|latest|next|dev|main|nightly|unreleased)$/i;

/** `docs_nav_widget_2.0.yml` and `widget_2.0.yml` both give `widget` and `2.0`. */
export function partsOfNavName(file: string): { product: string; release?: string } {
  const name = path
    .basename(file)
    .replace(NAV_EXTENSION, "")
    .replace(/^docs_nav_/i, "")
    .normalize("NFC");
  const at = name.lastIndexOf("_");
  return at > 0 && RELEASE_NAME.test(name.slice(at + 1))
    ? { product: name.slice(0, at), release: name.slice(at + 1) }
    : { product: name };
}

function refuseDeepNesting(parsed: Parsed): void {
  const visit = (value: unknown, at: DataPath, depth: number): void => {
    if (depth > LIMITS.navDepth && isData(value)) {
      throw new InputError(
        error("too-large", `Nav items nest deeper than ${LIMITS.navDepth}`, parsed.placeOf(at), "Flatten the sidebar."),
      );
    }
    if (typeof value !== "object" || value === null) return;
    for (const [key, child] of Object.entries(value))
      visit(child, [...at, key], depth + Number(key === "items" || key === "unlisted"));
  };
  visit(parsed.value, [], 0);
}

function readNav(reader: FileReader, file: string): { parsed: Parsed; written?: WrittenNav } {
  const read = parseDataFile(reader, file, { keepDigits: true });
  // A file that is only a list is a sidebar and nothing more.
  const parsed: Parsed = Array.isArray(read.value)
    ? { value: { items: read.value }, placeOf: (at) => read.placeOf(at.slice(1)) }
    : read;
  refuseDeepNesting(parsed);
  return {
    parsed,
    written: validate(parsed, navSchema, { code: "bad-nav", report: reader.report, restricts: () => true }),
  };
}

function refuseUnsafeName(key: string, name: string | undefined, place: Place): void {
  if (
    name === undefined ||
    (name && name !== "." && !escapesOutput(name) && !/[?#]/.test(name) && (key === "product" || !name.includes("/")))
  )
    return;
  const code = escapesOutput(name) ? "outside-site" : "bad-nav";
  throw new InputError(
    error(code, `${key} cannot be "${name}"`, place, "It becomes a part of the URL, so use a plain name."),
  );
}

class NavLoader {
  readonly #reader: FileReader;
  readonly #known: string[];
  readonly #loaded = new Map<string, NavFile | undefined>();
  readonly #chain: string[] = [];

  constructor(reader: FileReader, known: string[]) {
    [this.#reader, this.#known] = [reader, known];
  }

  load(file: string): NavFile | undefined {
    if (!this.#loaded.has(file)) {
      this.#chain.push(file);
      this.#loaded.set(
        file,
        attempt(() => this.#build(file), this.#reader.report, { file, line: 1 }),
      );
      this.#chain.pop();
    }
    return this.#loaded.get(file);
  }

  #parentOf(file: string, name: string, place: Place): NavFile | undefined {
    const beside = path.join(path.dirname(file), name);
    const found = attempt(
      () => [beside, `${beside}.yml`, `${beside}.yaml`].find((one) => this.#reader.exists(one)) ?? "",
      this.#reader.report,
      place,
    );
    if (found === "") {
      const hint =
        didYouMean(
          name,
          this.#known.map((one) => path.relative(path.dirname(file), one)),
        ) ?? "Name it relative to this file.";
      throw new InputError(error("bad-nav", `There is no nav file ${beside}`, place, hint));
    }
    if (found && this.#chain.includes(found)) {
      const cycle = [...this.#chain.slice(this.#chain.indexOf(found)), found].join(" → ");
      throw new InputError(
        error(
          "bad-nav",
          `These nav files inherit from each other in a cycle: ${cycle}`,
          place,
          "Give one of them its own items.",
        ),
      );
    }
    return found ? this.load(found) : undefined;
  }

  #build(file: string): NavFile | undefined {
    const { parsed, written } = readNav(this.#reader, file);
    if (!written) return undefined;
    const { inherit, title, generate, assume_generated, audiences, pdf, antora, attributes, attributes_from } = written;
    const parent = inherit && this.#parentOf(file, inherit.nav, parsed.placeOf(["inherit", "nav"]));
    if (inherit && !parent) return undefined;
    const named = partsOfNavName(file);
    const own = {
      product: written.product?.trim().replace(/^\/+|\/+$/g, "") ?? named.product,
      release: written.release?.trim() ?? named.release,
    };
    refuseUnsafeName("product", own.product, parsed.placeOf(["product"]));
    refuseUnsafeName("release", own.release, parsed.placeOf(["release"]));

    const copy = (items: NavItem[] = []): NavItem[] =>
      items.map((item) => {
        const inherited = item.inheritedFolder ?? { name: parent?.product ?? "", first: false };
        const inheritedFolder = inherit?.path === undefined ? { ...inherited } : { name: inherit.path, first: true };
        return { ...item, keys: { ...item.keys }, items: copy(item.items), inheritedFolder };
      });
    const items = copy(parent?.items);
    if (inherit?.patches) applyPatches(items, inherit.patches, parsed, own, this.#reader.report);
    const guides = written.guides?.map((entry, at) => {
      const guide = typeof entry === "string" ? { name: entry } : entry;
      refuseUnsafeName("A guide's name", guide.name, parsed.placeOf(["guides", at]));
      return { ...guide, placeOf: (rest: DataPath) => parsed.placeOf(["guides", at, ...rest]) };
    });
    if (parsed.value === null)
      this.#reader.report(warning("bad-nav", "This nav file is empty", { file, line: 1 }, "Give it items."));
    const options = Object.entries({ title, generate, assume_generated, audiences, pdf }).filter(
      ([, value]) => value !== undefined,
    );
    return {
      file,
      ...own,
      parent: parent?.file,
      options: {
        ...parent?.options,
        ...(parent?.product === own.product ? {} : { title: undefined }),
        ...Object.fromEntries(options),
      },
      from: written.from && { ...written.from, placeOf: (rest) => parsed.placeOf(["from", ...rest]) },
      antora:
        antora === undefined
          ? parent?.antora
          : antora
            ? { ...(antora === true ? {} : antora), placeOf: (rest) => parsed.placeOf(["antora", ...rest]) }
            : undefined,
      items: [...items, ...toItems(written.items, ["items"], parsed, own)],
      unlisted: [...copy(parent?.unlisted), ...toItems(written.unlisted, ["unlisted"], parsed, own)],
      guides: guides ? present(guides) : (parent?.guides ?? []),
      attributeSources: [...(parent?.attributeSources ?? []), { attributes, attributes_from, placeOf: parsed.placeOf }],
    };
  }
}

/** Reads every nav file. One whose name starts with `_` is only there to be inherited. */
export function loadNavFiles(files: SiteFiles, report: Report, isNav = NAV_EXTENSION): NavFile[] {
  const names = files.list(files.folders.nav, report).filter((file) => isNav.test(file));
  const loader = new NavLoader(new FileReader(files, report), names);
  const isPublished = (file: string): boolean => !file.includes("/_", files.folders.nav.length - 1);
  return names.filter(isPublished).flatMap((file) => loader.load(file) ?? []);
}

/** Every nav file that inherits, also one that is only there to be inherited in its turn. */
export function loadHeirs(files: SiteFiles): NavFile[] {
  const names = files.list(files.folders.nav).filter((file) => NAV_EXTENSION.test(file));
  const loader = new NavLoader(new FileReader(files, () => {}), names);
  return names.flatMap((file) => loader.load(file) ?? []).filter(({ parent }) => parent);
}
