import { decodeHTML } from "entities";
import type { Place, Report } from "../../diagnostics/diagnostic.ts";
import { type AsciidocJob, withDocument } from "../../markup/asciidoc/document.ts";
import type { AsciidocNode } from "../../markup/asciidoc/node.ts";
import type { References } from "../../markup/asciidoc/resources/references.ts";
import { TITLE_OF_TARGET } from "../../markup/html/link-slots.ts";
import { plainText } from "../../markup/html/plain-text.ts";
import type { SidebarItem } from "../plan.ts";

export interface NavJob extends AsciidocJob {
  references: References;
  /** What the page at a URL is called in a sidebar. */
  labelOf: (url: string) => string | undefined;
}

const LINK = /<a href="([^"]*)"([^>]*)>(.*?)<\/a>/s;

/** An item's own lists, and the one that an open block holds, which is how an include is nested. */
function listsUnder({ blocks = [] }: AsciidocNode): AsciidocNode[] {
  return blocks
    .flatMap((block) => (block.context === "open" ? (block.blocks ?? []) : block))
    .filter(({ context }) => context === "ulist");
}

function entryOf(
  html: string,
  place: Place,
  { references, labelOf }: NavJob,
  report: Report,
): Omit<SidebarItem, "items"> {
  const [, href, attributes = "", inner = ""] = LINK.exec(html) ?? [];
  if (href === undefined) return { label: plainText(html), place };
  const destination = references.follow(decodeHTML(href));
  const targetBlank = attributes.includes('target="_blank"') || undefined;
  if (!destination) return { label: plainText(inner), url: decodeHTML(href), targetBlank, place };
  const { id, fragment, url, problem } = destination;
  if (problem) report({ ...problem, ...place });
  const label = inner === TITLE_OF_TARGET ? ((url && labelOf(url)) ?? id) : plainText(inner);
  return { label, url: url && url + fragment, targetBlank, place };
}

/** The sidebar items of a nav file in AsciiDoc. A list with a title is one item. */
export function readNavDocument(job: NavJob): Promise<SidebarItem[]> {
  return withDocument(
    { ...job, attributes: { ...job.attributes, doctype: "article" }, publishes: true },
    ({ document, sources }) => {
      const itemOf = (html: string, place: Place, lists: AsciidocNode[]): SidebarItem => ({
        ...entryOf(html, place, job, job.reader.report),
        items: lists.flatMap(itemsOf),
      });
      const itemsOf = ({ blocks = [] }: AsciidocNode): SidebarItem[] =>
        blocks.map((item) =>
          itemOf(item.text ?? "", sources.placeOf(item.sourceLocation ?? undefined), listsUnder(item)),
        );
      return (document.blocks as unknown as AsciidocNode[])
        .filter(({ context }) => context === "ulist")
        .flatMap((list) => {
          const cursor = list.sourceLocation ?? undefined;
          const above = sources.placeOf({ file: cursor?.file, lineno: (cursor?.lineno ?? 2) - 1 });
          return list.title ? itemOf(list.title, above, [list]) : itemsOf(list);
        });
    },
  );
}
