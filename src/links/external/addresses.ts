import { lookup } from "node:dns/promises";
import { BlockList, isIP } from "node:net";

/** Gives every address of a host name. */
export type ResolveHost = (name: string) => Promise<string[]>;

export interface HostPolicy {
  /** Hosts that may be asked whatever their address: `name`, `name:port` or `*.domain`. */
  allowHosts?: readonly string[];
  /** The default asks the system. */
  resolve?: ResolveHost;
}

const IPV4 = {
  "a loopback": ["127.0.0.0/8", "0.0.0.0/8"],
  "a link-local": ["169.254.0.0/16"],
  "a private": ["10.0.0.0/8", "172.16.0.0/12", "192.168.0.0/16", "100.64.0.0/10"],
  "a reserved": ["192.0.0.0/24", "198.18.0.0/15", "224.0.0.0/3"],
};
const IPV6: typeof IPV4 = {
  "a loopback": ["::/127"],
  "a link-local": ["fe80::/10"],
  "a private": ["fc00::/7", "fec0::/10", "64:ff9b:1::/48"],
  "a reserved": ["ff00::/8", "2001::/32", "100::/64"],
};

/** The IPv6 ranges that carry an IPv4 range: compatible, translated, NAT64 and 6to4. Node knows the mapped one. */
function carriersOf(range: string): string[] {
  const [address = "", bits] = range.split("/");
  const hex = Buffer.from(address.split(".").map(Number)).toString("hex").replace(/^..../, "$&:");
  const embedded = ["::", "::ffff:0:", "64:ff9b::"].map((prefix) => `${prefix}${hex}/${96 + Number(bits)}`);
  return [...embedded, `2002:${hex}::/${16 + Number(bits)}`];
}

const KINDS = Object.entries(IPV4).map(([kind, ranges]) => {
  const list = new BlockList();
  for (const range of [...ranges, ...ranges.flatMap(carriersOf), ...IPV6[kind as keyof typeof IPV6]]) {
    const [address = "", bits] = range.split("/");
    list.addSubnet(address, Number(bits), isIP(address) === 6 ? "ipv6" : "ipv4");
  }
  return { kind, list };
});

function kindOf(address: string): string | undefined {
  const bare = address.replace(/%.*/, "");
  return KINDS.find(({ list }) => list.check(bare, isIP(bare) === 6 ? "ipv6" : "ipv4"))?.kind;
}

function nameOf({ hostname }: URL): string {
  return hostname.replace(/^\[|\]$|\.$/g, "");
}

export function isAllowed(url: URL, allowHosts: readonly string[] = []): boolean {
  return allowHosts.some((entry) => {
    const host = entry.trim().replace(/^\w+:\/\//, "");
    const [, wildcard, rest = ""] = /^(\*\.)?(.*)$/s.exec(isIP(host) === 6 ? `[${host}]` : host) ?? [];
    if (!URL.canParse(`http://${rest}`)) return false;
    const [name, port] = [nameOf(new URL(`http://${rest}`)), /:(\d+)\/?$/.exec(rest)?.[1]];
    if (port && port !== (url.port || (url.protocol === "https:" ? "443" : "80"))) return false;
    return wildcard ? nameOf(url).endsWith(`.${name}`) : nameOf(url) === name;
  });
}

const askSystem: ResolveHost = async (name) => (await lookup(name, { all: true })).map(({ address }) => address);

/**
 * Why `check --external` would not ask for a URL, or nothing if it would. It makes no connection.
 * It rejects when the host's name cannot be resolved.
 */
export async function refusalOf(
  url: string,
  { allowHosts, resolve = askSystem }: HostPolicy = {},
): Promise<string | undefined> {
  const parsed = new URL(url);
  if (!/^https?:$/.test(parsed.protocol)) return `${parsed.protocol} is not a scheme of the web`;
  if (isAllowed(parsed, allowHosts)) return undefined;
  const name = nameOf(parsed);
  if (/(^|\.)localhost$/.test(name)) return `${name} is a loopback address`;
  // The address is left out of the reason, since CI logs are often public.
  const kind = (isIP(name) ? [name] : await resolve(name)).map(kindOf).find(Boolean);
  return kind && `${name} ${isIP(name) ? "is" : "has"} ${kind} address`;
}
