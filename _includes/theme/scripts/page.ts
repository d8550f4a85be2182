/** The build puts the site's words in front of this bundle. */
declare const stemmaWords: Record<string, string>;

export function word(key: string, values: Record<string, string | number> = {}): string {
  return (stemmaWords[key] ?? key).replace(/\{(\w+)\}/g, (place, name: string) => String(values[name] ?? place));
}

export function all<T extends Element = HTMLElement>(selector: string, within: ParentNode = document): T[] {
  return [...within.querySelectorAll<T>(selector)];
}

/** Strings among the children are text, never HTML. */
export function element<K extends keyof HTMLElementTagNameMap>(
  name: K,
  attributes: Record<string, string> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
  const made = document.createElement(name);
  for (const [key, value] of Object.entries(attributes)) made.setAttribute(key, value);
  made.append(...children);
  return made;
}

/** Puts an element inside a new `<div>`. */
export function wrap(inner: Element, className: string): HTMLElement {
  const wrapper = element("div", { class: className });
  inner.replaceWith(wrapper);
  wrapper.append(inner);
  return wrapper;
}

/** The element that a URL's fragment names. */
export function targetOf(hash: string): HTMLElement | null {
  try {
    return document.getElementById(hash.slice(1)) ?? document.getElementById(decodeURIComponent(hash.slice(1)));
  } catch {
    return null;
  }
}
