// Asks a built site's search box each query in Chromium, and ranks the right page: node bench/search.js OUTPUT [SET]
import { readFileSync } from "node:fs";
import { parse } from "yaml";
import { launchChromium } from "../dist/src/export/chromium.js";
import { host, openReader } from "../test/theme/reader.js";

const { from, ...sets } = parse(readFileSync(new URL("search-queries.yml", import.meta.url), "utf8"));
const [output, only] = process.argv.slice(2);
if (!output) {
  console.error("Name the folder into which Kong's manual was built: node bench/search.js OUTPUT [SET]");
  process.exit(2);
}

const server = await host(output);
const browser = await launchChromium("measure search");
try {
  const reader = await openReader(browser, server.root);
  await reader.visit(from);
  for (const [name, queries] of Object.entries(sets).filter(([set]) => !only || set === only)) {
    const ranks = [];
    for (const [query, answers] of Object.entries(queries)) {
      const pages = (await reader.ranked(query)).map((url) => url.replace(from, "").replace(/\/?(#.*)?$/, ""));
      const rank = pages.findIndex((page) => answers.includes(page)) + 1 || Infinity;
      ranks.push(rank);
      if (rank > 1) console.log(`  ${query}: ${rank > 10 ? "not in the first ten" : rank}, after ${pages.slice(0, 3)}`);
    }
    const within = (places) => `${ranks.filter((rank) => rank <= places).length} of ${ranks.length}`;
    console.log(`${name}: ${within(1)} first, ${within(3)} in the top three`);
  }
} finally {
  await browser.close();
  server.close();
}
