// The nav files that inherit from a retired one take over what it gave them.

import path from "node:path/posix";
import { parseDataFile } from "../../data/data-file.ts";
import { folderUrl } from "../../data/urls.ts";
import { type Data, isData } from "../../data/yaml.ts";
import { FileReader } from "../../files/file-reader.ts";
import { stemOf } from "../../markup/markup.ts";
import { targetOf } from "../../plan/nav-target.ts";
import type { Renderer } from "../../render/renderer.ts";
import { reported } from "../../scaffold/product.ts";
import { loadHeirs, type NavFile } from "../../sources/nav/nav-files.ts";
import type { NavItem } from "../../sources/nav/nav-item.ts";
import type { WrittenItem, WrittenNav } from "../../sources/nav/schemas.ts";
import { pagesOf } from "../proof.ts";
import { rewriteDataFile, withoutEmpty } from "../rewrite-yaml.ts";
import type { Edits } from "../staged-site.ts";
import type { Retiring } from "./retiring.ts";

const INHERITED_KEYS = ["title", "generate", "assume_generated", "audiences", "pdf", "guides", "antora"] as const;

function writtenIn({ files }: Renderer, { file }: NavFile): WrittenNav {
  const { value } = parseDataFile(new FileReader(files, reported), file, { keepDigits: true });
  return Array.isArray(value) ? { items: value } : isData(value) ? value : {};
}

/** An address within the release that wrote it moves with the item. */
function movedUrl(url: string, from: NavItem["writtenFor"], to: NavFile): string {
  const [old, now] = [from, to].map(({ product, release = "" }) => folderUrl(product, release)) as [string, string];
  const whole = `/${url.replace(/^\//, "")}`;
  if (`${whole}/` === old) return now;
  if (from.product !== to.product && folderUrl(whole) === folderUrl(from.product)) return folderUrl(to.product);
  return whole.startsWith(old) ? now + whole.slice(old.length) : url;
}

/** Inherited items, as the heir would write them itself. */
function spelledOut(before: Renderer, heir: NavFile, items: NavItem[]): WrittenItem[] {
  const { plan, site } = before;
  const volume = plan.volumes.find(({ navFile, alias, chooser }) => navFile === heir.file && !alias && !chooser);
  const sourceAt = new Map(pagesOf(plan).map(({ url, source }) => [url, source]));
  const spell = (item: NavItem): WrittenItem => {
    const keys: WrittenItem = { ...item.keys };
    if (keys.absolute_url && keys.url) keys.url = movedUrl(keys.url, item.writtenFor, heir);
    const target = volume && item.inheritedFolder && targetOf(item, volume, reported);
    const source = target?.src === undefined ? undefined : sourceAt.get(target.url);
    if (source?.startsWith(site.folders.sources) && !source.startsWith(volume?.sourceFolder ?? ""))
      Object.assign(keys, {
        url: keys.url ?? target?.url.slice((volume?.base.length ?? 0) - 1),
        src: `/${stemOf(source.slice(site.folders.sources.length))}`,
      });
    return item.items.length > 0 ? { ...keys, items: item.items.map(spell) } : keys;
  };
  return items.map(spell);
}

/** Where the retired file inherits too, its changes go before the heir's own, and the chain stays. */
function shortenedChain(parent: NavFile, gone: WrittenNav, heir: NavFile, own: WrittenNav): Data | undefined {
  if (
    !gone.inherit ||
    gone.inherit.path !== undefined ||
    own.inherit?.path !== undefined ||
    parent.product !== heir.product
  )
    return undefined;
  const moved = <T>(value: T): T =>
    JSON.parse(JSON.stringify(value), (_, one) =>
      isData(one) && one.absolute_url && typeof one.url === "string"
        ? { ...one, url: movedUrl(one.url, parent, heir) }
        : one,
    );
  const added = [gone.items ?? []].flat().map((item) => ({ action: "insert", ...item }));
  const patches = [moved([gone.inherit.patches ?? [], added].flat()), own.inherit?.patches ?? []].flat();
  const unlisted = [moved(gone.unlisted ?? []), own.unlisted ?? []].flat();
  const nav = path.relative(path.dirname(heir.file), path.join(path.dirname(parent.file), gone.inherit.nav));
  return { inherit: { nav, patches: patches.length > 0 ? patches : undefined }, unlisted };
}

function takenOver(before: Renderer, parent: NavFile, heir: NavFile): Data {
  const [gone, own] = [writtenIn(before, parent), writtenIn(before, heir)];
  const chain = shortenedChain(parent, gone, heir, own);
  const ancestors = chain ? [gone] : parent.attributeSources;
  const { placeOf: _place, ...keys } = heir.antora ?? {};
  const antora = heir.antora && (Object.keys(keys).length > 0 ? keys : true);
  const inherited: Data = chain
    ? gone
    : { ...heir.options, antora, guides: heir.guides.map(({ placeOf: _, ...guide }) => guide) };
  const { inherit: _, items, unlisted, ...rest } = own;
  const taken: Data = {
    ...Object.fromEntries(INHERITED_KEYS.map((key) => [key, inherited[key]])),
    ...rest,
    attributes: Object.assign({}, ...[...ancestors, own].map(({ attributes }) => attributes)),
    attributes_from: [...ancestors, own].flatMap((source) => source.attributes_from ?? []),
    ...(chain
      ? { ...chain, items }
      : { items: spelledOut(before, heir, heir.items), unlisted: spelledOut(before, heir, heir.unlisted) }),
  };
  return {
    ...withoutEmpty(taken),
    ...rest,
    ...withoutEmpty({ attributes: taken.attributes, attributes_from: taken.attributes_from }),
  };
}

/** Removes the release's nav file, and edits those that need something of it. */
export function retireNav({ before, release: { nav, product }, staying }: Retiring): Edits {
  if (!nav) return new Map();
  const { files } = before;
  const changes = new Map<NavFile, Data>();
  for (const heir of loadHeirs(files).filter(({ parent }) => parent === nav.file))
    changes.set(heir, takenOver(before, nav, heir));
  // The product's title may stand in this file alone.
  const oldest = staying.find((one) => one.nav)?.nav;
  if (oldest && nav.options.title && !staying.some((one) => one.nav?.options.title) && oldest.product === product) {
    const heir = [...changes.keys()].find(({ file }) => file === oldest.file) ?? oldest;
    changes.set(heir, { ...(changes.get(heir) ?? writtenIn(before, heir)), title: nav.options.title });
  }
  const edits: Edits = new Map([[nav.file, null]]);
  for (const [heir, data] of changes)
    edits.set(heir.file, rewriteDataFile(files, heir.file, writtenIn(before, heir), data));
  return edits;
}
