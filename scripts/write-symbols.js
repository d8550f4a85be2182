// Writes the emoji and the icon sets that Markdown may name into dist/symbols/, each packed on its own.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { gzipSync } from "node:zlib";

const require = createRequire(import.meta.url);
const outdir = "dist/symbols";
const notices = [`Emoji short names: Emojibase\n\n${readFileSync("node_modules/emojibase-data/LICENSE", "utf8")}`];

function iconsOf(library, prefix) {
  const { icons, aliases = {}, width = 16, height = 16 } = require(`@iconify-json/${library}/icons.json`);
  const { name, author, license } = require(`@iconify-json/${library}/info.json`);
  notices.push(`${name}, by ${author.name} (${author.url}), under ${license.title} (${license.url})`);
  const copies = Object.entries(aliases).filter(([, alias]) => Object.keys(alias).length === 1 && icons[alias.parent]);
  return [...Object.entries(icons), ...copies.map(([alias, { parent }]) => [alias, icons[parent]])].map(
    ([key, icon]) => [
      prefix + key,
      `<svg viewBox="0 0 ${icon.width ?? width} ${icon.height ?? height}" aria-hidden="true">${icon.body}</svg>`,
    ],
  );
}

function emojiOf(shortNames) {
  return Object.entries(require(`emojibase-data/en/shortcodes/${shortNames}.json`)).flatMap(([code, names]) => {
    const characters = String.fromCodePoint(...code.split("-").map((point) => Number.parseInt(point, 16)));
    // Without the selector, a character such as the heart is drawn as plain type.
    const emoji = /^\P{Emoji_Presentation}$/u.test(characters) ? `${characters}\uFE0F` : characters;
    return [names].flat().map((name) => [name, emoji]);
  });
}

const sets = {
  emoji: ["joypixels", "github"].flatMap(emojiOf),
  material: iconsOf("mdi", "material-"),
  fontawesome: ["solid", "regular", "brands"].flatMap((style) => iconsOf(`fa7-${style}`, `fontawesome-${style}-`)),
  // The set leaves the size out of the names of its 24-pixel icons.
  octicons: iconsOf("octicon", "octicons-").map(([name, svg]) => [/-\d\d$/.test(name) ? name : `${name}-24`, svg]),
  simple: iconsOf("simple-icons", "simple-"),
};
mkdirSync(outdir, { recursive: true });
for (const [set, symbols] of Object.entries(sets))
  writeFileSync(`${outdir}/${set}.gz`, gzipSync(`\n${symbols.map((symbol) => `${symbol.join("\t")}\n`).join("")}`));
writeFileSync(`${outdir}/LICENSES.txt`, notices.join("\n\n----\n\n"));
