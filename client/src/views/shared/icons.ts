// The views' icons, as strokes on a grid of 16, so that they take the text's colour and depend on no font.
import { svgElement } from "./dom";

const PATHS = {
  yes: "M3 8.5 6.5 12 13 4.5",
  no: "M4 4 12 12M12 4 4 12",
  warning: "M8 2 14.5 13.5H1.5ZM8 6.5V9.5M8 11.4V11.5",
  up: "M8 13V3M4 7 8 3 12 7",
  down: "M8 3V13M4 9 8 13 12 9",
  doubleUp: "M4 7.5 8 3.5 12 7.5M4 12.5 8 8.5 12 12.5",
  singleUp: "M4 10 8 6 12 10",
  outside: "M8 3A5 5 0 1 0 8 13A5 5 0 1 0 8 3M4.5 11.5 11.5 4.5",
  first: "M4 3.5V12.5M12 3.5 7.5 8 12 12.5",
  back: "M10 3.5 5.5 8 10 12.5",
  forward: "M6 3.5 10.5 8 6 12.5",
  last: "M12 3.5V12.5M4 3.5 8.5 8 4 12.5",
  minus: "M3.5 8H12.5",
  plus: "M3.5 8H12.5M8 3.5V12.5",
  star: "M8 2 9.8 6 14 6.4 10.8 9.3 11.8 13.5 8 11.3 4.2 13.5 5.2 9.3 2 6.4 6.2 6Z",
};

export type IconName = keyof typeof PATHS;

/** Give a `label` unless text beside the icon says the same. */
export function icon(name: IconName, label?: string): SVGElement {
  const meaning = label ? { role: "img", "aria-label": label } : { "aria-hidden": "true" };
  return svgElement(
    "svg",
    { class: `icon ${name}`, viewBox: "0 0 16 16", ...meaning },
    svgElement("path", { d: PATHS[name] }),
  );
}
