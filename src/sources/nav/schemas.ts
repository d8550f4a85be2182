import * as z from "zod";
import { flag, text } from "../../data/settings/fields.ts";
import { attributesShape } from "../../data/settings.ts";

const itemShape = {
  text: text("The label in the sidebar."),
  title: text("Another name for `text`."),
  url: text("The page's URL within the release. With a `#`, or a scheme, the item is only a link."),
  src: text("The source, under `content/_src/<product>/`, or under `content/_src/` after a `/`. The default is `url`."),
  absolute_url: flag("`url` starts at the site's root. Without `src`, the item is only a link."),
  generate: flag("Whether the page is made from a single source, whatever `assume_generated` says."),
  audiences: z.array(z.string()).optional().describe("Restricts the item and its children to these audiences."),
  icon: text("URL of an image beside the label."),
  target_blank: flag("Opens the link in a new tab."),
};

export type ItemKeys = z.output<z.ZodObject<typeof itemShape, z.core.$loose>>;
export type WrittenItem = ItemKeys & { items?: WrittenItem[] };

const navItemSchema: z.ZodType<WrittenItem> = z.looseObject({
  ...itemShape,
  get items() {
    return z.array(navItemSchema).optional().describe("The items under this one.");
  },
});

const patchSchema = z.looseObject({
  ...itemShape,
  items: z.array(navItemSchema).optional().describe("The items under the new or changed one."),
  path: z.array(z.string()).default([]).describe("The labels that lead to an item. Empty for the top level."),
  action: z.enum(["modify", "insert", "delete"]).describe("What to do at `path`."),
  index: z.number().optional().describe("Where `insert` puts the child. Negative counts from the end, and -1 appends."),
  entries: z.array(z.string()).optional().describe("The labels of the children that `delete` removes."),
});

const guideSchema = z.looseObject({
  name: z.string().describe("The guide's part of the URL, and its audience."),
  title: text("The guide's name for readers."),
  ...attributesShape,
});

export const navSchema = z.looseObject({
  product: text("The product's part of the URL. The default comes from the file's name."),
  release: text("The release. The default comes from the file's name. With none, the product is unversioned."),
  title: text("The product's name for readers."),
  generate: flag("Makes pages from single sources. Without it, the file only gives a sidebar."),
  assume_generated: flag("`false` generates only the items that have `generate: true`."),
  items: z.array(navItemSchema).optional().describe("The sidebar."),
  unlisted: z.array(navItemSchema).optional().describe("Pages that are published but are not in the sidebar."),
  guides: z
    .array(z.union([z.string(), guideSchema]))
    .optional()
    .describe("Builds the release once for each guide."),
  ...attributesShape,
  audiences: z.array(z.string()).optional().describe("Restricts the whole release to these audiences."),
  from: z
    .looseObject({
      ref: text("The branch, tag or commit. With none, the files are read as they are on disk."),
      path: text("The folder that holds the sources. The default is the product's usual one."),
      repository: text("Another repository, as a path from the site folder or as a git URL."),
    })
    .optional()
    .describe("Takes this release's single sources from elsewhere. It is not inherited."),
  antora: z
    .union([
      z.boolean(),
      z.looseObject({
        start_page: text("The id of the page that the release's own address leads to."),
        files: z
          .record(z.string(), z.union([z.string(), z.boolean()]))
          .optional()
          .describe("For a path under `modules/`, the file that this release has in its place, or `false` for none."),
      }),
    ])
    .optional()
    .describe("The sources are laid out in `modules/`, and keep Antora's resource ids and URLs."),
  pdf: flag("Publishes the release as a PDF manual too."),
  inherit: z
    .looseObject({
      nav: z.string().describe("The nav file to start from, relative to this one."),
      path: text("The folder under `content/_src/` that holds the inherited items' sources."),
      patches: z.array(patchSchema).optional().describe("Changes to the inherited items, applied in order."),
    })
    .optional()
    .describe("Starts from another nav file."),
});

export const versionsSchema = z.array(
  z.looseObject({
    product: text("The product."),
    edition: text("Another name for `product`."),
    release: text("The release, as in its nav file."),
    version: text("The exact version, as `page.version`. Any `<name>-version` key is `page.versions.<name>`."),
    latest: flag("Marks the latest release. The default is the highest without a `label`."),
    label: text("Marks a release that is not out yet, such as `dev`."),
    display_version: text("What readers see in place of the release, if its nav file has `antora`."),
    lts: flag("Marks a release with long-term support."),
    endOfLifeDate: text("The day, as `2027-06-30`, from which the release is shown as no longer supported."),
  }),
);

export type WrittenNav = z.output<typeof navSchema>;
export type Patch = z.output<typeof patchSchema>;
export type Guide = z.output<typeof guideSchema>;
