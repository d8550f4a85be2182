import { isBuiltIn } from "../markup/asciidoc/built-in-attributes.ts";
import { type AsciidocJob, withDocument } from "../markup/asciidoc/document.ts";
import type { Excerpt, Sources } from "../markup/asciidoc/sources.ts";
import { plainText } from "../markup/html/plain-text.ts";
import { entriesOf, nodesIn, rowsOf, type TreeNode } from "../workspace/asciidoc-tree.ts";
import { ReadingOrder } from "../workspace/reading-order.ts";
import type { Workspace } from "../workspace/workspace.ts";
import type { BlockCategory, Findings, SkimBlock, SkimSection } from "./outline.ts";

const CATEGORY_OF: Record<string, BlockCategory | undefined> = {
  dlist: "definition_lists",
  listing: "code_blocks",
  literal: "literal_blocks",
  example: "examples",
  sidebar: "sidebars",
  table: "tables",
  image: "images",
  admonition: "admonitions",
  quote: "quotes",
  verse: "quotes",
};

/** These tell of the machine, the moment or the parser's state, and not of the file. */
const OF_THE_RUN = /^((local|doc)(date|time|datetime|year)|docdir|docfile|leveloffset|user-home|(relfile|outfile)\w+)$/;

const unescaped = (value: unknown): string =>
  String(value).replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&amp;", "&");

/** The attributes that the body sets, with the first value that each has. */
function entriesIn(node: TreeNode, found: Map<string, unknown>): Map<string, unknown> {
  const key = Object.getOwnPropertySymbols(node.attributes).find((one) => one.description === "attribute_entries");
  const entries = key ? (node.attributes as Record<symbol, { name: string; value: unknown }[]>)[key] : undefined;
  for (const { name, value } of entries ?? []) if (value != null && !found.has(name)) found.set(name, value);
  for (const inner of nodesIn(node)) entriesIn(inner, found);
  return found;
}

function attributesOf(document: TreeNode, job: AsciidocJob, sources: Sources, given: string[]): Findings["attributes"] {
  const values = entriesIn(document, new Map(Object.entries(document.attributes)));
  const lines = sources.excerpts.flatMap((excerpt) => excerpt.lines);
  const written = lines.flatMap(
    ({ text }) => /(?:^|\[):([^:!\s][^:]*):(?:\s|\]|$)/.exec(text)?.[1]?.toLowerCase() ?? [],
  );
  const own = new Set([...written, ...given]);
  const pick = (wanted: (name: string) => boolean): Record<string, string> =>
    Object.fromEntries([...values].flatMap(([name, value]) => (wanted(name) ? [[name, unescaped(value ?? "")]] : [])));
  const isSites = (name: string): boolean => Object.hasOwn(job.attributes, name) && !isBuiltIn(name);
  return {
    attributes_custom: pick((name) => own.has(name) && !isBuiltIn(name)),
    attributes_builtin: pick((name) => (own.has(name) ? isBuiltIn(name) : !isSites(name)) && !OF_THE_RUN.test(name)),
  };
}

function detailsOf(node: TreeNode, lineOf: (node: TreeNode) => number): Partial<SkimBlock> {
  const { language, target, alt, attribution, name } = node.attributes;
  const textOf = (one: TreeNode): string => plainText(one.text ?? "");
  switch (node.context) {
    case "dlist": {
      const terms = entriesOf(node).flatMap(([names]) => names);
      return { terms: terms.map((term) => ({ text: textOf(term), starts_at: lineOf(term) })) };
    }
    case "table":
      return { headers: node.rows?.head[0]?.map(textOf), rows: rowsOf(node).length - (node.rows?.head.length ?? 0) };
    case "admonition":
      return { type: name?.toUpperCase() };
    default:
      return { language, target, alt: alt && plainText(alt), attribution };
  }
}

/** The last line of a section in its own file: the one before the next section, or before the include that has it. */
function endOf(excerpt: Excerpt, next?: { excerpt: Excerpt; line: number }): number {
  let { excerpt: at, line } = next ?? {};
  while (at && at !== excerpt) [at, line] = [at.call?.from, at.call?.place.line];
  return at && line ? line - 1 : (excerpt.placeAt(excerpt.lines.length - 1).line ?? 1);
}

export function skimAsciidoc(job: AsciidocJob, workspace: Workspace): Promise<Findings> {
  return withDocument(job, ({ document, sources }) => {
    const order = new ReadingOrder(sources);
    const root = document as unknown as TreeNode;
    const title = document.hasHeader() ? plainText(String(document.doctitle())) : null;
    const attributes = attributesOf(root, job, sources, Object.keys(workspace.site.attributeOverrides));
    const findings: Findings = { title, attributes, sections: [], blocks: [] };
    const starts: { section: SkimSection; excerpt: Excerpt; line: number }[] = [];
    const startOf = (node: TreeNode) => {
      const { excerpt, place } = order.lines[order.startOf(node)] ?? {
        excerpt: sources.main,
        place: { file: job.file },
      };
      return {
        excerpt,
        line: place.line ?? 1,
        file: place.file === job.file ? undefined : workspace.shown(place.file),
      };
    };

    const visit = (node: TreeNode, parent?: SkimSection): void => {
      const category = CATEGORY_OF[node.context];
      let within = parent;
      if (node.context === "section") {
        const { excerpt, line, file } = startOf(node);
        const text = plainText(node.title ?? "");
        within = { id: node.id ?? null, text, level: node.level, starts_at: line, ends_near: line, file };
        findings.sections.push({ section: within, parent });
        starts.push({ section: within, excerpt, line });
      } else if (category) {
        const { line, file } = startOf(node);
        const named = { id: node.id || undefined, title: node.title ? plainText(node.title) : undefined };
        const details = detailsOf(node, (term) => startOf(term).line);
        findings.blocks.push([
          category,
          { ...named, starts_at: line, section_id: parent?.id ?? null, file, ...details },
        ]);
      }
      for (const inner of nodesIn(node)) visit(inner, within);
    };
    visit(root);

    starts.forEach(({ section, excerpt, line }, at) => {
      let next = at + 1;
      while ((starts[next]?.section.level ?? -1) > section.level) next++;
      section.ends_near = Math.max(line, endOf(excerpt, starts[next]));
    });
    return findings;
  });
}
