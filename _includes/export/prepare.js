// Runs in Chromium before a manual is printed. It does what needs a layout: diagrams, wide tables and page numbers.
{
  /** The last value that a stylesheet gives a property for all sheets. */
  const pageStyle = (property) =>
    [...document.styleSheets]
      .flatMap((sheet) => [...sheet.cssRules])
      .filter((rule) => rule instanceof CSSPageRule && !rule.selectorText)
      .map((rule) => rule.style.getPropertyValue(property))
      .findLast(Boolean);

  const textWidth = () => {
    const [width] = (pageStyle("size") ?? "").split(" ");
    const paper = CSS.supports("width", width) ? width : "210mm";
    return `calc(${paper} - ${pageStyle("margin-left") ?? "0px"} - ${pageStyle("margin-right") ?? "0px"})`;
  };

  const drawDiagrams = async () => {
    const undrawn = [];
    // Mermaid draws some outlines at random, and the same sources must give the same bytes.
    let seed = 1;
    Math.random = () => {
      seed = (seed * 16807) % 2147483647;
      return seed / 2147483647;
    };
    const fontFamily = getComputedStyle(document.body).fontFamily;
    globalThis.mermaid?.initialize({ startOnLoad: false, theme: "neutral", suppressErrorRendering: true, fontFamily });
    for (const [number, source] of document.querySelectorAll("pre.mermaid").entries()) {
      try {
        const { svg } = await globalThis.mermaid.render(`diagram-${number}`, source.textContent);
        const figure = Object.assign(document.createElement("div"), { className: "diagram", innerHTML: svg });
        if (source.id) figure.id = source.id;
        source.replaceWith(figure);
        for (const image of figure.querySelectorAll("img"))
          await image.decode().catch(() => image.style.setProperty("visibility", "hidden"));
      } catch (thrown) {
        undrawn.push({ text: source.textContent, reason: String(thrown?.message ?? thrown) });
      }
    }
    return undrawn;
  };

  /** Lets a long name or path break after its punctuation. */
  const allowBreaks = (table) => {
    const walker = document.createTreeWalker(table, NodeFilter.SHOW_TEXT);
    const texts = [];
    while (walker.nextNode()) if (/\S{14}/.test(walker.currentNode.data)) texts.push(walker.currentNode);
    for (const text of texts) {
      const pieces = text.data.split(/(?<=\S{4}[_./,=:&|])(?=\w\S{2})/);
      text.replaceWith(...pieces.flatMap((piece, at) => (at > 0 ? [document.createElement("wbr"), piece] : [piece])));
    }
  };

  const isTooWide = (table) =>
    table.getBoundingClientRect().right > table.parentElement.getBoundingClientRect().right + 1;

  /** Long names in some columns have squeezed the prose in another into a strip. */
  const isCramped = (table) =>
    isTooWide(table) ||
    [...table.querySelectorAll("td")].some((cell) => cell.offsetWidth < 220 && cell.textContent.length > 200);

  /** From the mildest remedy to the one that always works. */
  const remedies = [
    [isCramped, (table) => table.classList.add("wide")],
    [isCramped, allowBreaks],
    [isTooWide, (table) => table.classList.add("wider")],
    [isTooWide, (table) => table.classList.add("widest")],
  ];

  const fitTables = () => {
    // These only lay out a box, and the table inside one is the one to measure.
    let tables = [...document.querySelectorAll("table:not(.admonitionblock > table, .colist > table)")];
    for (const [needs, remedy] of remedies) {
      tables = tables.filter(needs);
      tables.forEach(remedy);
    }
  };

  /** A short block stays on one sheet. A long one may break, or it would leave a gap. */
  const markShortBlocks = () => {
    const blocks = document.querySelectorAll("pre, tr, table, blockquote, .admonition, .admonitionblock");
    const short = [...blocks].filter((block) => block.offsetHeight < 220);
    for (const block of short) block.classList.add("short");
  };

  globalThis.stemmaPrint = {
    async prepare() {
      document.body.style.width = textWidth();
      await document.fonts.ready;
      const undrawn = await drawDiagrams();
      fitTables();
      markShortBlocks();
      document.body.style.width = "";
      return undrawn;
    },
    /** The contents have room for their numbers. An index has not, so its numbers may move what follows it. */
    roundsOfNumbering() {
      const index = document.querySelector(".index-terms");
      const last = [...document.querySelectorAll(".part :is(h1, h2, h3, .index-terms)")].at(-1);
      return index && index !== last ? 2 : Number(document.querySelector(".sheet[data-of]") !== null);
    },
    fillNumbers(numbers) {
      for (const slot of document.querySelectorAll(".sheet[data-of]"))
        slot.textContent = numbers[slot.dataset.of] ?? "";
      for (const use of document.querySelectorAll(".index-terms .use"))
        use.hidden = use.textContent === use.previousElementSibling?.textContent;
    },
  };
}
