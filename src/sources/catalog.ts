import type { Library } from "../data/library.ts";
import type { Data, Parsed } from "../data/yaml.ts";
import type { Place } from "../diagnostics/diagnostic.ts";
import type { Attributes } from "../markup/asciidoc/attributes.ts";
import type { ComponentVersion } from "../markup/asciidoc/resources/resources.ts";
import type { NavFile } from "./nav/nav-files.ts";

/** A file, and where it is published unless its own data moves it. */
export interface PlacedFile {
  file: string;
  url: string;
}

export interface StaticFile extends PlacedFile {
  /** It is published only if a published page refers to it. */
  onlyIfUsed?: boolean;
}

export interface CatalogPage extends PlacedFile {
  /** What the page has where its own front matter or header says nothing. */
  data?: Data;
  /** Takes the place of its own front matter, for a reader that gives some keys another meaning. */
  frontMatter?: Parsed<Data>;
  /** Its title, if it has none of its own. */
  label?: string;
  /** Where it is published instead, if nothing else is. `url` then redirects there. */
  preferredUrl?: string;
}

export interface SidebarItem {
  /** Where it is empty, the page's title stands in. */
  label: string;
  /** A page of the plan, or a link as written, which may be external or have a fragment. */
  url?: string;
  icon?: string;
  targetBlank?: boolean;
  items: SidebarItem[];
  /** Its line in a nav file. */
  place?: Place;
}

/** A redirect that a configuration asks for. */
export interface CatalogRedirect {
  from: string;
  /** A URL of the plan, which may have a fragment, or an address on another host. */
  to: string;
  place: Place;
  /** A later build may send `from` elsewhere. */
  temporary?: boolean;
}

/** The id of the page at which a reader starts. */
export interface StartPage {
  id: string;
  place: Place;
}

/** One version of a component, which becomes a release of a product. */
export interface CatalogComponent extends ComponentVersion {
  title: string;
  /** Nothing for a component without versions. */
  release?: string;
  releaseTitle: string;
  attributes: Attributes;
  descriptorFile: string;
  /** AsciiDoc files whose lists make its sidebar. */
  navFiles: string[];
  /** `descriptorFile` is a nav file of Stemma's, which lists its pages and gives its sidebar. */
  isListed?: boolean;
  /** This edition has none of its files. */
  isRestricted?: boolean;
  startPage?: StartPage;
  /** The URL of each of its pages under this base redirects to the page. */
  formerBase?: string;
}

/** Pages that name each other, and their other files, by resource id instead of by path. */
export interface CatalogComponents {
  /** A component's follow each other, from the newest down. */
  versions: CatalogComponent[];
  pagesAreFolders: boolean;
  /** Whether the old URLs of pages redirect. */
  redirects: boolean;
  startPage?: StartPage;
}

/** What a reader makes of a site's files. No later stage asks how they were laid out. */
export interface Catalog {
  /** The ordinary pages, which stand at their own place. */
  pages: CatalogPage[];
  /** The files that are copied as they are. */
  staticFiles: StaticFile[];
  /** Each file that could be a page's source, by its name without the extension. */
  sources: Map<string, string>;
  navs: NavFile[];
  /** The sidebar of the pages outside all products. The default is made from their front matter. */
  sidebar?: SidebarItem[];
  redirects?: CatalogRedirect[];
  library?: Library;
  components?: CatalogComponents;
  /** The templates and data files that only Eleventy can read. */
  forEleventy: string[];
}

/** Whether `.eleventyignore`, or the configuration's `ignores`, names a file. */
export type Ignores = (file: string) => boolean;
