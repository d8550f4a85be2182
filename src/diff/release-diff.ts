/** Some words of a changed passage. */
export interface DiffPart {
  kind: "same" | "removed" | "added";
  text: string;
}

/** One stretch of changes, with a few words on each side. Paragraphs and lines of code end in a line break. */
export interface DiffPassage {
  /** The heading above it, in the newer page. */
  section?: string;
  parts: DiffPart[];
}

export interface DiffPage {
  /** Relative to the release, such as `/install/`. */
  url: string;
  title: string;
  source: string;
}

export interface ReleaseDiff {
  product: string;
  from: string;
  to: string;
  added: DiffPage[];
  removed: DiffPage[];
  /** The same source at another URL. `url` is the new one. */
  moved: (DiffPage & { from: string })[];
  /** A page that moved is here too if its text changed. */
  changed: (DiffPage & { passages: DiffPassage[] })[];
}
