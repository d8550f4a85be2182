import path from "node:path/posix";
import { type Diagnostic, InputError, type Report } from "../diagnostics/diagnostic.ts";
import type { SiteFiles } from "./files.ts";
import { THEME, THEME_FOLDERS } from "./folders.ts";

/** A path that joining would leave as it is. The theme asks for dozens on every page. */
const IS_TIDY = /^[\w-]+(\/[\w-]+)*(\.\w+)?$/;

/** Keeps what an edition lacks from the reader of one of its pages. */
export interface Gate {
  audiences: readonly string[];
  /** Why the file may not be read. It has no place, since whoever asked knows the line. */
  refusalOf(file: string): Diagnostic | undefined;
}

/** Reads through the door on behalf of one job, and records every file that the job asked for. */
export class FileReader {
  readonly files: SiteFiles;
  readonly report: Report;
  /** Absent files count too: one that appears later changes the result. */
  readonly asked = new Set<string>();
  gate?: Gate;

  constructor(files: SiteFiles, report: Report, gate?: Gate) {
    [this.files, this.report, this.gate] = [files, report, gate];
  }

  exists(file: string): boolean {
    this.asked.add(file);
    return this.files.exists(file);
  }

  read(file: string): string {
    this.asked.add(file);
    const refusal = this.gate?.refusalOf(file);
    if (refusal) throw new InputError(refusal);
    return this.files.read(file, this.report);
  }

  /** The first of `names` that the site has among its includes or layouts, else the first that the theme has. */
  findInSiteOrTheme(kind: keyof typeof THEME_FOLDERS, ...names: string[]): string | undefined {
    const tidy = names.map((name) => (IS_TIDY.test(name) ? name : path.join(".", name)));
    for (const folder of [this.files.folders[kind], THEME_FOLDERS[kind]]) {
      for (const name of tidy) {
        const file = name.startsWith("..") && !folder.startsWith(THEME) ? path.join(folder, name) : folder + name;
        if (this.exists(file)) return file;
      }
    }
    return undefined;
  }
}
