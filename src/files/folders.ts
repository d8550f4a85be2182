/** Where a site keeps each kind of file. Each name ends with `/`, or is empty for the site folder itself. */
export interface Folders {
  content: string;
  /** Holds a folder of single sources for each product. */
  sources: string;
  nav: string;
  data: string;
  includes: string;
  layouts: string;
}

/** A folder that is no site. */
export const NO_FOLDERS: Folders = { content: "", sources: "", nav: "", data: "", includes: "", layouts: "" };

/** Starts the name of a file that comes from the package, not from the site. */
export const THEME = "stemma:";

/** The package's own, which stand in for the files that a site does not have. */
export const THEME_FOLDERS = { includes: `${THEME}_includes/`, layouts: `${THEME}_layouts/` };

/** `./docs`, `docs/` and `docs\` all give `docs/`. */
export function asFolder(written: string): string {
  const steps = written.normalize("NFC").split(/[\\/]/);
  return steps.flatMap((step) => (step && step !== "." ? `${step}/` : [])).join("");
}

/** The site's folders, without those that lie inside another. */
export function outerFolders(folders: Folders): string[] {
  const all = [...new Set(Object.values(folders))];
  return all.filter((folder) => !all.some((other) => other !== folder && folder.startsWith(other)));
}

/** Where a writer puts the file that is to be published at a path. */
export function contentAt({ content }: Folders, url: string): string {
  return content + url.slice(1);
}
