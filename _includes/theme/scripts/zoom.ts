import { all, element, word } from "./page.ts";

/** Anything narrower is an icon or a badge. */
const NARROWEST = 120;

function enlarge(picture: HTMLElement): void {
  const copy =
    picture instanceof HTMLImageElement
      ? element("img", { src: picture.currentSrc || picture.src, alt: picture.alt })
      : (picture.cloneNode(true) as HTMLElement);
  Object.assign(copy, { role: "img", ariaHasPopup: null }).removeAttribute("tabindex");
  const close = element("button", { type: "button", "aria-label": word("search_close") });
  const frame = element("div", { class: picture.closest(".graphviz") ? "graphviz" : "", tabindex: "0" }, copy);
  const dialog = element("dialog", { class: "stemma-zoom", "aria-label": word("zoom") }, close, frame);
  const { width, height } = picture.getBoundingClientRect();
  frame.style.setProperty("--ratio", String(width / height));
  dialog.addEventListener("click", () => dialog.close());
  dialog.addEventListener("close", () => dialog.remove());
  document.body.appendChild(dialog).showModal();
}

function offer(picture: HTMLElement): void {
  picture.classList.add("stemma-zooms");
  picture.addEventListener("click", () => enlarge(picture));
  // One without words is only decoration to a screen reader.
  if (!picture.getAttribute("alt") && !picture.ariaLabel) return;
  Object.assign(picture, { role: "button", tabIndex: 0, ariaHasPopup: "dialog" });
  picture.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    enlarge(picture);
  });
}

/** Shows an image or a graph across the whole window on a click. An image has a width only once it is loaded or its tab is open. */
export function offerZoom(): void {
  const observer = new ResizeObserver((entries) => {
    for (const { target, contentRect } of entries) {
      if (contentRect.width < NARROWEST || contentRect.height < NARROWEST / 3) continue;
      observer.unobserve(target);
      offer(target as HTMLElement);
    }
  });
  const pictures = all('article :is(img:not([usemap]), .graphviz > [role="img"])');
  for (const picture of pictures)
    if (!picture.closest("a, button, summary, .no-zoom, .hero")) observer.observe(picture);
}
