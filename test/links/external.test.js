import { once } from "node:events";
import { createServer } from "node:http";
import { check as checkByLinkinator } from "linkinator";
import { check, linkRefusal } from "stemma-docs";
import { afterEach, describe, expect, test } from "vitest";
import { makeSite } from "../support/site.js";
import { lines } from "./sites.js";

const servers = [];
afterEach(() => {
  for (const server of servers.splice(0)) server.close().closeAllConnections();
});

/** A host on loopback. `answer` gets the path, the response and how often that path has been asked for. */
async function startHost(answer) {
  const asked = [];
  const server = createServer(({ url }, response) => {
    asked.push(url);
    answer(url, response, asked.filter((one) => one === url).length);
  });
  servers.push(server);
  await once(server.listen(0, "127.0.0.1"), "listening");
  const name = `127.0.0.1:${server.address().port}`;
  return { name, url: `http://${name}`, asked };
}

/** A built site whose page has one link on each line. */
async function siteLinkingTo(host, paths, settings = "retries: 0") {
  const site = makeSite({
    "_data/site.yml": lines("linkcheck:", `  allow_hosts: ["${host.name}"]`, `  ${settings}`),
    "content/index.md": lines(...paths.map((path) => `[a](${host.url}${path})`)),
  });
  await site.build({ check: true });
  site.check = async (options) => (await check({ site: site.root, external: true, ...options })).diagnostics;
  return site;
}

const byStatus = (url, response) => response.writeHead(Number(url.slice(1, 4))).end();
const brief = (diagnostics) => diagnostics.map(({ line, severity, code }) => `${line} ${severity} ${code}`);

// When this fails, src/links/external/request.ts no longer needs to override linkinator's crawl.
test("linkinator by itself follows the links of a page that it is only asked to check", async () => {
  const host = await startHost((_, response) => response.setHeader("content-type", "text/html").end('<a href="/b">'));
  await checkByLinkinator({ path: `${host.url}/a`, recurse: false, allowInsecureCerts: true });
  expect(host.asked).toContain("/b");
});

describe("check --external", () => {
  test("makes errors of 404 and 410, warnings of what may pass, and asks for each URL once", async () => {
    const host = await startHost(byStatus);
    const site = await siteLinkingTo(host, ["/200", "/404", "/410", "/403", "/429", "/503", "/200#part", "/404"]);
    await site.check({ external: false });
    expect(host.asked).toEqual([]);
    expect(brief(await site.check())).toEqual([
      ...[2, 3, 8].map((line) => `${line} error broken-link`),
      ...[4, 5, 6].map((line) => `${line} warning unreachable-link`),
    ]);
    expect(host.asked.sort()).toEqual(["/200", "/403", "/404", "/410", "/429", "/503"]);
  });

  test("fails on a warning only under --strict", async () => {
    const site = await siteLinkingTo(await startHost(byStatus), ["/403"]);
    expect((await site.stemma("check", "--external")).status).toBe(0);
    expect((await site.stemma("check", "--external", "--strict")).status).toBe(1);
  });

  test("keeps good answers, and only those", async () => {
    const host = await startHost(byStatus);
    const site = await siteLinkingTo(host, ["/200", "/404"]);
    await site.check();
    await site.build();
    await site.check();
    expect(host.asked.toSorted()).toEqual(["/200", "/404", "/404"]);
    await site.check({ cache: false });
    expect(host.asked.filter((url) => url === "/200")).toHaveLength(2);
  });

  test("asks again after a fault, and not before Retry-After", async () => {
    let readyAt;
    const host = await startHost((url, response, times) => {
      if (url === "/flaky") return response.writeHead(times === 1 ? 500 : 200).end();
      readyAt ??= Date.now() + 1000;
      response.writeHead(Date.now() < readyAt ? 429 : 200, { "retry-after": "1" }).end();
    });
    expect(await (await siteLinkingTo(host, ["/flaky", "/busy"], "retries: 1")).check()).toEqual([]);
    expect(host.asked).toHaveLength(4);
  });

  test("leaves a host alone that asks for a very long pause", async () => {
    const host = await startHost((_, response) => response.writeHead(429, { "retry-after": "86400" }).end());
    const site = await siteLinkingTo(
      host,
      Array.from({ length: 10 }, (_, at) => `/${at}`),
      "retries: 2",
    );
    expect(await site.check()).toHaveLength(10);
    expect(host.asked.length).toBeLessThanOrEqual(3);
  });

  test("asks a host for a few URLs at a time", async () => {
    let [open, most] = [0, 0];
    const host = await startHost((_, response) => {
      most = Math.max(most, ++open);
      setTimeout(() => response.end(String(open--)), 20);
    });
    await (
      await siteLinkingTo(
        host,
        Array.from({ length: 12 }, (_, at) => `/${at}`),
      )
    ).check();
    expect(host.asked).toHaveLength(12);
    expect(most).toBeLessThanOrEqual(3);
  });

  test("warns of a host that never answers, and does not read or crawl a page that never ends", async () => {
    const host = await startHost((url, response) => {
      if (url === "/endless") response.writeHead(200, { "content-type": "text/html" }).write('<a href="/next">');
    });
    const found = await (await siteLinkingTo(host, ["/silent", "/endless"], "retries: 0\n  timeout: 1")).check();
    expect(found).toMatchObject([{ line: 1, severity: "warning", message: expect.stringContaining("timed out") }]);
    expect(host.asked).not.toContain("/next");
  });

  test("follows redirects, but not to a host that is not allowed", async () => {
    const other = await startHost(byStatus);
    const targets = { "/good": "/200", "/bad": "/404", "/loop": "/loop", "/out": `${other.url}/200` };
    const host = await startHost((url, response) =>
      targets[url] ? response.writeHead(302, { location: targets[url] }).end() : byStatus(url, response),
    );
    const site = await siteLinkingTo(host, Object.keys(targets));
    expect(brief(await site.check())).toEqual([
      "2 error broken-link",
      "3 warning unreachable-link",
      "4 warning refused-link",
    ]);
    expect(other.asked).toEqual([]);
  });

  test("lists a marked link as pending without asking, and passes over ignored ones", async () => {
    const host = await startHost(byStatus);
    const site = await siteLinkingTo(host, [], `ignore: ["${host.url}/410"]`);
    await site
      .write({
        "content/index.md": lines(
          "<!-- FIXME-PREPUB -->",
          `<a href="${host.url}/404">a</a>`,
          "",
          `<${host.url}/410/x>`,
        ),
      })
      .build();
    expect(brief(await site.check())).toEqual(["2 warning pending-link"]);
    expect(host.asked).toEqual([]);
  });

  test("keeps its part of the baseline when one is written without it", async () => {
    const site = await siteLinkingTo(await startHost(byStatus), ["/404", "/503"]);
    await site.check({ writeBaseline: true });
    await site.check({ writeBaseline: true, external: false });
    expect(brief(await site.check())).toEqual(["2 warning unreachable-link"]);
  });
});

describe("the refusal of addresses, which makes no connection", () => {
  const resolvingTo = (...addresses) => ({ resolve: async () => addresses });

  test.each([
    [
      "loopback",
      [
        "127.0.0.1",
        "127.9.9.9:8080",
        "0.0.0.0",
        "2130706433",
        "0x7f.1",
        "[::1]",
        "[::]",
        "localhost",
        "app.localhost.",
      ],
    ],
    [
      "loopback",
      ["[::ffff:127.0.0.1]", "[::127.0.0.1]", "[64:ff9b::7f00:1]", "[2002:7f00:1::]", "example.org@127.0.0.1"],
    ],
    [
      "private",
      ["10.1.2.3", "172.16.0.1", "172.31.255.255", "192.168.1.1", "100.64.0.1", "[fd00::1]", "[::ffff:10.0.0.1]"],
    ],
    ["link-local", ["169.254.1.1", "[fe80::1]", "[::ffff:a9fe:101]"]],
  ])("holds for %s: %j", async (kind, hosts) => {
    for (const host of hosts) expect(await linkRefusal(`http://${host}/`, resolvingTo()), host).toContain(kind);
  });

  test("holds for a name with any such address, and for other schemes", async () => {
    expect(await linkRefusal("https://wiki.example/", resolvingTo("203.0.113.7", "10.0.0.1"))).toContain("private");
    expect(await linkRefusal("https://wiki.example/", resolvingTo("fe80::1%eth0"))).toContain("link-local");
    expect(await linkRefusal("file:///notes.txt", resolvingTo())).toContain("scheme");
  });

  test("lets public addresses pass", async () => {
    for (const host of ["wiki.example", "172.32.0.1", "203.0.113.7", "[2001:db8::1]", "[::ffff:203.0.113.7]"])
      expect(await linkRefusal(`https://${host}/`, resolvingTo("203.0.113.7", "2001:db8::1")), host).toBeUndefined();
  });

  test.each([
    ["Wiki.Example", "https://wiki.example/", "https://evil-wiki.example/"],
    ["wiki.example:443", "https://wiki.example/", "http://wiki.example/"],
    ["*.corp.example", "http://a.b.corp.example/", "http://notcorp.example/"],
    ["::1", "http://[::1]:81/", "http://127.0.0.1/"],
  ])("is lifted by %s for that host alone", async (allowed, yes, no) => {
    const policy = { ...resolvingTo("10.0.0.1"), allowHosts: [allowed] };
    expect(await linkRefusal(yes, policy)).toBeUndefined();
    expect(await linkRefusal(no, policy)).toBeDefined();
  });
});
