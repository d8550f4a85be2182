import { z } from "zod";

export const exportSettings = z.looseObject({
  twins: z
    .union([z.enum(["latest", "all", "off"]), z.boolean()])
    .optional()
    .describe("Which releases get Markdown twins and a place in `llms.txt`. The default is `latest`."),
});
