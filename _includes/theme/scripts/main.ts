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

const { classList } = document.documentElement;
classList.add("js");
applyScheme();

document.addEventListener("DOMContentLoaded", () => {
  offerSchemes();
  offerSearch();
  followSidebar();
  tendSwitchers();
  frameTables();
  offerCopying();
  tendTerms();
  upgradeTabs();
  followOutline();
  drawDiagrams();
  classList.add("ready");
});
