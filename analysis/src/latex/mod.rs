//! LaTeX that plain `pdflatex` compiles, with `amsmath`, `amssymb` and `xcolor` alone.
//!
//! Invariant: no character of the given text reaches TeX unless it is an ASCII letter, a digit or inert punctuation.
//! So a name or a string is never a command. A snippet defines no macro and changes no category code, so it can be
//! pasted anywhere, a slide that is not `fragile` included.

mod characters;

use std::ops::Range;

use skolem_systemf::text::{Mark, Printed, Style};

use self::characters::Font;

/// TeX cannot measure a line of some thousand characters, so a longer one than this goes on below.
const LONGEST_LINE: usize = 400;

/// The text in the font around it, for text mode.
pub fn escape(text: &str) -> String {
    characters::spell(text, Font::Running)
}

/// The text in typewriter type, for text mode or math mode.
pub fn code(text: &str) -> String {
    format!("\\texttt{{{}}}", characters::spell(text, Font::Typewriter))
}

/// A sentence in which what stands between backticks is code.
pub fn prose(text: &str) -> String {
    let part = |(index, part): (usize, &str)| if index % 2 == 0 { escape(part) } else { code(part) };
    text.split('`').enumerate().map(part).collect()
}

/// Code with its colours, and with the parts that are to stand out.
#[derive(Clone, Debug, Default)]
pub struct Listing<'a> {
    pub text: &'a str,
    /// Ranges of bytes. Where two overlap, the later one counts.
    pub styles: Vec<(Range<usize>, Style)>,
    pub highlights: Vec<Range<usize>>,
}

impl<'a> From<&'a Printed> for Listing<'a> {
    fn from(printed: &'a Printed) -> Self {
        let style = |(range, mark): &(Range<usize>, Mark)| match *mark {
            Mark::Style(style) => Some((range.clone(), style)),
            _ => None,
        };
        Listing {
            text: &printed.text,
            styles: printed.marks.iter().filter_map(style).collect(),
            highlights: Vec::new(),
        }
    }
}

#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Look {
    colour: Option<&'static str>,
    is_highlighted: bool,
}

impl<'a> Listing<'a> {
    pub fn plain(text: &'a str) -> Self {
        Listing { text, ..Listing::default() }
    }

    /// A display of its own, which may run over several pages.
    pub fn block(&self) -> String {
        let lines: Vec<_> = self.lines().iter().map(|line| format!("\\mbox{{{line}}}")).collect();
        format!("\\begin{{flushleft}}\\ttfamily\n{}\n\\end{{flushleft}}\n", lines.join("\\\\\n"))
    }

    /// One box, level with its first line: for a cell of a table, a formula or a sentence.
    pub fn inline(&self) -> String {
        match &self.lines()[..] {
            [line] => format!("\\texttt{{{line}}}"),
            lines => {
                let lines: Vec<_> = lines.iter().map(|line| format!("\\texttt{{{line}}}")).collect();
                format!("\\begin{{tabular}}[t]{{@{{}}l@{{}}}}\n{}\n\\end{{tabular}}", lines.join("\\\\\n"))
            }
        }
    }

    /// How many characters wide it is set, for [`document`].
    pub fn columns(&self) -> usize {
        let width = |line: &str| line.chars().map(characters::columns).sum::<usize>().min(LONGEST_LINE);
        self.text.lines().map(width).max().unwrap_or(0)
    }

    fn looks(&self) -> Vec<Look> {
        let mut looks = vec![Look::default(); self.text.len()];
        for (range, style) in &self.styles {
            looks.get_mut(range.clone()).into_iter().flatten().for_each(|look| look.colour = colour(*style));
        }
        for range in &self.highlights {
            looks.get_mut(range.clone()).into_iter().flatten().for_each(|look| look.is_highlighted = true);
        }
        looks
    }

    fn lines(&self) -> Vec<String> {
        let (looks, mut lines, mut columns) = (self.looks(), vec![Vec::<(Look, String)>::new()], 0);
        let mut is_indentation = true;
        for (offset, character) in self.text.trim_end_matches('\n').char_indices() {
            if character == '\n' || columns >= LONGEST_LINE {
                lines.push(Vec::new());
                (columns, is_indentation) = (0, true);
            }
            if character == '\n' {
                continue;
            }
            columns += characters::columns(character);
            is_indentation &= character == ' ';
            let look = if is_indentation { Look::default() } else { looks[offset] };
            let runs = lines.last_mut().expect("there is always a line");
            match runs.last_mut() {
                Some((last, run))
                    if *last == look || character == ' ' && last.is_highlighted == look.is_highlighted =>
                {
                    run.push(character)
                }
                _ => runs.push((look, character.to_string())),
            }
        }
        lines.iter().map(|runs| line(runs)).collect()
    }
}

fn line(runs: &[(Look, String)]) -> String {
    let coloured = |(look, run): &(Look, String)| {
        let text = characters::spell(run, Font::Typewriter);
        look.colour.map_or_else(|| text.clone(), |colour| format!("\\textcolor{{{colour}}}{{{text}}}"))
    };
    let stretch = |runs: &[(Look, String)]| {
        let text: String = runs.iter().map(coloured).collect();
        if runs[0].0.is_highlighted {
            format!("{{\\fboxsep=0pt\\colorbox{{yellow!35}}{{\\strut {text}}}}}")
        } else {
            text
        }
    };
    runs.chunk_by(|(left, _), (right, _)| left.is_highlighted == right.is_highlighted).map(stretch).collect()
}

/// Only names that `xcolor` has without options.
fn colour(style: Style) -> Option<&'static str> {
    match style {
        Style::Keyword => Some("blue!70!black"),
        Style::Declared => None,
        Style::Constructor | Style::Literal => Some("green!40!black"),
        Style::Type => Some("teal"),
        Style::Coercion => Some("purple"),
        Style::Dictionary => Some("orange!70!black"),
    }
}

const PREAMBLE: &str = "\\documentclass{article}\n\\usepackage{amsmath,amssymb,xcolor}\n";

fn between_markers(snippet: &str) -> String {
    format!(
        "% The snippet begins. It needs the packages amsmath, amssymb and xcolor.\n{}\n% The snippet ends.\n",
        snippet.trim_end()
    )
}

/// A document of as many pages as the snippet needs, wide enough for so many characters of typewriter type.
pub fn document(snippet: &str, columns: usize) -> String {
    // A character is 1.85 mm wide, and an arrow twice that.
    let width = (columns.min(2 * LONGEST_LINE) * 2 + 30).max(210);
    format!(
        "{PREAMBLE}\\usepackage[paperwidth={width}mm,paperheight=297mm,margin=15mm]{{geometry}}\n\\pagestyle{{empty}}\n\
         \\setlength{{\\parindent}}{{0pt}}\n\\begin{{document}}\n{}\\mbox{{}}\n\\end{{document}}\n",
        between_markers(snippet)
    )
}

/// A document of one page, cut to the size of the snippet. That must fit in a box, as a formula in `$` or a `tabular`
/// does, and measure less than five metres each way.
pub fn cropped_document(snippet: &str) -> String {
    format!(
        "{PREAMBLE}\\newsavebox{{\\snippet}}\n\\begin{{document}}\n\\begin{{lrbox}}{{\\snippet}}\n{}\\end{{lrbox}}\n\
         \\pdfpagewidth=\\dimexpr\\wd\\snippet+20pt\\relax\n\
         \\pdfpageheight=\\dimexpr\\ht\\snippet+\\dp\\snippet+20pt\\relax\n\
         \\hoffset=\\dimexpr10pt-1in\\relax\n\\voffset=\\hoffset\n\\shipout\\box\\snippet\n\\end{{document}}\n",
        between_markers(snippet)
    )
}
