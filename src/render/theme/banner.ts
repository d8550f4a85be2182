import { releaseTitleOf, type Volume } from "../../plan/plan.ts";
import type { Shelves } from "./shelves.ts";
import { fillWord, type Words } from "./words.ts";

export interface Banner {
  kind: "older" | "unreleased" | "end_of_life";
  text: string;
  /** The words of the link to the latest release. The latest itself has none. */
  link?: string;
}

/** What the pages of a release say when it is not the one that most readers want. */
export function bannerOf(volume: Volume, shelves: Shelves, words: Words): Banner | undefined {
  const { latest, endOfLife, productTitle: product } = volume;
  const [release, newest] = [volume, shelves.productOf(volume)?.latest?.[0]].map((one) => one && releaseTitleOf(one));
  if (!release || !newest || (latest && !endOfLife)) return undefined;
  const kind = endOfLife ? "end_of_life" : shelves.isUnreleased(volume) ? "unreleased" : "older";
  const values = { product, release, latest: newest };
  const link = latest ? undefined : fillWord(words.banner_link, values);
  return { kind, text: fillWord(words[`banner_${kind}`], values), link };
}
