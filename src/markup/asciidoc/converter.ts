import type { Report } from "../../diagnostics/diagnostic.ts";
import { frameOf } from "../blocks.ts";
import { escapeHtml } from "../html/escape.ts";
import { TITLE_OF_TARGET, writeAttributes } from "../html/link-slots.ts";
import { withBookMarks } from "./book-marks.ts";
import { type LinkOrigin, originsOf } from "./link-origins.ts";
import type { AsciidocNode } from "./node.ts";
import { convertGraph, withFormula, withIcon } from "./pictures.ts";
import { openIds } from "./resources/open-ids.ts";
import type { References } from "./resources/references.ts";
import type { Sources } from "./sources.ts";
import { convertTabs } from "./tabs.ts";
import { unknownMacrosIn } from "./unknown-macros.ts";

/** A site's own HTML for one kind of node. `convertAsUsual` gives Asciidoctor's. */
export type NodeTemplate = (node: AsciidocNode, convertAsUsual: () => Promise<string>) => unknown;

type Convert = (node: AsciidocNode, transform?: string, options?: object) => Promise<string>;

function styleOf({ style, attributes }: AsciidocNode): string | undefined {
  return attributes["1"]?.replace(/[#.%].*/, "") || style;
}

function withLineOptions({ attributes }: AsciidocNode, html: string): string {
  const { highlight, start = "1" } = attributes;
  const isNumbered = "linenums" in attributes || "linenums-option" in attributes;
  const options = { ...(highlight && { "data-marked": highlight }), ...(isNumbered && { "data-first-line": start }) };
  return highlight || isNumbered ? html.replace(/<pre(?= )/, () => `<pre${writeAttributes(options)}`) : html;
}

/** Adds tabs, diagrams and a site's templates to an HTML converter, and records where each link was written. */
export function extendConverter(
  converter: { convert: Convert },
  sources: Sources,
  templates: Record<string, NodeTemplate>,
  report: Report,
  { references, keepsTex }: { references?: References; keepsTex?: boolean },
): LinkOrigin[] {
  const origins: LinkOrigin[] = [];
  let tabSets = 0;
  const usual = converter.convert.bind(converter);

  async function builtIn(node: AsciidocNode, transform?: string, options?: object): Promise<string> {
    const style = transform ? undefined : styleOf(node);
    if (style === "tabs") return (await convertTabs(node, references && (() => ++tabSets))) ?? usual(node);
    if (style === "mermaid" && node.source) return frameOf("mermaid", "").join(escapeHtml(node.source));
    if (style === "graphviz" && node.source) return convertGraph(node);
    if (references) openIds(node, references);
    if (node.type === "xref" && node.attributes.path && !node.text) node.text = TITLE_OF_TARGET;
    // Inlining would read the file without passing the door, and an <img> looks the same.
    delete node.attributes["inline-option"];
    const html = withBookMarks(node, await usual(node, transform, options));
    if (/^(inline_anchor|inline_image|image|video|audio)$/.test(node.nodeName))
      origins.push(...originsOf(node, html, sources));
    // Pages with resource ids were written for a set of extensions that may not be here.
    if (references && node.nodeName === "paragraph") unknownMacrosIn(node, html, sources).forEach(report);
    if (node.type === "icon") return withIcon(node, html, sources, report);
    if (node.nodeName === "listing") return withLineOptions(node, html);
    return keepsTex ? html : withFormula(node, html);
  }

  converter.convert = async (node, transform, options) => {
    const name = transform ?? node.nodeName;
    const template = Object.hasOwn(templates, name) ? templates[name] : undefined;
    if (!template) return builtIn(node, transform, options);
    // Asciidoctor's own templates take `{ node }`, so both that and the bare node work.
    Object.defineProperty(node, "node", { value: node, configurable: true });
    const html = await template(node, () => builtIn(node, transform, options));
    return html === undefined ? builtIn(node, transform, options) : String(html);
  };
  return origins;
}
