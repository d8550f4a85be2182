import { type Attributes, audienceConditions, releaseConditions } from "../markup/asciidoc/attributes.ts";
import type { Page, Volume } from "./plan.ts";

/** The release that a page's conditions compare. A page outside all products may name its own. */
export function releaseOf({ data }: Pick<Page, "data">, volume: Volume): string | undefined {
  return (
    volume.release ??
    (typeof data.release === "string" || typeof data.release === "number" ? String(data.release) : undefined)
  );
}

/** What an AsciiDoc page of a volume gets, for these audiences. */
export function asciidocAttributes(
  volume: Volume,
  volumes: readonly Volume[],
  audiences: readonly string[],
): Attributes {
  const { product, release, guide, versionData, language } = volume;
  const releases = new Set(volumes.flatMap((other) => (other.product === product && other.release) || []));
  return {
    ...(release ? releaseConditions(release, [...releases]) : {}),
    ...volume.attributes,
    ...(product ? { "page-product": product } : {}),
    ...(release ? { "page-release": release, "page-version": String(versionData?.version ?? release) } : {}),
    ...(guide ? { "page-guide": guide.name } : {}),
    ...(language ? { "page-language": language } : {}),
    ...audienceConditions(audiences),
  };
}
