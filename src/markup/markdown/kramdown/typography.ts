import { decodeHTMLStrict } from "entities";
import { addSpan, addText, nodeOf, type SpanStep } from "./tree.ts";

const SYMBOLS: Record<string, string> = {
  "---": "—",
  "--": "–",
  "...": "…",
  "\\<<": "<<",
  "\\>>": ">>",
  "<< ": "«\u00A0",
  " >>": "\u00A0»",
  "<<": "«",
  ">>": "»",
};
const SYMBOL = /---?|\.\.\.|\\<<|\\>>|<< ?| ?>>/y;
const ENTITY = /&(?:\w+|#\d+|#x[\da-fA-F]+);/y;
const QUOTES: Record<string, string> = { '"': "“”", "'": "‘’" };

const addSymbol = (step: SpanStep, text: string): true => addSpan(step, nodeOf("symbol", "", text));

export function symbol(step: SpanStep): boolean {
  const [written] = (step.reading.options.smartSymbols && step.cursor.take(SYMBOL)) || [];
  return written !== undefined && addSymbol(step, SYMBOLS[written] ?? written);
}

export function entity(step: SpanStep): boolean {
  const [written] = step.cursor.take(ENTITY) ?? [];
  if (!written) return false;
  const character = decodeHTMLStrict(written);
  return character === written ? addText(step.parent, `&amp;${written.slice(1)}`) : addSymbol(step, character);
}

/** `before` is the character before it, if that is plain text. */
function closes(mark: string, before: string | undefined, after: string): boolean {
  if (mark === "'" && /^\d\ds/.test(after) && !before?.trim()) return true;
  if (before) return !/[ \t\n\\[{(-]/.test(before);
  return !/^[_*]{1,2}\S/.test(after) && /^(?:[!-%'-/:-@[-`{-~](?!\.\.)\B|\s|s\b|$)/.test(after);
}

export function quotationMark(step: SpanStep): boolean {
  const { cursor, parent, reading } = step;
  const last = parent.children.at(-1);
  const before = last?.kind === "text" ? last.text.at(-1)?.replace(/[_*`]/, "") : undefined;
  const [both] = (!before?.trim() && cursor.take(/(?:"'|'")(?=\w)/y)) || [];
  const written = both ?? cursor.takeTo(cursor.at + 1);
  const side = Number(!both && closes(written, before, cursor.text.slice(cursor.at, cursor.at + 4)));
  return addSymbol(
    step,
    reading.options.smartQuotes ? [...written].map((mark) => QUOTES[mark]?.[side]).join("") : written,
  );
}
