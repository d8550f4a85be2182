import { linkAnnotations } from "./annotations.ts";
import { offerCopying } from "./copy.ts";
import { drawDiagrams } from "./diagrams.ts";
import { followOutline } from "./outline.ts";
import { applyScheme, offerSchemes } from "./scheme.ts";
import { offerSearch } from "./search-dialog.ts";
import { followSidebar } from "./sidebar.ts";
import { tendSwitchers } from "./switchers.ts";
import { frameTables } from "./tables.ts";
import { upgradeTabs } from "./tabs.ts";
import { tendTerms } from "./terms.ts";
import { offerZoom } from "./zoom.ts";

const { classList } = document.documentElement;
classList.add("js");
applyScheme();
// Scripts that were written for Material for MkDocs wait for the page in this way. They are deferred, so it is there.
Object.assign(window, { document$: { subscribe: (run: (page: Document) => void) => run(document) } });

document.addEventListener("DOMContentLoaded", () => {
  offerSchemes();
  offerSearch();
  followSidebar();
  tendSwitchers();
  frameTables();
  linkAnnotations();
  offerCopying();
  tendTerms();
  upgradeTabs();
  followOutline();
  offerZoom();
  drawDiagrams();
  classList.add("ready");
});
