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

export function decode(bytes: Buffer): Decoded {
  const encoding = detectEncoding(bytes);
  const text = encoding === "utf-8" ? bytes.toString() : iconv().decode(bytes, encoding, { stripBOM: false });
  const byteOrderMark = text.startsWith("\uFEFF");
  return { text: byteOrderMark ? text.slice(1) : text, encoding, byteOrderMark };
}

export function encode({ text, encoding, byteOrderMark }: Decoded): Buffer {
  const marked = byteOrderMark ? `\uFEFF${text}` : text;
  return encoding === "utf-8" ? Buffer.from(marked) : iconv().encode(marked, encoding);
}
