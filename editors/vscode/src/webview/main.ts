// Runs inside the panel, and draws the views that the extension sends.
import type { View } from "../follower.ts";
import { type Linkage, MOST_READINGS } from "../protocol.ts";

declare function acquireVsCodeApi(): { postMessage(message: "ready" | "previous" | "next"): void };

/** A long sentence shrinks this far to fit, and then scrolls. */
const SMALLEST_SCALE = 0.75;

const extension = acquireVsCodeApi();
const element = (selector: string) => document.querySelector(selector) as HTMLElement;

function show(view: View): void {
  element("#note").textContent = "note" in view ? view.note : "";
  element("main").hidden = "note" in view;
  if ("linkage" in view) draw(view.linkage);
}

function draw({ reading, readings, cost, violation, svg }: Linkage): void {
  const all = readings < MOST_READINGS ? readings : `the best ${readings}`;
  const which = readings > 1 ? `Reading ${reading + 1} of ${all}` : "The only reading";
  element("#reading").textContent = `${which}, at a cost of ${cost.toFixed(2)}`;
  element("#violation").textContent = violation ? `It breaks a rule: ${violation}` : "";
  // A button that was really disabled would drop the keyboard's focus.
  element("#previous").ariaDisabled = String(reading === 0);
  element("#next").ariaDisabled = String(reading === readings - 1);

  const picture = document.adoptNode(new DOMParser().parseFromString(svg, "image/svg+xml").documentElement);
  picture.style.minWidth = `${Number(picture.getAttribute("width")) * SMALLEST_SCALE}px`;
  element("#drawing").replaceChildren(picture);
  picture.querySelector(".marked")?.scrollIntoView({ block: "nearest", inline: "center" });
}

for (const way of ["previous", "next"] as const) {
  element(`#${way}`).addEventListener("click", () => extension.postMessage(way));
}
window.addEventListener("message", (event: MessageEvent<View>) => show(event.data));
extension.postMessage("ready");
