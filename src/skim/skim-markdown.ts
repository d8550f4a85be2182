import type { Token } from "markdown-it";
import { parseFrontMatter, splitFrontMatter } from "../data/front-matter.ts";
import { attempt } from "../diagnostics/diagnostic.ts";
import type { FileReader } from "../files/file-reader.ts";
import { markdownParser, newConversion } from "../markup/markdown/render.ts";
import type { BlockCategory, Findings, SkimBlock, SkimSection } from "./outline.ts";

/** Liquid's own code and comments, in which a `#` is no heading either. */
const NOT_MARKDOWN = /^[ \t]*\{%-?\s*(highlight|comment|mermaid)\b[^\n]*\n[\s\S]*?\{%-?\s*end\1\s*-?%\}/;
/** Tags in a `raw` passage are only text. */
const RAW = /\{%-?\s*raw\s*-?%\}[\s\S]*?\{%-?\s*endraw\s*-?%\}/;
const LIQUID_PASSAGE = new RegExp(`${NOT_MARKDOWN.source}|${RAW.source}`, "gm");

const CATEGORY_OF: Record<string, BlockCategory | undefined> = {
  fence: "code_blocks",
  code_block: "literal_blocks",
  table_open: "tables",
  dl_open: "definition_lists",
  blockquote_open: "quotes",
};

function textOf(inline: Token | undefined): string {
  const shown = inline?.children?.filter(({ type }) => /^(text|code_inline|softbreak)$/.test(type)) ?? [];
  return shown
    .map(({ type, content }) => (type === "softbreak" ? " " : content))
    .join("")
    .trim();
}

function blocksAt(token: Token, line: number, text: string[]): [BlockCategory, Partial<SkimBlock>][] {
  const alert = token.type === "blockquote_open" && /^[\s>]*\[!(\w+)\]/.exec(text[line] ?? "")?.[1];
  if (alert) return [["admonitions", { type: alert.toUpperCase() }]];
  const category = CATEGORY_OF[token.type];
  if (category) return [[category, { language: /^[\w+#.-]+/.exec(token.type === "fence" ? token.info : "")?.[0] }]];
  const images = token.children?.filter(({ type }) => type === "image") ?? [];
  return images.map((image) => ["images", { target: String(image.attrGet("src")), alt: image.content }]);
}

export function skimMarkdown(reader: FileReader, file: string, lines: number): Findings {
  const text = reader.read(file);
  const frontmatter = attempt(() => parseFrontMatter(text, file, reader.report).value, reader.report) ?? {};
  const { body, linesBeforeBody } = splitFrontMatter(text);
  const markdown = body.replace(LIQUID_PASSAGE, (passage, tag) => (tag ? passage.replace(/.+/g, "") : passage));
  const bodyLines = markdown.split("\n");
  const tokens = markdownParser().parse(markdown, newConversion());
  const findings: Findings = { title: null, frontmatter, attributes: {}, sections: [], blocks: [] };
  const open: SkimSection[] = [];
  let index = 0;

  tokens.forEach((token, at) => {
    // What is parsed apart, such as Markdown within HTML, counts its lines from its own start.
    index = Math.max(index, token.map?.[0] ?? index);
    const line = linesBeforeBody + index + 1;
    if (token.type !== "heading_open") {
      for (const [category, details] of blocksAt(token, index, bodyLines))
        findings.blocks.push([category, { starts_at: line, section_id: open.at(-1)?.id ?? null, ...details }]);
      return;
    }
    const level = Number(token.tag[1]) - 1;
    while ((open.at(-1)?.level ?? -1) >= level) (open.pop() as SkimSection).ends_near = line - 1;
    const heading = textOf(tokens[at + 1]);
    if (level === 0 && findings.title === null) findings.title = heading;
    else {
      const section = { id: String(token.attrGet("id")), text: heading, level, starts_at: line, ends_near: lines };
      findings.sections.push({ section, parent: open.at(-1) });
      open.push(section);
    }
  });
  const { title } = frontmatter;
  findings.title ??= title == null || typeof title === "object" ? null : String(title);
  return findings;
}
