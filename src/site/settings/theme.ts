import { z } from "zod";
import { text } from "./fields.ts";

export const themeSettings = z.looseObject({
  logo: text("URL of the logo in the header."),
});

export const searchSettings = z.looseObject({
  enabled: z.boolean().optional().describe("`false` builds no search index and shows no search box."),
});
