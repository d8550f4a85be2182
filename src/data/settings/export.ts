import * as z from "zod";
import { text } from "./fields.ts";

const pdf = z.looseObject({
  paper: text(
    "`A4` (the default), `A3`, `A5`, `B4`, `B5`, `Letter`, `Legal`, `Ledger` or a size like `170mm 240mm`. Add `landscape` to turn it.",
  ),
  stylesheet: text("A CSS file in the site folder, which is applied after Stemma's print styles."),
});

export const exportSettings = z.looseObject({
  twins: z
    .union([z.enum(["latest", "all", "off"]), z.boolean()])
    .optional()
    .describe("Which releases get Markdown twins and a place in `llms.txt`: `latest` (the default), `all` or `off`."),
  pdf: pdf.optional(),
});
