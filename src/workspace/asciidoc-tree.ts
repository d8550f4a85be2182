import { openFiles } from "../data/site.ts";
import type { FileReader } from "../files/file-reader.ts";
import type { AsciidocJob } from "../markup/asciidoc/document.ts";
import type { AsciidocNode } from "../markup/asciidoc/node.ts";
import { loadSiteModules } from "../markup/asciidoc/site-modules.ts";
import { asciidocAttributes } from "../plan/variables.ts";
import { type ExtendLiquid, SiteLiquid } from "../render/page-liquid.ts";
import type { Workspace } from "./workspace.ts";

/** What the source tools read of a parsed document, beyond what a build does. */
export interface TreeNode extends AsciidocNode {
  level: number;
  parent?: TreeNode | null;
  blocks?: TreeNode[];
  /** The text as written: of a title, of a paragraph or a listing, and of a list item or a cell. */
  rawTitle?: string | null;
  lines?: string[];
  _text?: string | null;
  marker?: string | null;
  subs?: string[];
  rows?: Record<"head" | "body" | "foot", TreeNode[][]>;
  innerDocument?: TreeNode | null;
  document: TreeNode & { playbackAttributes(attributes: object): void };
  applySubs(text: string, subs?: string[]): Promise<string>;
}

export type DescriptionEntry = [terms: TreeNode[], description?: TreeNode | null];

export function entriesOf(list: TreeNode): DescriptionEntry[] {
  return list.blocks as unknown as DescriptionEntry[];
}

export function rowsOf({ rows }: TreeNode): TreeNode[][] {
  return rows ? [...rows.head, ...rows.body, ...rows.foot] : [];
}

/** The nodes directly inside one, in reading order. */
export function nodesIn(node: TreeNode): TreeNode[] {
  if (node.context === "dlist") return entriesOf(node).flatMap(([terms, text]) => (text ? [...terms, text] : terms));
  if (node.context === "table") return rowsOf(node).flat();
  return (node.innerDocument ?? node).blocks ?? [];
}

export type JobMaker = (file: string, reader: FileReader) => AsciidocJob;

/** Makes jobs that parse a file as a build would: with the site's attributes, Liquid and extensions. */
export async function asciidocJobs(workspace: Workspace, extendLiquid?: ExtendLiquid): Promise<JobMaker> {
  const { site, volume } = workspace;
  workspace.usesSite();
  const modules = await loadSiteModules(site, openFiles(site), workspace.report);
  const attributes = asciidocAttributes(volume, [volume], site.audiences);
  return (file, reader) => {
    const page = { url: "/", source: file, data: {}, title: "" };
    const { asciidoc } = new SiteLiquid(site, reader.files, extendLiquid).forPage(page, volume, reader);
    return { file, reader, attributes, date: site.date, modules, expand: asciidoc };
  };
}
