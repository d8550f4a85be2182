import { splitFrontMatter } from "../data/front-matter.ts";
import { decodePath } from "../data/urls.ts";
import type { Place } from "../diagnostics/diagnostic.ts";
import { type Diagnostic, error, InputError, messageOf } from "../diagnostics/diagnostic.ts";
import { SiteFiles } from "../files/files.ts";
import { toPosix } from "../files/paths.ts";

const HINT = "The fault is in the site's own Eleventy code or templates.";
/** How Eleventy names the template that it had trouble with, and how Nunjucks and Liquid name the line. */
const TEMPLATE = /(?:\(|template |transforming |for |file:)\.\/(.+?\.\w+)(?=[.,)]?(?:\s|$))/;
const LINE = /\[Line (\d+)|\bline:(\d+)/;

function causesOf(thrown: unknown): Error[] {
  const causes: Error[] = [];
  for (let cause = thrown; cause instanceof Error && causes.length < 10; ) {
    causes.push(cause);
    cause = (cause as { originalError?: unknown }).originalError ?? cause.cause;
  }
  return causes;
}

/** The innermost line of the site's own code in the stack traces. */
function frameOf(causes: Error[], root: string): Place | undefined {
  const stacks = causes.map(({ stack = "" }) => stack.replaceAll(/%(?![\dA-F]{2})/g, "")).reverse();
  const frames = toPosix(decodePath(stacks.join("\n")))
    .split(`${toPosix(root)}/`)
    .slice(1)
    .map((rest) => /^((?!node_modules\/|dist\/)[^:?\n]+)(?:\?[\w=&.-]+)?:(\d+)/.exec(rest));
  const [, file, line] = frames.find(Boolean) ?? [];
  return file ? { file, line: Number(line) } : undefined;
}

/** The line that a template language names, which it counts from the end of the front matter. */
function templateOf(causes: Error[], root: string): Place | undefined {
  const said = causes.map(({ message }) => message).reverse();
  const file = said.map((message) => TEMPLATE.exec(message)?.[1]).find(Boolean);
  if (!file) return undefined;
  const files = new SiteFiles(root);
  const line = said.map((message) => LINE.exec(message)?.slice(1).join("")).find(Boolean);
  const before = line && files.fingerprint(file) ? splitFrontMatter(files.read(file)).linesBeforeBody : 0;
  return { file, line: Number(line ?? 1) + before };
}

/** Names the innermost cause of an error in a site's code, and the line of the site that threw it. */
export function explainFailure(thrown: unknown, root: string, fallback?: string): Diagnostic {
  if (thrown instanceof InputError) return thrown.diagnostic;
  const causes = causesOf(thrown);
  const gist = (cause: unknown): string =>
    messageOf(cause).split("\n").slice(0, 2).join(" ").replace(/\s+/g, " ").trim();
  const message = [...new Set([causes.at(-2), causes.at(-1) ?? thrown].filter(Boolean).map(gist))].join(" ");
  const place =
    frameOf(causes, root) ?? templateOf(causes, root) ?? (fallback ? { file: fallback, line: 1 } : undefined);
  return error("bad-config", message, place, HINT);
}
