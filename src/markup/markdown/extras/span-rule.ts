import type { StateInline } from "markdown-it";

type Push = (state: StateInline) => void;

/** A markdown-it rule for what a sticky pattern matches. `read` gives the way to push it, or nothing to refuse it. */
export function spanRule(pattern: RegExp, read: (match: RegExpExecArray) => Push | undefined) {
  return (state: StateInline, silent: boolean): boolean => {
    pattern.lastIndex = state.pos;
    const match = pattern.exec(state.src);
    const end = pattern.lastIndex;
    const push = match && end <= state.posMax ? read(match) : undefined;
    if (!push) return false;
    if (!silent) push(state);
    state.pos = end;
    return true;
  };
}

/** Pushes an element whose content is the Markdown between two offsets. */
export function pushSpan(state: StateInline, tag: string, start: number, end: number): void {
  const { posMax } = state;
  state.push(`${tag}_open`, tag, 1);
  [state.pos, state.posMax] = [start, end];
  state.md.inline.tokenize(state);
  state.posMax = posMax;
  state.push(`${tag}_close`, tag, -1);
}

/** Pushes an element that holds plain text. */
export function pushWords(state: StateInline, tag: string, words: string): void {
  state.push(`${tag}_open`, tag, 1);
  state.push("text_special", "", 0).content = words;
  state.push(`${tag}_close`, tag, -1);
}
