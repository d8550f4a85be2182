// Makes larger sites out of a real one.
import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { parse, stringify } from "yaml";

function navFilesOf(site) {
  return readdirSync(path.join(site, "nav")).map((name) => {
    const nav = parse(readFileSync(path.join(site, "nav", name), "utf8"), { uniqueKeys: false });
    return { name, nav: { ...nav, release: String(nav.release) } };
  });
}

function changeItems(items, change) {
  return items?.map((item) => ({ ...item, ...(item.url && change(item)), items: changeItems(item.items, change) }));
}

function writeNav(site, name, nav, keys, change) {
  const copy = { ...nav, ...keys, items: changeItems(nav.items, change), unlisted: changeItems(nav.unlisted, change) };
  writeFileSync(path.join(site, "nav", name), stringify(copy));
}

/** Gives each product `times` as many releases, all from the same sources. */
export function multiplyReleases(site, times) {
  for (const { name, nav } of navFilesOf(site)) {
    for (let copy = 1; copy < times; copy++) {
      const release = `${copy}0${nav.release}`;
      writeNav(site, `${copy}-${name}`, nav, { release }, ({ url }) => ({
        url: url.replace(`/${nav.release}/`, `/${release}/`),
      }));
    }
  }
}

/** Gives the site `times` as many products, each with sources whose text and code differ from all others'. */
export function multiplySources(site, times) {
  const sources = path.join(site, "content/_src");
  const files = readdirSync(sources, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const navs = navFilesOf(site);
  for (let copy = 1; copy < times; copy++) {
    for (const { parentPath, name } of files) {
      const [from, to] = [
        path.join(parentPath, name),
        path.join(sources, `copy${copy}`, path.relative(sources, parentPath), name),
      ];
      mkdirSync(path.dirname(to), { recursive: true });
      if (!/\.(md|adoc)$/.test(name)) cpSync(from, to);
      else
        writeFileSync(
          to,
          `${readFileSync(from, "utf8").replace(/^( *)(```\w+|\[source.*\n----)\n/gm, `$&$1copy${copy}\n`)}\n\nCopy ${copy}.\n`,
        );
    }
    for (const { name, nav } of navs) {
      const product = `${nav.product}-${copy}`;
      writeNav(site, `${copy}-${name}`, nav, { product }, ({ url, src, absolute_url: absolute }) => {
        const isHome =
          absolute && [`/${nav.product}/`, `/${nav.product}/${nav.release}/`].includes(url.replace(/\/?$/, "/"));
        const source = src ?? (isHome ? "index" : absolute ? undefined : url.replace(/^\//, ""));
        return {
          url: absolute ? url.replace(`/${nav.product}/`, `/${product}/`) : url,
          src:
            source === undefined
              ? undefined
              : path.posix.join(`/copy${copy}`, source.startsWith("/") ? "" : nav.product, source),
        };
      });
    }
  }
}
