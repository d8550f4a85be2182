import { isUtf8 } from "node:buffer";
import { createRequire } from "node:module";

export type Encoding = "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";

export interface Decoded {
  /** Without the byte-order mark, and with its line ends as saved. */
  text: string;
  encoding: Encoding;
  byteOrderMark: boolean;
}

// Loaded on demand, because nearly every file is UTF-8.
const iconv = (): typeof import("iconv-lite") => createRequire(import.meta.url)("iconv-lite");

function detectEncoding(bytes: Buffer): Encoding {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  // UTF-16 without a mark shows in the zero half of its ASCII characters.
  const start = bytes.subarray(0, 512);
  if (bytes.length % 2 === 0 && start.includes(0)) {
    const zeros = (side: number): number => start.filter((byte, at) => byte === 0 && at % 2 === side).length;
    if (zeros(1) > start.length / 8 && zeros(1) > zeros(0) * 4) return "utf-16le";
    if (zeros(0) > start.length / 8 && zeros(0) > zeros(1) * 4) return "utf-16be";
  }
  return isUtf8(bytes) ? "utf-8" : "windows-1252";
}

/** Windows-1252 leaves these five bytes undefined. Windows passes them through, so that no byte is lost. */
const UNDEFINED_BYTES = /[\x81\x8d\x8f\x90\x9d]/g;

function decodeAs(bytes: Buffer, encoding: Encoding): string {
  if (encoding === "utf-8") return bytes.toString();
  const text = iconv().decode(bytes, encoding, { stripBOM: false });
  return encoding === "windows-1252"
    ? text.replace(/\uFFFD/g, (_, at: number) => String.fromCharCode(bytes[at] ?? 0))
    : text;
}

export function decode(bytes: Buffer): Decoded {
  const encoding = detectEncoding(bytes);
  const text = decodeAs(bytes, encoding);
  const byteOrderMark = text.startsWith("\uFEFF");
  return { text: byteOrderMark ? text.slice(1) : text, encoding, byteOrderMark };
}

export function encode({ text, encoding, byteOrderMark }: Decoded): Buffer {
  const marked = byteOrderMark ? `\uFEFF${text}` : text;
  if (encoding === "utf-8") return Buffer.from(marked);
  const bytes = iconv().encode(marked, encoding);
  if (encoding === "windows-1252")
    for (const { index } of marked.matchAll(UNDEFINED_BYTES)) bytes[index] = marked.charCodeAt(index);
  return bytes;
}

/**
 * The text of a file that is not valid UTF-8. One byte pasted into a UTF-8 file must not spoil the rest,
 * so where most of its accents are UTF-8, only the stray bytes are read as Windows-1252.
 */
function readLegacyText(saved: Decoded): string {
  const runs = encode(saved)
    .toString("latin1")
    .split(/([\x80-\xff]+)/)
    .map((run) => Buffer.from(run, "latin1"));
  const accented = runs.filter((_, at) => at % 2 === 1);
  if (accented.filter((run) => isUtf8(run)).length * 2 < accented.length) return saved.text;
  return runs
    .map((run) => decodeAs(run, isUtf8(run) ? "utf-8" : "windows-1252"))
    .join("")
    .replace(/^\uFEFF/, "");
}

/** The text to work on, with `\n` line ends. */
export function normalizedText(saved: Decoded): string {
  return (saved.encoding === "windows-1252" ? readLegacyText(saved) : saved.text).replace(/\r\n?/g, "\n");
}
