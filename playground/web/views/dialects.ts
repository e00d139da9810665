// The tab of `skolem compare`.

import { button, type Child, element, prose } from "../dom.ts";
import type { Comparison } from "../protocol.ts";
import { type Link, position } from "./view.ts";

export function drawComparison(
  { groups }: Comparison,
  link: Link,
  current: string,
  choose: (dialect: string) => void,
): Child[] {
  const rows = groups.map(({ verdict, dialects, error, rules, types, parting }) => {
    const chips = dialects.map(({ name, isReconstructed }) => {
      const chip = button("button.chip", () => choose(name), name, isReconstructed && "*");
      chip.ariaPressed = String(name === current);
      return chip;
    });
    const details = [
      element("div.chips", chips),
      error &&
        link(
          button("button.cause", () => {}, position(error.place), ...prose(error.message)),
          error.place,
        ),
      rules.length > 0 && element("div.quiet", prose(`This follows from \`${rules.join("`, `")}\`.`)),
      ...types.map((type) => element("div", element("code", type))),
      parting && drawParting(parting, link),
    ];
    const heading = element(verdict === "accepted" ? "th.good" : "th.bad", verdict);
    heading.scope = "row";
    return element("tr", heading, element("td", details));
  });
  const note = "* Reconstructed from documents, and not tested against a compiler. Choose a dialect to switch to it.";
  return [element("table.comparison", element("tbody", rows)), element("p.ending", note)];
}

function drawParting(
  { definition, place, sides }: NonNullable<Comparison["groups"][number]["parting"]>,
  link: Link,
): HTMLElement {
  const title = element("summary.quiet", prose(`The derivations of \`${definition}\` part at ${place[0]}:${place[1]}`));
  const lines = sides.map(({ dialect, rule, text, fails }) =>
    element(
      "div",
      element("span.quiet", `${dialect}: `),
      element(fails ? "span.chip.fails" : "span.chip", rule),
      " ",
      element("code", text),
    ),
  );
  return element("details", link(title, place), lines);
}
