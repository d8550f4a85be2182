import { groupBy } from "../../data/group-by.ts";
import type { Entry, Library, ListedFile } from "../../data/library.ts";
import { type Report, warning } from "../../diagnostics/diagnostic.ts";
import { plural } from "../../diagnostics/print.ts";

/** One thing that Jekyll writes at a URL. */
interface Claim {
  source: string;
  url: string;
  how: "is published at" | "redirects from";
  drop: () => void;
}

function ownClaim(one: Entry | ListedFile): Claim | [] {
  return one.url ? { source: one.source, url: one.url, how: "is published at", drop: () => delete one.url } : [];
}

function redirectClaims({ source, url: own, data }: Entry): Claim[] {
  const urls = own && Array.isArray(data.redirect_from) ? (data.redirect_from as string[]) : [];
  return urls.map((url) => ({ source, url, how: "redirects from", drop: () => urls.splice(urls.indexOf(url), 1) }));
}

/** Of the files and redirects that share a URL, the one that Jekyll writes last is published. */
export function dropOverwritten({ entries, files }: Library, report: Report): void {
  const listed = entries.filter(({ list }) => list);
  const claims = [
    ...listed.filter(({ list }) => list === "pages").flatMap(ownClaim),
    ...listed.flatMap(redirectClaims),
    ...files.flatMap(ownClaim),
    ...listed.filter(({ list }) => list !== "pages").flatMap(ownClaim),
  ];
  for (const [url, rivals] of groupBy(claims, (claim) => claim.url.replace(/\/index\.html$/, "/"))) {
    const { source: winner, how } = rivals.at(-1) as Claim;
    const losers = rivals.filter(({ source }) => source !== winner);
    for (const { drop } of losers) drop();
    const [file, ...others] = new Set(losers.map(({ source }) => source));
    if (!file) continue;
    // Each translation of a page often has a copy of its redirects.
    const more = others.length > 0 ? ` and ${plural(others.length, "other")}` : "";
    const message = `${winner} ${how} ${url} too, and takes that URL from this file${more}`;
    const hint = "Change the permalink or redirect_from of all but one of them.";
    report(warning("duplicate-url", message, { file, line: 1 }, hint));
  }
}
