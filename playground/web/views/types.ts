// The tab of `skolem types`.

import { element, prose } from "../dom.ts";
import type { Answers } from "../protocol.ts";
import { type Link, position, rowList } from "./view.ts";

export function drawTypes(declarations: Answers["types"], link: Link): HTMLElement {
  if (declarations.length === 0) return element("p.ending", "This program defines no variable, class or instance.");
  const rows = declarations.flatMap(({ heading, place, rows }) => [
    () => link(element("div.declaration", element("code.declared", heading)), place),
    ...rows.map(({ name, text, place }) => () => {
      const words = text.startsWith("::") ? element("code", text) : prose(text);
      const line = element("span", element("code.type", name), " ", words);
      return link(element("div.fact", position(place), line), place);
    }),
  ]);
  return rowList(rows, (draw) => draw());
}
