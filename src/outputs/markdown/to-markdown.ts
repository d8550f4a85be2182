import { findAll } from "domutils";
import GithubSlugger from "github-slugger";
import { parseDocument } from "htmlparser2";
import { gfmToMarkdown } from "mdast-util-gfm";
import { type Handle, type Options, toMarkdown } from "mdast-util-to-markdown";
import type { Body } from "../../render/body.ts";
import { titledHtml } from "../html-tree.ts";
import { rewriteUrls, type UrlRewriter } from "../links.ts";
import { blocksOf } from "./blocks.ts";
import type { Context } from "./context.ts";
import type { Description } from "./lists.ts";

const description: Handle = (node: Description, _parent, state, info) =>
  state.indentLines(state.containerFlow(node, info), (line, at, blank) => (at === 0 ? ": " : blank ? "" : "  ") + line);

const OPTIONS: Options = {
  bullet: "-",
  rule: "-",
  // The one part without handlers only escapes addresses in text, and they read better as they are.
  extensions: gfmToMarkdown({ tablePipeAlign: false }).extensions?.filter(({ handlers }) => handlers),
  handlers: { description },
  // kramdown's attribute lists and description lists, which Stemma reads too.
  unsafe: [
    { character: "{", after: "[:#]", inConstruct: "phrasing", notInConstruct: ["autolink", "destinationRaw"] },
    { atBreak: true, character: ":", after: "[ \\t]" },
    { atBreak: true, character: "|" },
  ],
  join: [
    (left, right) => {
      const opens = left.data?.namesHeading || (left.data?.opensAlert && right.type === "paragraph");
      return opens || (left.type === "paragraph" && right.type === "description") ? 0 : undefined;
    },
  ],
};

/** A page's content as GitHub-flavoured Markdown, under its title. */
export function markdownOf(body: Body, rewrite: UrlRewriter): string {
  const { children } = parseDocument(titledHtml(body));
  rewriteUrls(
    findAll(() => true, children),
    rewrite,
  );
  const context: Context = { blocks: (nodes) => blocksOf(nodes, context), slugger: new GithubSlugger() };
  return toMarkdown({ type: "root", children: context.blocks(children) }, OPTIONS);
}
