/** The attributes that mean something to Asciidoctor itself, which has no list of them to ask. */
const NAMES = new Set(
  `app-name attribute-missing attribute-undefined backend basebackend cache-uri chapter-signifier compat-mode copycss
  copyright data-uri description doctitle doctype embedded eqnums experimental favicon figure-caption filetype
  hardbreaks hardbreaks-option hide-uri-scheme htmlsyntax icons iconsdir icontype idprefix idseparator imagesdir keywords
  lang leveloffset linkattrs linkcss manmanual manname manpurpose mansource mantitle manvolnum max-width media nofooter
  nofootnotes noheader nolang notitle numbered orgname outfilesuffix part-signifier partnums prewrap relfileprefix
  relfilesuffix reproducible revdate revnumber revremark scriptsdir sectanchors sectids sectlinks sectnumlevels sectnums
  show-link-uri showtitle stem stylesdir stylesheet table-frame table-grid table-stripes tabsize title title-separator
  toc toc-class toc-placement toclevels webfonts xrefstyle`.split(/\s+/),
);

const LABEL =
  /^(appendix|caution|chapter|example|figure|important|last-update|listing|manname|note|part|preface|section|table|tip|toc|untitled|version|warning)-(caption|label|number|refsig|title)$/;
const AUTHOR = /^(authors?|authorinitials|email|(first|middle|last)name)(_\d+)?$/;
const FAMILY =
  /^(docinfo\d?$|docinfo(dir|subs)$|(coderay|highlightjs|iconfont|prettify|pygments|rouge)(-|dir$)|source-(highlighter|indent|language|linenums-option)$)/;

export function isBuiltIn(name: string): boolean {
  return NAMES.has(name) || LABEL.test(name) || AUTHOR.test(name) || FAMILY.test(name);
}

/** Asciidoctor reads these too, though few writers set them. */
const RARE =
  /^(doc(name|file|dir|date|time|year)|max-|man(-|name-)|toc(2|-)|source-linenums|safe-mode-|out(dir|file)|asset-uri-|allow-uri-|asciidoctor-|icon-set)|-(option|number|refsig|caption|signifier|cover-image|front-matter)$|^(cellbgcolor|pagewidth|user-home|css-signature|front-matter)$/;

/** Whether an attribute may change a document that never names it. */
export function steersAsciidoctor(name: string): boolean {
  return isBuiltIn(name) || RARE.test(name);
}
