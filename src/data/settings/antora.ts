import * as z from "zod";
import { list, text } from "./fields.ts";

/** What a site that was folded from Antora keeps of its playbook. */
export const antoraSettings = z.looseObject({
  start_page: text("The id of the page that the site's own address leads to."),
  robots: text("The rules of `robots.txt`."),
  extensions: list("Asciidoctor extensions that were written for Antora. A page does without one that fails."),
  urls: z
    .looseObject({
      html_extension_style: z.enum(["default", "drop", "indexify"]).optional().describe("As in a playbook."),
      latest_version_segment: text("As in a playbook."),
      latest_prerelease_version_segment: text("As in a playbook."),
      latest_version_segment_strategy: z
        .enum(["replace", "redirect:to", "redirect:from"])
        .optional()
        .describe("As in a playbook."),
      redirect_facility: text("With `disabled`, `page-aliases` make no redirects."),
    })
    .optional(),
});

export type AntoraSettings = z.output<typeof antoraSettings>;
