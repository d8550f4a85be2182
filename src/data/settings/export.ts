import * as z from "zod";
import { EXPORT_FORMATS } from "../export-formats.ts";
import { list, text } from "./fields.ts";

const pdf = z.looseObject({
  paper: text(
    "`A4` (the default), `A3`, `A5`, `B4`, `B5`, `Letter`, `Legal`, `Ledger` or a size like `170mm 240mm`. Add `landscape` to turn it.",
  ),
  stylesheet: text("A CSS file in the site folder, which is applied after Stemma's print styles."),
});

const output = z.looseObject({
  source: z.string().describe("A release such as `widget/2.0`, or a source file from the site folder."),
  format: z.enum(EXPORT_FORMATS).describe("What to make of it."),
  file: z.string().describe("Where to write it, from the site folder."),
  audiences: list("The audiences whose restricted content is put in."),
  attributes: z.record(z.string(), z.unknown()).optional().describe("AsciiDoc attributes for this output alone."),
});

export const exportSettings = z.looseObject({
  twins: z
    .union([z.enum(["latest", "all", "off"]), z.boolean()])
    .optional()
    .describe("Which releases get Markdown twins and a place in `llms.txt`: `latest` (the default), `all` or `off`."),
  pdf: pdf.optional(),
  outputs: z.array(output).optional().describe("What `stemma export` makes when it has no arguments."),
});
