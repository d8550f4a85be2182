import { present } from "../../data/validate.ts";
import type { DataPath, Parsed } from "../../data/yaml.ts";
import type { Place } from "../../diagnostics/diagnostic.ts";
import type { ItemKeys, WrittenItem } from "./schemas.ts";

export interface NavItem {
  keys: ItemKeys;
  items: NavItem[];
  /** Where the item starts. */
  place: Place;
  /** Where its `url` is written. */
  urlPlace: Place;
  /** The product and release of the file that wrote its `url`, which for an inherited item are not its own. */
  writtenFor: { product: string; release?: string };
  /** The folder of single sources to try after, or for `inherit.path` before, the product's own. */
  inheritedFolder?: { name: string; first: boolean };
}

export function labelOf({ keys }: NavItem): string | undefined {
  return (keys.text ?? keys.title)?.trim();
}

export function toItem(
  { items, ...keys }: WrittenItem,
  path: DataPath,
  parsed: Parsed,
  writtenFor: NavItem["writtenFor"],
): NavItem {
  return {
    keys,
    items: toItems(items, [...path, "items"], parsed, writtenFor),
    place: parsed.placeOf(path),
    urlPlace: parsed.placeOf([...path, "url"]),
    writtenFor,
  };
}

export function toItems(
  written: WrittenItem[] | undefined,
  path: DataPath,
  parsed: Parsed,
  writtenFor: NavItem["writtenFor"],
): NavItem[] {
  return present(written?.map((item, at) => toItem(item, [...path, at], parsed, writtenFor)));
}
