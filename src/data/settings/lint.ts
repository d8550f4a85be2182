import * as z from "zod";
import { list, text } from "./fields.ts";

export const lintSettings = z.looseObject({
  rules: z
    .record(z.string(), z.enum(["off", "warning", "error"]))
    .optional()
    .describe("The severity of each rule, by code."),
  require: list("Front matter keys that every page must have."),
  audience: text("The audience whose style rules hold for pages that name none."),
  attribute_prefixes: list("Further prefixes under which an AsciiDoc attribute's name may hold hyphens."),
});
