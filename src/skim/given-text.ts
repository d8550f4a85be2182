import { error, InputError } from "../diagnostics/diagnostic.ts";
import { decode } from "../files/decode.ts";
import { type Reach, SiteFiles } from "../files/files.ts";
import { LIMITS } from "../files/limits.ts";

/** What diagnostics and outlines call a text that is in no file. */
export const GIVEN_TEXT = "<stdin>";

/** A site's files and one more that is only in memory, so that it is read, and includes others, as any file does. */
export class FilesWithText extends SiteFiles {
  readonly #file: string;
  readonly #bytes: Buffer;

  constructor(root: string, reach: Reach, file: string, text: string | Uint8Array) {
    super(root, reach);
    [this.#file, this.#bytes] = [file, Buffer.from(text)];
  }

  override exists(file: string): boolean {
    return file === this.#file || super.exists(file);
  }

  override readBytes(file: string, limit?: number): Buffer {
    if (file !== this.#file) return super.readBytes(file, limit);
    if (this.#bytes.length > LIMITS.textBytes) {
      const message = `This text is larger than ${LIMITS.textBytes / 1024 / 1024} MB`;
      throw new InputError(error("too-large", message, { file, line: 1 }, "Split it into smaller parts."));
    }
    if (!decode(this.#bytes).text.includes("\0")) return this.#bytes;
    throw new InputError(error("not-a-source", "This is not text", { file, line: 1 }, "Give AsciiDoc or Markdown."));
  }
}
