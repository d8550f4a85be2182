import * as z from "zod";
import { parseDataFile } from "../../data/data-file.ts";
import { isExternal, splitUrl, urlFromWritten } from "../../data/urls.ts";
import { validate } from "../../data/validate.ts";
import { attempt, type Report } from "../../diagnostics/diagnostic.ts";
import { FileReader } from "../../files/file-reader.ts";
import type { SiteFiles } from "../../files/files.ts";
import type { CatalogRedirect } from "../catalog.ts";

/** It maps each old address to the one that serves it now. */
export function redirectsFileOf({ folders }: SiteFiles): string {
  return `${folders.nav}_redirects.yml`;
}

function targetOf(written: string): string {
  const [path, rest] = splitUrl(written);
  return isExternal(written) ? written : urlFromWritten(path) + rest;
}

export function readRedirects(files: SiteFiles, report: Report): CatalogRedirect[] {
  const [reader, file] = [new FileReader(files, report), redirectsFileOf(files)];
  const parsed = attempt(() => (reader.exists(file) ? parseDataFile(reader, file) : undefined), report, { file });
  if (!parsed?.value) return [];
  const entries = validate(parsed, z.record(z.string(), z.string()), { code: "bad-nav", report }) ?? {};
  return Object.entries(entries).flatMap(([from, to]) =>
    to ? { from: urlFromWritten(from), to: targetOf(to), place: parsed.placeOf([from]) } : [],
  );
}
