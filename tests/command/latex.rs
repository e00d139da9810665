//! Users' text in LaTeX stays text. `scripts/check-latex` runs the test that needs `pdflatex`.

use std::process::Command;

use skolem_analysis::latex::{self, Listing};
use skolem_systemf::text::Style;

use crate::Folder;

#[test]
fn text_is_never_a_command() {
    assert_eq!(
        latex::code("\\input{x} %$^^5c"),
        r"\texttt{\symbol{92}input\symbol{123}x\symbol{125}~\%\symbol{36}\symbol{94}\symbol{94}5c}"
    );
    assert_eq!(latex::escape("[a]\n\n#--&"), r"{[}a{]}  \#-\kern0pt{}-\&");
    assert_eq!(
        latex::prose("so `α₁ → é` 中"),
        r"so \texttt{\ensuremath{\alpha}\ensuremath{{}_{1}}~\ensuremath{\to}~\'{e}} {\fboxsep=1pt\fbox{\tiny U+4E2D}}"
    );
}

#[test]
fn a_highlight_goes_round_each_line_but_not_its_indentation() {
    let listing =
        Listing { text: "f (g\n  1)\n", styles: vec![(7..8, Style::Literal)], highlights: vec![3..8, 99..100] };
    let expected = r"\begin{flushleft}\ttfamily
\mbox{f~({\fboxsep=0pt\colorbox{yellow!35}{\strut g}}}\\
\mbox{~~{\fboxsep=0pt\colorbox{yellow!35}{\strut \textcolor{green!40!black}{1}}})}
\end{flushleft}
";
    assert_eq!(listing.block(), expected);
}

#[test]
#[ignore = "needs pdflatex"]
fn every_character_compiles_in_a_document_a_box_and_an_argument() {
    let points = (0..0x400).chain(0x1d00..0x1d80).chain(0x2000..0x2a00).chain([0xfeff, 0x1d539, 0x10ffff]);
    let characters: Vec<char> = points.filter_map(char::from_u32).collect();
    let lines: Vec<String> = characters.chunks(16).map(String::from_iter).collect();
    let (all, some) = (lines.join("\n"), lines[..16].join("\n"));
    let sentences: Vec<_> =
        lines.iter().map(|line| latex::escape(line) + " $" + &latex::code(line) + "$\n\n").collect();
    let slide = Listing { highlights: vec![40..60, 70..90], ..Listing::plain(&some) }.block();
    let documents = [
        latex::document(&(Listing::plain(&all).block() + &sentences.concat()), 100),
        latex::document(&Listing::plain(&"x".repeat(50_000)).block(), 50_000),
        latex::cropped_document(&Listing::plain(&some).inline()),
        // A slide reads its contents as an argument.
        latex::document(&format!("\\sffamily\\parbox{{10cm}}{{{slide}}}"), 0),
    ];
    for document in documents {
        let folder = Folder::new().with("a.tex", document);
        let arguments = ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", "a.tex"];
        let output = Command::new("pdflatex").args(arguments).current_dir(&folder.0).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stdout));
        let log = String::from_utf8_lossy(&std::fs::read(folder.0.path().join("a.log")).unwrap()).into_owned();
        assert!(!log.contains("Missing character"), "{log}");
    }
}
