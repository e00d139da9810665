// The tab of `skolem derive`: a tree whose conclusions stand above their premises.

import { element, prose } from "../dom.ts";
import type { Judgement } from "../protocol.ts";
import { type Link, rowList } from "./view.ts";

export function drawDerivation(judgements: Judgement[], link: Link): HTMLElement {
  if (judgements.length === 0) return element("p.ending", "There is nothing to derive here.");
  const rows: HTMLElement[] = [];
  const hideFolded = () => {
    let foldedAt = Infinity;
    rows.forEach((row, index) => {
      const { depth } = judgements[index]!;
      row.hidden = depth > foldedAt;
      if (!row.hidden) foldedAt = row.ariaExpanded === "false" ? depth : Infinity;
    });
  };
  const drawRow = ({ depth, rule, text, notes, fails, failure, place }: Judgement, index: number) => {
    const twisty = element("span.twisty");
    const body = element(
      "div",
      element(
        "div",
        rule && element(fails ? "span.chip.fails" : "span.chip", rule),
        element(depth === 0 ? "code.declared" : "code", text),
      ),
      notes.map((note) => element("div.quiet", element("code", note))),
      failure && element("div.failure", prose(failure)),
    );
    const row = (rows[index] = link(element("div.judgement", twisty, body), place));
    [row.role, row.ariaLevel] = ["treeitem", String(depth + 1)];
    row.style.setProperty("--depth", String(depth));
    if ((judgements[index + 1]?.depth ?? 0) > depth) {
      const expand = (isExpanded: boolean) => {
        row.ariaExpanded = String(isExpanded);
        hideFolded();
      };
      row.ariaExpanded = "true";
      twisty.addEventListener("click", () => expand(row.ariaExpanded === "false"));
      row.addEventListener("keydown", (event) => {
        if (event.key !== "ArrowLeft" && event.key !== "ArrowRight") return;
        event.preventDefault();
        expand(event.key === "ArrowRight");
      });
    }
    return row;
  };
  const tree = rowList(judgements, drawRow);
  [tree.role, tree.ariaLabel] = ["tree", "Derivations"];
  return tree;
}
