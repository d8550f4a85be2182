/** A place in a text. Its patterns must be sticky. */
export class Cursor {
  readonly text: string;
  at = 0;

  constructor(text: string) {
    this.text = text;
  }

  get isDone(): boolean {
    return this.at >= this.text.length;
  }

  peek(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    return pattern.exec(this.text);
  }

  take(pattern: RegExp): RegExpExecArray | null {
    const match = this.peek(pattern);
    if (match) this.at += match[0].length;
    return match;
  }

  takeTo(end: number): string {
    const taken = this.text.slice(this.at, end);
    this.at += taken.length;
    return taken;
  }

  takeLine(): string {
    return this.takeTo(this.text.indexOf("\n", this.at) + 1 || this.text.length);
  }

  /** Takes one line, and those after it up to one that `end` matches. */
  takeLines(end: RegExp): string {
    const start = this.at;
    do this.takeLine();
    while (!this.isDone && !this.peek(end));
    return this.text.slice(start, this.at);
  }

  /** Gives what lies before the next match of a global pattern, and moves past both. */
  takeThrough(end: RegExp): string | undefined {
    const match = this.peek(end);
    if (!match) return undefined;
    const before = this.takeTo(match.index);
    this.at += match[0].length;
    return before;
  }

  /** Enough of what follows a place to find it in the source. */
  sample(from = this.at): string {
    return this.text.slice(from, from + 200);
  }
}

/** To kramdown, a no-break space is no white space. */
export function isSpace(character: string | undefined): boolean {
  return character === " " || character === "\n" || character === "\t";
}

export function trimEnd(text: string): string {
  let end = text.length;
  while (isSpace(text[end - 1])) end--;
  return text.slice(0, end);
}

export const trim = (text: string): string => trimEnd(text).replace(/^[ \t\n]+/, "");
