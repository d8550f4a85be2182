import * as z from "zod";
import { list, text } from "./fields.ts";

const headerLink = z.looseObject({
  text: text("The link's label."),
  url: text("A path of the site, or a web address."),
});

export const themeSettings = z.looseObject({
  logo: text("URL of the logo in the header, such as `/logo.svg` for `content/logo.svg`."),
  logo_dark: text("URL of the logo for the dark scheme."),
  logo_background: text("A colour behind the logo, as in CSS, for one that was drawn for a coloured header."),
  favicon: text("URL of the tab's icon. The default is a `favicon.svg`, `.png` or `.ico` in `content/`."),
  image: text("URL of the picture in link previews, for pages with no `image` of their own."),
  accent: text("The colour of links and highlights, as in CSS."),
  accent_dark: text("The same for the dark scheme. The default is a lighter `accent`."),
  font: text("The font family of text, as in CSS."),
  code_font: text("The font family of code, as in CSS."),
  lang: text("The language of a site that has only one, such as `de`. The default is `en`."),
  last_updated: z.boolean().optional().describe("`false` leaves out the date of each page's last commit."),
  links: z.array(headerLink).optional().describe("Further links in the header, after the products."),
  footer: text("A line of text at the foot of every page."),
  styles: list("URLs of further stylesheets, such as `/css/own.css`."),
  scripts: list("URLs of further scripts, which run when the page has been read."),
  modules: list("The same for scripts that are modules."),
});

export type ThemeSettings = z.output<typeof themeSettings>;

/** A site that comes from Jekyll may still name its old theme here. */
export function themeSettingsOf({ theme }: { theme?: ThemeSettings | string }): ThemeSettings {
  return typeof theme === "object" ? theme : {};
}

export const searchSettings = z.looseObject({
  enabled: z.boolean().optional().describe("`false` builds no search index and shows no search box."),
});
