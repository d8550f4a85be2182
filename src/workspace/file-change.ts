import { createTwoFilesPatch, diffArrays, FILE_HEADERS_ONLY } from "diff";
import { error, InputError, messageOf } from "../diagnostics/diagnostic.ts";
import { type Decoded, decode, encode } from "../files/decode.ts";
import type { FileReader } from "../files/file-reader.ts";
import { changedMeanwhile, editFile } from "../files/writing/edit-file.ts";
import type { Workspace } from "./workspace.ts";

/** Puts `lines` in place of those from `start` up to `end`, which count from 0. */
export interface LineEdit {
  start: number;
  end: number;
  lines: string[];
}

interface SavedLine {
  text: string;
  /** Its line end. The last line has none, and is empty in a file that ends with one. */
  end: string;
  /** Where it starts in the saved text, if it is from there. */
  offset?: number;
}

/** Past this many changed lines, finding the fewest takes long and helps nobody. */
const MOST_CHANGES = 4000;

function splitLines(text: string): SavedLine[] {
  const parts = text.split(/(\r\n|\r|\n)/);
  const lines: SavedLine[] = [];
  for (let [at, offset] = [0, 0]; at < parts.length; at += 2) {
    const line = { text: parts[at] ?? "", end: parts[at + 1] ?? "", offset };
    lines.push(line);
    offset += line.text.length + line.end.length;
  }
  return lines;
}

/** Lines that an edit leaves as they were keep their own ends, and the others take a neighbour's. */
function replaceLines(old: SavedLine[], texts: string[], usualEnd: string): SavedLine[] {
  const oldTexts = old.map(({ text }) => text);
  const changes = diffArrays(oldTexts, texts, { maxEditLength: MOST_CHANGES });
  let [passed, end] = [0, old[0]?.end || usualEnd];
  if (!changes) return texts.map((text) => ({ text, end }));
  let replaced: SavedLine[] = [];
  return changes.flatMap(({ added, removed, value }) => {
    if (added) return value.map((text, at) => ({ text, end: replaced[at]?.end || end }));
    const lines = old.slice(passed, passed + value.length);
    passed += value.length;
    end = lines.at(-1)?.end || end;
    replaced = removed ? lines : [];
    return removed ? [] : lines;
  });
}

function applyEdits(saved: SavedLine[], edits: readonly LineEdit[]): SavedLine[] {
  const usualEnd = saved[0]?.end || "\n";
  const pieces: SavedLine[][] = [];
  let passed = 0;
  for (const { start, end, lines } of edits.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    pieces.push(saved.slice(passed, start));
    pieces.push(replaceLines(saved.slice(start, end), lines, saved[start - 1]?.end || usualEnd));
    passed = end;
  }
  const lines = [...pieces, saved.slice(passed)].flat();
  return lines.map((line, at) => {
    // A CR and the LF of an empty line after it would read as one line end.
    const fuses = line.text === "" && line.end === "\n" && lines[at - 1]?.end === "\r";
    const end = at === lines.length - 1 ? "" : fuses ? "\r\n" : line.end || usualEnd;
    return end === line.end ? line : { text: line.text, end };
  });
}

const joinLines = (lines: SavedLine[]): string => lines.map(({ text, end }) => text + end).join("");

/** A change to one of the user's files, which keeps its encoding, line ends and every other byte. */
export class FileChange {
  readonly file: string;
  readonly #before?: string;
  readonly #after: string;
  readonly bytes: Buffer;
  /** What the file held when the change was planned. */
  #saved?: Buffer;

  /** The file must still be absent when the change is written. */
  static creating(file: string, text: string): FileChange {
    return new FileChange(file, undefined, text, Buffer.from(text));
  }

  /** The edits must not overlap. Throws `wrong-encoding`. */
  static editing(reader: FileReader, file: string, edits: readonly LineEdit[]): FileChange {
    const saved = reader.files.readAsSaved(file);
    const lines = applyEdits(splitLines(saved.text), edits);
    const text = joinLines(lines);
    const savedBytes = reader.files.readBytes(file);
    // The reader may have had the text for a while.
    if (decode(savedBytes).text !== saved.text) throw changedMeanwhile(file);
    const bytes =
      saved.encoding === "windows-1252" ? encodeLegacy(lines, saved, savedBytes, file) : encode({ ...saved, text });
    const change = new FileChange(file, saved.text, text, bytes);
    change.#saved = savedBytes;
    return change;
  }

  private constructor(file: string, before: string | undefined, after: string, bytes: Buffer) {
    [this.file, this.#before, this.#after, this.bytes] = [file, before, after, bytes];
  }

  get isNew(): boolean {
    return this.#before === undefined;
  }

  get isNeeded(): boolean {
    return this.#before !== this.#after;
  }

  /** A unified diff, which is empty when nothing changes. */
  diff(workspace: Workspace): string {
    if (!this.isNeeded) return "";
    const shown = workspace.shown(this.file);
    const [before = "", after = ""] = [this.#before ?? "", this.#after].map((text) => text.replace(/\r(?!\n)/g, "\n"));
    const from = this.isNew ? "/dev/null" : `a/${shown}`;
    const options = { context: 3, headerOptions: FILE_HEADERS_ONLY, maxEditLength: MOST_CHANGES };
    return (
      createTwoFilesPatch(from, `b/${shown}`, before, after, undefined, undefined, options) ??
      `--- ${from}\n+++ b/${shown}\n${wholeHunk(before, after)}`
    );
  }

  /** Reports a file that cannot be written, and says whether all went well. */
  write(workspace: Workspace): boolean {
    const edit = { path: workspace.pathOf(this.file), file: this.file, before: this.#saved, after: this.bytes };
    return !this.isNeeded || attemptWriting(workspace, this.file, () => editFile(edit));
  }
}

/** Reports why `write` could not change a file, and says whether all went well. */
export function attemptWriting(workspace: Workspace, file: string, write: () => unknown): boolean {
  try {
    write();
    return true;
  } catch (thrown) {
    const cause = (thrown as NodeJS.ErrnoException).code ?? messageOf(thrown);
    const hint = "Check the folder's permissions and the free disk space.";
    const fault = error("system-error", `This file cannot be written (${cause})`, { file }, hint);
    workspace.report(thrown instanceof InputError ? thrown.diagnostic : fault);
    return false;
  }
}

function wholeHunk(before: string, after: string): string {
  const [removed = [], added = []] = [before, after].map((text) => text.match(/.*\r?\n|.+/g) ?? []);
  const marked = (sign: string, lines: string[]): string =>
    lines.map((line) => sign + (line.endsWith("\n") ? line : `${line}\n\\ No newline at end of file\n`)).join("");
  const range = ({ length }: string[]): string => `${Math.min(1, length)},${length}`;
  return `@@ -${range(removed)} +${range(added)} @@\n${marked("-", removed)}${marked("+", added)}`;
}

/** Old lines are copied byte for byte, since Windows-1252 has five bytes that stand for no character. */
function encodeLegacy(lines: SavedLine[], saved: Decoded, savedBytes: Buffer, file: string): Buffer {
  const parts = lines.map(({ text, end, offset }, at) => {
    if (offset !== undefined) return savedBytes.subarray(offset, offset + text.length + end.length);
    const fits = (character: string): boolean => decode(encode({ ...saved, text: character })).text === character;
    const foreign = text.match(/[^\0-\x7f]/gu)?.find((character) => !fits(character));
    if (!foreign) return encode({ ...saved, text: text + end });
    const message = `This file is Windows-1252, which cannot hold ${foreign}`;
    throw new InputError(error("wrong-encoding", message, { file, line: at + 1 }, "Save it as UTF-8."));
  });
  return Buffer.concat(parts);
}
