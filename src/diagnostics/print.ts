import { type Diagnostic, formatPlace } from "./diagnostic.ts";

export interface PrintOptions {
  colour: boolean;
  /** The text of a source line, to show under its diagnostic. */
  sourceLine?: (file: string, line: number) => string | undefined;
}

const SHOWN_PAGES = 3;
const SHOWN_COLUMNS = 200;

export function usesColour(stream: NodeJS.WriteStream = process.stderr): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  return !NO_COLOR && (FORCE_COLOR ? FORCE_COLOR !== "0" : Boolean(stream.isTTY) && TERM !== "dumb");
}

/** `3424` gives `3,424`. `toLocaleString` would do the same, after 20 ms of loading. */
export function withCommas(count: number): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

export function plural(count: number, noun: string): string {
  return `${withCommas(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** Keeps a user's text on one line, and out of the terminal's and a CI runner's control. */
export function printable(text: string): string {
  return text
    .replace(/\s*[\r\n\t]\s*/g, " ")
    .replace(/\p{Cc}/gu, "\uFFFD")
    .replaceAll("##[", "# #[");
}

export function formatDiagnostic(diagnostic: Diagnostic, { colour, sourceLine }: PrintOptions): string {
  const { severity, code, message, file, line, hint, pages = [] } = diagnostic;
  const paint = (style: number, text: string): string => (colour ? `\u001b[${style}m${text}\u001b[0m` : text);
  const place = file ? `${paint(1, printable(formatPlace(diagnostic)))}: ` : "";
  const label = paint(severity === "error" ? 31 : 33, severity);
  const lines = [`${place}${label}: ${printable(message)} ${paint(2, `[${code}]`)}`];
  const source = file && line ? sourceLine?.(file, line)?.trim() : undefined;
  if (source) {
    const shown = source.length > SHOWN_COLUMNS ? `${source.slice(0, SHOWN_COLUMNS)}…` : source;
    lines.push(`  ${paint(2, `${line} |`)} ${printable(shown)}`);
  }
  if (hint) lines.push(`  ${paint(36, "hint:")} ${printable(hint)}`);
  if (pages.length > 0) {
    const more = pages.length > SHOWN_PAGES ? ", …" : "";
    const shown = printable(pages.slice(0, SHOWN_PAGES).join(", "));
    lines.push(paint(2, `  on ${plural(pages.length, "page")}: ${shown}${more}`));
  }
  return lines.join("\n");
}

/** A GitHub Actions workflow command. `folder` leads from the repository's root to the site. */
export function formatAnnotation({ severity, code, message, file, line, hint }: Diagnostic, folder = ""): string {
  const data = (text: string): string => text.replace(/[%\r\n]/g, encodeURIComponent).replace(/\p{Cc}/gu, " ");
  const property = (text: string): string => data(text).replace(/[:,]/g, encodeURIComponent);
  const properties = [
    file && `file=${property(folder ? `${folder}/${file}` : file)}`,
    line && `line=${line}`,
    `title=${property(code)}`,
  ];
  return `::${severity} ${properties.filter(Boolean).join(",")}::${data(hint ? `${message}\n${hint}` : message)}`;
}
