import type { Context } from "liquidjs";
import { dedent } from "../../files/lines.ts";
import { asText } from "../as-text.ts";
import { type Block, type BlockKind, outdent, packBlock } from "../blocks.ts";
import { escapeHtml } from "../html/escape.ts";
import { markdownParser, renderMarkdown } from "../markdown/render.ts";
import { LIST_ITEM } from "./fences.ts";
import { PairedTag } from "./paired-tag.ts";
import { parseLiquid } from "./parse.ts";
import { type Rendering, renderParsed, renderTemplates } from "./render.ts";
import { runOf } from "./run.ts";

/** A delimiter longer than any in `body`, since AsciiDoc nests blocks by the length of theirs. */
function delimiterAround(body: string, mark: "=" | "." | "`" | "-"): string {
  const lengths = (body.match(new RegExp(`^[${mark}]{3,}`, "gm")) ?? []).map(({ length }) => length);
  return mark.repeat(Math.max(3, ...lengths) + 1);
}

function asAsciidoc({ kind, title, body }: Block): string {
  const fence = delimiterAround(body, kind === "mermaid" ? "." : "=");
  if (kind === "tab") return `${title}::\n+\n${fence}\n${body}\n${fence}\n`;
  const style =
    kind === "tabs" || kind === "mermaid" ? kind : kind === "danger" ? "CAUTION.danger" : kind.toUpperCase();
  return `\n${title ? `.${title}\n` : ""}[${style}]\n${fence}\n${body}\n${fence}\n`;
}

function asHtml(packed: string, context: Context): string {
  return renderMarkdown(packed, markdownParser(runOf(context).host.dialect)).html;
}

function asPlainText({ title, body }: Block): string {
  return title ? `${title}\n\n${body}\n` : body;
}

/** A tab's title is its arguments, quoted or bare. Other blocks take `title="…"` or a quoted one. */
function titleOf(kind: BlockKind, written: string): string {
  const [, , quoted] = /^(?:title\s*[=:]\s*)?(["'“])(.*?)(?:\1|”)(?:\s+[\w-]+(?:[=:]\S.*)?)*$/s.exec(written) ?? [];
  if (kind === "tabs" || kind === "mermaid") return "";
  if (quoted !== undefined) return quoted;
  return kind === "tab"
    ? written.replace(/(\s+[\w-]+=("[^"]*"|'[^']*'|\S+))+$/, "")
    : (/\btitle=(["'])(.*?)\1/.exec(written)?.[2] ?? "");
}

/** Tabs, admonitions and diagrams. */
export class BlockTag extends PairedTag {
  readonly #kind = this.name.replace(/^nav/, "") as BlockKind;
  readonly #title = parseLiquid(this.liquid, titleOf(this.#kind, this.token.args), undefined);

  *render(context: Context): Rendering {
    const title = (yield* renderParsed(this.#title, context)).replace(/\s+/g, " ").trim();
    const block = { kind: this.#kind, title, body: outdent(yield* renderTemplates(this.body, context)) };
    switch (runOf(context).host.markup) {
      case "asciidoc":
        return asAsciidoc(block);
      case "text":
        return asPlainText(block);
      case "html":
        return block.kind === "tab" ? packBlock(block) : asHtml(packBlock(block), context);
      case "markdown":
        return packBlock(block);
    }
  }
}

/** Jekyll's `{% highlight ruby %}`. It may stand where a fence could not, as in HTML or a table's cell. */
export class HighlightTag extends PairedTag {
  readonly #language = this.token.args.split(/\s/)[0] ?? "";
  readonly #marked = /\b(?:mark|hl)_lines=["']([\d ]+)/.exec(this.token.args)?.[1]?.trim().replace(/ +/g, ",");
  readonly #before = this.token.input.slice(this.token.input.lastIndexOf("\n", this.token.begin) + 1, this.token.begin);

  *render(context: Context): Rendering {
    const written = yield* renderTemplates(this.body, context);
    const trimmed = written.replace(/^[ \t]*\n|\n[ \t]*$/g, "");
    const code = this.#before ? dedent(trimmed) : trimmed;
    const { markup } = runOf(context).host;
    if (markup === "text" || markup === "asciidoc") {
      const fence = delimiterAround(code, markup === "text" ? "`" : "-");
      const opening = markup === "text" ? fence + this.#language : `\n[source,${this.#language}]\n${fence}`;
      return `${opening}\n${code}\n${fence}`;
    }
    const inSentence = !written.includes("\n") && /[\p{L}\p{N}][^>|}]*$/u.test(this.#before.replace(LIST_ITEM, ""));
    if (inSentence) return `<code class="language-${escapeHtml(this.#language)}">${asText(code.trim())}</code>`;
    const packed = packBlock({
      kind: "code",
      title:
        this.#language +
        (this.#marked ? ` {${this.#marked}}` : "") +
        (/\slinenos\b/.test(this.token.args) ? " linenos" : ""),
      body: code,
    });
    return markup === "html" ? asHtml(packed, context) : packed;
  }
}
