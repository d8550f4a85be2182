import { type Liquid, Output, Tokenizer, type TopLevelToken, TypeGuards } from "liquidjs";
import { warning } from "../../../diagnostics/diagnostic.ts";
import type { Problem } from "../first-causes.ts";
import { laxReading, withPlainBackslashes } from "./lax.ts";

type OutputToken = ConstructorParameters<typeof Output>[0];

const BRANCHING = /^(if|unless|case|for)$/;
const PRINTS_NOTHING = /^(assign|else|elsif|when|#)$/;
const words = (markup: string): string => markup.replace(/\W/g, "");

/** Ruby prints none of the white space of a block that holds only assignments. In Markdown, that space has meaning. */
function dropBlankBlocks(tokens: TopLevelToken[]): void {
  const open: { name: string; isBlank: boolean; spaces: TopLevelToken[] }[] = [];
  for (const token of tokens) {
    const block = open.at(-1);
    const name = TypeGuards.isTagToken(token) ? token.name : "";
    if (block && name === `end${block.name}`) {
      open.pop();
      if (!BRANCHING.test(block.name)) continue;
      const outer = open.at(-1);
      if (outer) outer.isBlank &&= block.isBlank;
      for (const space of block.isBlank ? block.spaces : []) Object.assign(space, { trimLeft: space.size() });
    } else if (name === "comment" || (block?.name !== "comment" && (BRANCHING.test(name) || name === "capture")))
      open.push({ name, isBlank: true, spaces: [] });
    else if (TypeGuards.isHTMLToken(token) && !token.getText().trim()) block?.spaces.push(token);
    else if (block && !PRINTS_NOTHING.test(name)) block.isBlank = false;
  }
}

/** Makes tags read as they do in Ruby. It warns where that drops words, which their writer did not intend. */
export function readAsRuby(tokens: TopLevelToken[], liquid: Liquid, problems: Problem[]): void {
  dropBlankBlocks(tokens);
  let comments = 0;
  for (const token of tokens) {
    const isTag = TypeGuards.isTagToken(token);
    if (isTag) comments += Number(token.name === "comment") - Number(token.name === "endcomment");
    if (comments > 0 || !(isTag || TypeGuards.isOutputToken(token))) continue;
    const written = isTag ? token.args : token.content;
    const read = laxReading(isTag ? token.name : "echo", written);
    if (read === undefined) continue;
    if (words(read).length < words(written).length) {
      const message = `This is not valid Liquid, and only a part of it is read: ${read}`;
      const hint = "Join conditions with and or or, and use filters only in {{ }} and assign.";
      problems.push({ diagnostic: warning("bad-liquid", message, undefined, hint), token });
    }
    const args = withPlainBackslashes(read);
    if (!isTag || args === written) continue;
    Object.assign(token, { args, tokenizer: new Tokenizer(args, liquid.options.operators, token.file) });
  }
}

export function outputAsRuby(token: OutputToken, liquid: Liquid): Output {
  const input = withPlainBackslashes(laxReading("echo", token.content) ?? "");
  if (input === token.content) return new Output(token, liquid);
  const standIn = { input, file: token.file, contentRange: [0, input.length] } as OutputToken;
  return Object.assign(new Output(standIn, liquid), { token });
}
