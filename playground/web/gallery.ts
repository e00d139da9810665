// The examples, and the dialog that offers them.

import anyType from "../gallery/any-type.hs";
import everySignature from "../gallery/every-signature.hs";
import forall from "../gallery/forall.hs";
import hiddenType from "../gallery/hidden-type.hs";
import instanceHead from "../gallery/instance-head.hs";
import leftSide from "../gallery/left-side.hs";
import localSignature from "../gallery/local-signature.hs";
import measures from "../gallery/measures.hs";
import noProxy from "../gallery/no-proxy.hs";
import noSignature from "../gallery/no-signature.hs";
import refinement from "../gallery/refinement.hs";
import resultSignature from "../gallery/result-signature.hs";
import rigid from "../gallery/rigid.hs";
import sharing from "../gallery/sharing.hs";
import whichArgument from "../gallery/which-argument.hs";
import witness from "../gallery/witness.hs";
import wobblyResult from "../gallery/wobbly-result.hs";
import wordCount from "../gallery/word-count.hs";
import { button, byId, element, prose } from "./dom.ts";
import type { Shared } from "./link.ts";

interface Example extends Shared {
  title: string;
  summary: string;
}

function example(title: string, summary: string, source: string, dialect: string, tab: string, input = ""): Example {
  return { title, summary, source, dialect, tab, input };
}

const GROUPS = [
  {
    title: "First programs",
    origin: "",
    examples: [
      example("A typed query", "A GADT, and the casts that its matches become", measures, "ghc9.10", "core"),
      example("Lazy evaluation", "An argument is evaluated once, step by step", sharing, "ghc9.10", "steps"),
      example(
        "Counting words",
        "Standard input, `Data.Map` and `printf`",
        wordCount,
        "ghc9.10",
        "output",
        "A type is a set of values, and a kind is a set of types.\n",
      ),
    ],
  },
  {
    title: "Type variables in patterns",
    origin: "Eisenberg, Breitner and Peyton Jones, 2018",
    examples: [
      example("Naming a hidden type", "`@item` in a pattern opens an existential", hiddenType, "ghc9.10", "types"),
      example("Without a proxy", "A constructor that holds only a type", noProxy, "ghc9.10", "core"),
      example("A name for any type", "A pattern's variable as an abbreviation", anyType, "patterns2018", "types"),
      example(
        "Which argument?",
        "The design in which `@` skips the universals",
        whichArgument,
        "existentials-only",
        "dialects",
      ),
    ],
  },
  {
    title: "Wobbly types for GADTs",
    origin: "Peyton Jones, Vytiniotis, Weirich and Washburn, 2006",
    examples: [
      example("Rigid types refine", "What a signature lets a match do", refinement, "wobbly", "derivation"),
      example(
        "A match without a signature",
        "A wobbly type is unified, not refined",
        noSignature,
        "wobbly",
        "dialects",
      ),
      example("Proofs of equality", "A safe cast from a value", witness, "wobbly", "core"),
      example("A wobbly result", "Refused: the refinement does not reach", wobblyResult, "wobbly", "derivation"),
    ],
  },
  {
    title: "Scoped variables for Haskell Prime",
    origin: "The standard's wiki",
    examples: [
      example("A forall that scopes", "The form that GHC kept", forall, "ghc6.4", "types"),
      example("Every signature scopes", "The first proposal needs no `forall`", everySignature, "prime1", "dialects"),
      example("A signature on the left", "What the second proposal keeps", leftSide, "prime2", "dialects"),
    ],
  },
  {
    title: "Pattern signatures in GHC 4 and Hugs",
    origin: "The user's guide of 1998",
    examples: [
      example("A local signature", "A type that Haskell 98 cannot write", localSignature, "ghc4", "types"),
      example("Rigid variables", "Refused: two names for one type", rigid, "ghc4", "dialects"),
      example("A result signature", "Naming a type that no argument has", resultSignature, "ghc4", "core"),
      example("The head of an instance", "Its variables scope over the methods", instanceHead, "ghc4", "dialects"),
    ],
  },
];

export const FIRST_EXAMPLE: Shared = GROUPS[0]!.examples[0]!;

export function setUpGallery(open: (example: Shared) => void): void {
  const dialog = byId("gallery", HTMLDialogElement);
  const card = (example: Example) => {
    const choose = () => {
      dialog.close();
      open(example);
    };
    const heading = element("span.heading", element("strong", example.title), element("span.chip", example.dialect));
    return button("button.card", choose, heading, element("span.quiet", prose(example.summary)));
  };
  for (const { title, origin, examples } of GROUPS) {
    const heading = element("h3", title, origin && element("span.quiet", origin));
    byId("examples", HTMLElement).append(heading, element("div.cards", examples.map(card)));
  }
  byId("open-gallery", HTMLButtonElement).addEventListener("click", () => dialog.showModal());
  byId("close-gallery", HTMLButtonElement).addEventListener("click", () => dialog.close());
  // A click on the backdrop has the dialog itself as its target.
  dialog.addEventListener("click", (event) => event.target === dialog && dialog.close());
}
