// The tab of `skolem step --view whole`.

import { element, prose } from "../dom.ts";
import type { Step } from "../protocol.ts";
import { type Link, markedText, rowList } from "./view.ts";

export function drawSteps(steps: Step[], link: Link): HTMLElement {
  return rowList(steps, ({ term, reason, place, output }, index) => {
    const isLast = index === steps.length - 1;
    const printed = output && element("span.printed", "writes ", element("code", JSON.stringify(output)));
    const why = element(isLast ? "p.reason.last" : "p.reason", prose(reason), printed);
    const number = element("span.position", isLast ? "end" : String(index + 1));
    return link(element("div.step", number, element("div", markedText(term, link), why)), place);
  });
}
