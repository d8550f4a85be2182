import { type Token, TypeGuards } from "liquidjs";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";

export interface Problem {
  diagnostic: Diagnostic;
  token: Token;
}

const nameOf = ({ token }: Problem): string => (TypeGuards.isTagToken(token) ? token.name : "");

/** Leaves out the problems of a text that only follow from another, so that one slip is one error. */
export function firstCauses(found: Problem[]): Problem[] {
  const tooDeep = found.find(({ diagnostic }) => diagnostic.code === "too-large");
  if (tooDeep) return [tooDeep];
  // A tag with no `%}` swallows the next one, whose end tag is then no fault of its own.
  const swallowed = found.some(({ diagnostic }) => diagnostic.message === "This {% is not closed");
  const firstOfEach = new Map(found.toReversed().map((problem) => [problem.token.begin, problem]));
  const causes = new Set<Problem>();
  /** The tags so far that could not be read, or that found no end tag. */
  const failed: Problem[] = [];
  const isUnclosed = (problem?: Problem): boolean => Boolean(problem?.diagnostic.message.endsWith("%} is not closed"));

  for (const problem of [...firstOfEach.values()].sort((a, b) => a.token.begin - b.token.begin)) {
    if (!problem.diagnostic.message.endsWith("no open tag")) {
      causes.add(problem);
      if (nameOf(problem) && problem.diagnostic.severity === "error") failed.push(problem);
      continue;
    }
    const name = nameOf(problem);
    const at = failed.findLastIndex((opener) =>
      name.startsWith("end") ? name === `end${nameOf(opener)}` : /^(if|unless|case|for)/.test(nameOf(opener)),
    );
    if (at < 0 && !swallowed && !isUnclosed(failed.at(-1))) causes.add(problem);
    // A tag that has its end tag is unclosed only because one inside it is.
    const [opener] = at >= 0 && name.startsWith("end") ? failed.splice(at, 1) : [];
    if (opener && isUnclosed(opener) && failed.slice(at).some(isUnclosed)) causes.delete(opener);
  }
  return [...causes];
}
