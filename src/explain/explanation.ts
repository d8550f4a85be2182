import type { Place } from "../diagnostics/diagnostic.ts";
import type { Folders } from "../files/folders.ts";

export interface ExplainedCondition extends Place {
  /** As it is written, such as `if_version gte:3.2.x` or `ifdef::audience-internal[]`. */
  text: string;
  result: boolean;
}

export interface ExplainedPage {
  url: string;
  source: string;
  /** The site's own files that make the page, sorted. An edit to any of them may change it. */
  uses: string[];
  /** Those of `uses` that only give the text of a link: the sources of the pages that it leads to. */
  linkedTitles: string[];
  /** The nav line that made it. */
  nav?: Place;
  product?: string;
  release?: string;
  /** Each condition that the page came to, in order. Only for a URL. */
  conditions?: ExplainedCondition[];
}

export interface Explanation {
  /** What was asked about: a URL without the base URL, or a file's name in the site. */
  subject: string;
  kind: "url" | "file";
  /** Where a redirect leads, or why there is no page. */
  note?: string;
  pages: ExplainedPage[];
  /** Where the site keeps each kind of file. */
  folders: Folders;
}
