import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, symlinkSync } from "node:fs";
import { createServer, Server } from "node:net";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { COMMAND, makeSite } from "../support/site.js";
import { eventually, servedSite, WIDGET } from "./preview.js";

const SOCKET = {
  Connection: "Upgrade",
  Upgrade: "websocket",
  "Sec-WebSocket-Version": "13",
  "Sec-WebSocket-Key": Buffer.alloc(16).toString("base64"),
};

describe("the server", () => {
  test("serves drafts, redirects and other files under a base URL", async () => {
    const files = {
      ...WIDGET,
      "content/né w.md": "---\ndraft: true\n---\nNot yet",
      "content/feed.xml": "---\n---\n<a/>",
    };
    const site = await servedSite(files, { baseUrl: "/repo/" });
    expect(site.server.url).toMatch(/^http:\/\/localhost:\d+\/repo\/$/);
    expect(await site.text("/repo/n%C3%A9%20w/")).toContain("Not yet");
    expect(await site.get("/repo/feed.xml")).toMatchObject({
      text: "<a/>",
      headers: { "content-type": "application/xml; charset=utf-8" },
    });
    for (const [from, to] of [
      ["/", "/repo/"],
      ["/repo", "/repo/"],
      ["/repo/widget/", "/repo/widget/latest/install/"],
      ["/repo/widget/1.0/install?a=1", "/repo/widget/1.0/install/?a=1"],
    ])
      expect((await site.get(from)).headers.location).toBe(to);
    expect(await site.status("/widget/1.0/install/")).toBe(404);
    expect(await site.text("/repo/widget/latest/install/index.md")).toContain("First text");
  });

  test("serves nothing outside the output", async () => {
    const site = await servedSite({
      ...WIDGET,
      "secret.css": "SECRET",
      "_data/keys.json": '"SECRET"',
      "content/_hidden.css": "SECRET",
      "content/.env": "SECRET",
      ".cache/stemma-serve/site-other/a.css": "SECRET",
    });
    await site.rebuild();
    symlinkSync(site.root, site.path(".cache/stemma-serve/site/out"), "junction");
    for (const path of [
      "/../../../secret.css",
      "/%2e%2e/%2e%2e/%2e%2e/secret.css",
      "/..%2f..%2f..%2fsecret.css",
      "/..%5c..%5c..%5csecret.css",
      "/..%2fsite-other/a.css",
      `/${site.path("secret.css")}`,
      "/out/secret.css",
      "/secret.css",
      "/_data/keys.json",
      "/_hidden.css",
      "/.env",
      "/_src/widget/install.md",
      "/stemma:package.json",
      "/%00",
      "/%zz",
    ]) {
      const { status, text } = await site.get(path);
      expect([path, status, text.includes("SECRET")]).toEqual([path, 404, false]);
    }
    expect(await site.status("/")).toBe(200);
  });

  test("keeps each edition to its audience, and leaves no restricted one behind", async () => {
    const files = {
      ...WIDGET,
      "content/staff.md": "---\naudiences: [internal]\n---\nFor staff ![Plan](/plan.png)",
      "content/plan.png": "png",
    };
    const internal = await servedSite(files, { audiences: ["internal"] });
    const open = await servedSite({}, { site: internal.root });
    expect([await internal.status("/staff/"), await internal.status("/plan.png")]).toEqual([200, 200]);
    expect([await open.status("/staff/"), await open.status("/plan.png")]).toEqual([404, 404]);
    await internal.server.close();
    expect(readdirSync(internal.path(".cache"))).toEqual(["stemma-serve"]);
  });

  test("listens on loopback, and refuses another site's host name and socket", async () => {
    const listen = vi.spyOn(Server.prototype, "listen");
    onTestFinished(() => listen.mockRestore());
    const site = await servedSite(WIDGET);
    expect(listen.mock.contexts.map((server) => server.address().address)).toEqual(["127.0.0.1"]);
    const foreign = await site.get("/", { Host: "docs.example.com" });
    expect([foreign.status, foreign.text.includes("Welcome")]).toEqual([403, false]);
    await expect(site.get("/", { ...SOCKET, Origin: "https://example.com" })).rejects.toThrow();
    const { status, socket } = await site.get("/", SOCKET);
    expect(status).toBe(101);
    await once(socket.end("not a frame").resume(), "close");
    expect(await site.status("/")).toBe(200);
  });
});

describe("stemma serve", () => {
  test("takes the next port, prints errors and a few of many warnings, and stops cleanly", async () => {
    const busy = createServer().listen(0, "127.0.0.1");
    await once(busy, "listening");
    onTestFinished(() => busy.close());
    const { port } = busy.address();
    const site = makeSite({ "content/index.md": Array.from({ length: 30 }, (_, at) => `{{ a${at} }}`).join("\n") });
    const child = spawn(process.execPath, [COMMAND, "serve", "--port", String(port)], { cwd: site.root });
    onTestFinished(() => child.kill());
    let printed = "";
    for (const stream of [child.stdout, child.stderr])
      stream.on("data", (text) => {
        printed += text;
      });

    await eventually(() => printed).toMatch(/Built 1 page in .*: 0 errors, 30 warnings/);
    expect(printed).toContain(`Port ${port} is in use.`);
    expect(Number(/Serving at http:\/\/localhost:(\d+)\//.exec(printed)[1])).toBeGreaterThan(port);
    expect(printed.match(/undefined-variable/g)).toHaveLength(20);
    expect(printed).toContain("Not shown: 0 errors, 10 warnings.");
    site.write({ "content/index.md": "\n{% if %}" });
    await eventually(() => printed).toContain("content/index.md:2");
    child.kill("SIGTERM");
    expect((await once(child, "close"))[0]).toBe(0);
  });

  test("refuses a folder that is no site, and a port that is none", async () => {
    const empty = makeSite();
    expect(await empty.stemma("serve", "--port", "0")).toMatchObject({
      status: 2,
      stderr: expect.stringContaining("not a Stemma site"),
    });
    expect(existsSync(empty.path(".cache"))).toBe(false);
    for (const port of ["http", "70000"])
      expect((await makeSite(WIDGET).stemma("serve", "--port", port)).status).toBe(2);
  });
});
