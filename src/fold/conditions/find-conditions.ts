import { defaultOptions, Tokenizer, type TopLevelToken, TypeGuards } from "liquidjs";
import { isNumbered, isReleaseOperator, type ReleaseBound, withinBounds } from "../../data/release-order.ts";
import { attempt } from "../../diagnostics/diagnostic.ts";
import { releaseAttribute } from "../../markup/asciidoc/attributes.ts";
import { dropConditionLines, wholeLineOf } from "../../markup/liquid/condition-lines.ts";
import { parseBounds } from "../../markup/liquid/condition-tags.ts";
import { reported } from "../../scaffold/product.ts";
import type { Condition, Mark, Term } from "./condition.ts";
import { liquidRange } from "./ranges.ts";

const TAKES_ELSE = /^(if|unless|case|for|if_version|if_audience|comment)$/;
const DIRECTIVE = /^(\/{4,})[ \t]*\n[\s\S]*?^\1[ \t]*$|^(ifdef|ifndef|ifeval|endif)::(\S*?)\[(.*)\][ \t]*(?:\n|$)/gm;

function tokensOf(text: string): TopLevelToken[] {
  try {
    return new Tokenizer(text).readTopLevelTokens(defaultOptions as never);
  } catch {
    // A build reports it. Until it is mended, the file is left as it is.
    return [];
  }
}

/** A bound whose release is a variable is the caller's to choose. */
export function liquidTerm(bound: ReleaseBound): Term {
  const write = (one: ReleaseBound): string => liquidRange([one]);
  const isKnown = bound.releases.every((name) => isNumbered(name) || !name.includes("."));
  return isKnown
    ? { text: write(bound), bound, write, holds: ({ release }) => withinBounds(release, [bound]) }
    : { text: write(bound) };
}

/** The `if_version` tags of a text, as Liquid reads them. */
export function liquidConditions(text: string, inAsciidoc: boolean): Condition[] {
  const tokens = text.includes("if_version") ? tokensOf(text) : [];
  dropConditionLines(tokens, text, inAsciidoc);
  const markAt = (at: number): Mark => {
    const [before, token, after] = [tokens[at - 1], tokens[at] as TopLevelToken, tokens[at + 1]];
    return {
      start: token.begin - (before && TypeGuards.isHTMLToken(before) ? before.trimRight : 0),
      end: token.end + (after && TypeGuards.isHTMLToken(after) ? after.trimLeft : 0),
    };
  };
  const top: Condition[] = [];
  const open: { name: string; into: Condition[]; condition?: Condition }[] = [];
  tokens.forEach((token, at) => {
    if (!TypeGuards.isTagToken(token)) return;
    const owner = open.at(-1);
    const into = owner?.into ?? top;
    if (token.name === `end${owner?.name}`) {
      const { condition } = open.pop() ?? {};
      if (!condition) return;
      condition.closing = { ...markAt(at), leaves: condition.opening.leaves === undefined ? undefined : "\n" };
      (open.at(-1)?.into ?? top).push(condition);
    } else if (owner?.name === "comment") return;
    else if (token.name === "else" && owner?.condition)
      [owner.condition.otherwise, owner.into] = [markAt(at), owner.condition.inner[1]];
    else if (token.name === "if_version") {
      const start = text.indexOf(token.args, token.begin + token.getText().indexOf("if_version") + "if_version".length);
      const opening = { ...markAt(at), leaves: wholeLineOf.get(token) };
      const termsAt = { start, end: start + token.args.length, joint: " " };
      const condition: Condition = {
        terms: (attempt(() => parseBounds(token.args).bounds, reported) ?? []).map(liquidTerm),
        termsAt,
        opening,
        closing: opening,
        inner: [[], []],
      };
      open.push({ name: token.name, into: condition.inner[0], condition });
    } else if (TAKES_ELSE.test(token.name)) open.push({ name: token.name, into });
  });
  return top;
}

function asciidocTerm(text: string): Term {
  const [, operator = "", name = ""] = /^release-(\w+)-(.+)/.exec(text.toLowerCase()) ?? [];
  if (!isReleaseOperator(operator)) return { text };
  return {
    text,
    bound: { operator, releases: [name.replace(/(?<=\d)-(?=\d|x\b)/g, ".")] },
    write: (bound) => releaseAttribute(bound.operator, bound.releases.join()),
    holds: ({ attributes }) => text.toLowerCase() in attributes,
  };
}

/** The `ifdef` and `ifndef` directives of a text. */
export function asciidocConditions(text: string): Condition[] {
  const top: Condition[] = [];
  const open: Condition[] = [];
  const directives = text.includes("release-") ? text.matchAll(DIRECTIVE) : [];
  for (const { 0: line, 2: name, 3: target = "", 4: content, index } of directives) {
    const whole = { start: index, end: index + line.length };
    if (!name) continue;
    if (name === "endif") {
      const closed = open.pop();
      if (closed)
        (open.at(-1)?.inner[0] ?? top).push(Object.assign(closed, { closing: whole, namedAtEnd: target !== "" }));
      continue;
    }
    const [start, any] = [index + name.length + 2, target.includes(",")];
    const condition: Condition = {
      terms: target.split(any ? "," : "+").map(asciidocTerm),
      any,
      negated: name === "ifndef",
      termsAt: { start, end: start + target.length, joint: any ? "," : "+" },
      opening: whole,
      closing: whole,
      inner: [[], []],
    };
    if (name === "ifeval" || !content) open.push(condition);
    else {
      const opening = { start: index, end: condition.termsAt.end + 1, leaves: "" };
      const closing = { start: opening.end + content.length, end: whole.end, leaves: "\n" };
      (open.at(-1)?.inner[0] ?? top).push({ ...condition, opening, closing });
    }
  }
  return top;
}
