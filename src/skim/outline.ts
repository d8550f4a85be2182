import { groupBy } from "../data/group-by.ts";
import type { Data } from "../data/yaml.ts";

export const FORMS = ["tree", "flat"] as const;

export const USUAL_CATEGORIES = [
  "attributes_custom",
  "definition_lists",
  "code_blocks",
  "literal_blocks",
  "examples",
  "sidebars",
  "tables",
  "images",
] as const;

export const CATEGORIES = [...USUAL_CATEGORIES, "attributes_builtin", "admonitions", "quotes"] as const;

export type SkimForm = (typeof FORMS)[number];
export type SkimCategory = (typeof CATEGORIES)[number];
export type BlockCategory = Exclude<SkimCategory, `attributes_${string}`>;

export interface SkimSection {
  id: string | null;
  text: string;
  /** `==` and `##` are level 1. */
  level: number;
  /** The line of its heading. */
  starts_at: number;
  /** Its last line in that file, with its subsections. */
  ends_near: number;
  /** The included file that supplied it. */
  file?: string;
}

export interface SkimBlock {
  id?: string;
  title?: string;
  starts_at: number;
  /** `null` before the first section. */
  section_id: string | null;
  file?: string;
  language?: string;
  /** An admonition's kind, such as `NOTE`. */
  type?: string;
  target?: string;
  alt?: string;
  attribution?: string;
  terms?: { text: string; starts_at: number }[];
  headers?: string[];
  rows?: number;
}

type Branch = SkimSection & { sections: Branch[] };

export interface Outline extends Partial<Record<BlockCategory, SkimBlock[]>> {
  file?: string;
  title: string | null;
  lines: number;
  frontmatter?: Data;
  attributes_custom?: Record<string, string>;
  attributes_builtin?: Record<string, string>;
  sections_tree?: Branch[];
  sections_flat?: (SkimSection & { parent_id: string | null; children: (string | null)[] })[];
}

/** A section and the one that holds it. */
export interface Nested {
  section: SkimSection;
  parent?: SkimSection;
}

/** All that a file has, from which an outline is picked. */
export interface Findings extends Pick<Outline, "title" | "frontmatter"> {
  attributes: Pick<Outline, "attributes_custom" | "attributes_builtin">;
  sections: Nested[];
  blocks: [category: BlockCategory, block: SkimBlock][];
}

function treeOf(sections: Nested[]): Branch[] {
  const roots: Branch[] = [];
  const children = new Map<SkimSection | undefined, Branch[]>([[undefined, roots]]);
  for (const { section, parent } of sections) {
    const branch = { ...section, sections: [] };
    children.set(section, branch.sections);
    children.get(parent)?.push(branch);
  }
  return roots;
}

export function outlineOf(
  { title, frontmatter, attributes, sections, blocks }: Findings,
  lines: number,
  forms: readonly SkimForm[],
  categories: readonly SkimCategory[],
): Outline {
  const outline: Outline = { title, lines, ...(frontmatter && { frontmatter }) };
  for (const name of ["attributes_custom", "attributes_builtin"] as const) {
    if (categories.includes(name) && attributes[name]) outline[name] = attributes[name];
  }
  if (forms.includes("tree")) outline.sections_tree = treeOf(sections);
  if (forms.includes("flat")) {
    const children = groupBy(sections, ({ parent }) => parent);
    outline.sections_flat = sections.map(({ section, parent }) => ({
      ...section,
      parent_id: parent?.id ?? null,
      children: children.get(section)?.map((child) => child.section.id) ?? [],
    }));
  }
  for (const name of CATEGORIES) {
    if (name === "attributes_custom" || name === "attributes_builtin" || !categories.includes(name)) continue;
    outline[name] = blocks.flatMap(([category, block]) => (category === name ? [block] : []));
  }
  return outline;
}
