//! Tokens, brackets, indentation and blocks.

use std::borrow::Cow;

use pretty::{Arena, DocAllocator, DocBuilder, Render, RenderAnnotated};

use super::{Mark, Printed, Printer, Style};
use crate::syntax::{Body, Span, deeper};

pub(super) type Doc<'a> = DocBuilder<'a, Arena<'a, Mark>, Mark>;

/// Past this many levels, blocks take braces and lines are neither broken nor indented further,
/// or the text would grow with the square of the depth.
const DEEPEST_LAYOUT: u32 = 48;

/// What may stand in a place without parentheses.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Level {
    /// Anything, even what runs on as far as it can, like a lambda.
    Open,
    /// A function type, a `forall`, a cast.
    Arrow,
    Equality,
    Infix,
    Application,
    Atom,
}

pub(super) struct Writer<'a, 'w, 'p> {
    pub arena: &'a Arena<'a, Mark>,
    pub printer: &'w mut Printer<'p>,
    pub body: &'w Body,
    depth: u32,
    /// How many parts of huge types have been shown where none can be abbreviated.
    pub huge_parts: u32,
}

impl<'a, 'w, 'p> Writer<'a, 'w, 'p> {
    pub fn new(arena: &'a Arena<'a, Mark>, printer: &'w mut Printer<'p>, body: &'w Body) -> Self {
        Writer { arena, printer, body, depth: 0, huge_parts: 0 }
    }

    pub fn text(&self, text: impl Into<Cow<'a, str>>) -> Doc<'a> {
        self.arena.text(text)
    }

    pub fn marked(&self, mark: Mark, doc: Doc<'a>) -> Doc<'a> {
        if self.printer.options.marks { doc.annotate(mark) } else { doc }
    }

    pub fn sourced(&self, span: Span, doc: Doc<'a>) -> Doc<'a> {
        if span.start < span.end { self.marked(Mark::Source(span), doc) } else { doc }
    }

    pub fn styled(&self, style: Style, text: impl Into<Cow<'a, str>>) -> Doc<'a> {
        self.marked(Mark::Style(style), self.text(text))
    }

    pub fn keyword(&self, word: impl Into<Cow<'a, str>>) -> Doc<'a> {
        self.styled(Style::Keyword, word)
    }

    pub fn either(&self, ascii: &'static str, unicode: &'static str) -> &'static str {
        if self.printer.options.ascii { ascii } else { unicode }
    }

    pub fn arrow(&self) -> &'static str {
        self.either("->", "→")
    }

    pub fn line(&self) -> Doc<'a> {
        if self.depth < DEEPEST_LAYOUT { self.arena.line() } else { self.arena.space() }
    }

    /// A break that is taken even if the line would fit.
    pub fn firm_line(&self) -> Doc<'a> {
        if self.depth < DEEPEST_LAYOUT { self.hardline() } else { self.arena.space() }
    }

    pub fn hardline(&self) -> Doc<'a> {
        self.arena.hardline()
    }

    pub fn joined(&self, docs: impl IntoIterator<Item = Doc<'a>>, separator: Doc<'a>) -> Doc<'a> {
        self.arena.intersperse(docs, separator)
    }

    /// Each after a space, with as many on a line as fit.
    pub fn filled(&self, docs: impl IntoIterator<Item = Doc<'a>>) -> Doc<'a> {
        self.arena.concat(docs.into_iter().map(|doc| (self.line() + doc).group()))
    }

    pub fn indented(&mut self, columns: isize, inside: impl FnOnce(&mut Self) -> Doc<'a>) -> Doc<'a> {
        self.depth += 1;
        let doc = deeper(|| inside(self));
        self.depth -= 1;
        if self.depth < DEEPEST_LAYOUT + 2 { doc.nest(columns) } else { doc }
    }

    /// After a space if it all fits, and otherwise on the next line.
    pub fn hanging(&mut self, inside: impl FnOnce(&mut Self) -> Doc<'a>) -> Doc<'a> {
        self.indented(2, |writer| writer.line() + inside(writer)).group()
    }

    /// Like [`Writer::hanging`] for a text of several lines, of which only the first needs to fit.
    pub fn beside_or_below(&self, doc: Doc<'a>) -> Doc<'a> {
        let (width, beside) = (self.printer.options.width, self.text(" ") + doc.clone());
        if self.depth >= DEEPEST_LAYOUT {
            return beside;
        }
        let mut first_line = FirstLine { columns: 1, most: width };
        // The sink ends the rendering with an error once it has seen enough.
        let _ = doc.render_raw(if self.printer.is_paper() { width } else { usize::MAX }, &mut first_line);
        let (beside, below) = (beside.into_doc(), (self.hardline() + doc).nest(2).into_doc());
        let columns = first_line.columns;
        self.arena.column(move |column| if column + columns <= width || column < width / 3 { beside } else { below })
    }

    /// Something of the level `own`, in a place that needs `level`.
    pub fn at_level(&mut self, own: Level, level: Level, inside: impl FnOnce(&mut Self) -> Doc<'a>) -> Doc<'a> {
        if own >= level { deeper(|| inside(self)).group() } else { self.indented(1, inside).parens().group() }
    }

    /// With commas, and as many on a line as fit.
    pub fn bracketed(
        &mut self,
        open: &'static str,
        close: &'static str,
        items: impl FnOnce(&mut Self) -> Vec<Doc<'a>>,
    ) -> Doc<'a> {
        let inside = self.indented(1, |writer| {
            let mut items = items(writer).into_iter();
            let first = items.next().unwrap_or_else(|| writer.arena.nil());
            items.fold(first, |doc, item| doc + "," + (writer.line() + item).group())
        });
        inside.enclose(open, close).group()
    }

    /// The items after `of` or `where`, each on a line of its own.
    pub fn block(&mut self, items: impl FnOnce(&mut Self) -> Vec<Doc<'a>>) -> Doc<'a> {
        let has_braces = self.depth >= DEEPEST_LAYOUT;
        self.indented(2, |writer| match items(writer) {
            items if items.is_empty() => writer.text(" {}"),
            items if has_braces => writer.text(" {") + writer.hardline() + writer.with_semicolons(items) + "}",
            items => writer.hardline() + writer.joined(items, writer.hardline()),
        })
    }

    /// The items after `let`, of which the first stays on its line.
    pub fn aligned_block(&mut self, items: impl FnOnce(&mut Self) -> Vec<Doc<'a>>) -> Doc<'a> {
        let has_braces = self.depth >= DEEPEST_LAYOUT;
        self.depth += 1;
        let items = deeper(|| items(self));
        self.depth -= 1;
        if has_braces || items.is_empty() {
            return self.with_semicolons(items).enclose("{", "}");
        }
        self.joined(items, self.hardline()).align()
    }

    fn with_semicolons(&self, items: Vec<Doc<'a>>) -> Doc<'a> {
        self.joined(items, self.text(";") + self.hardline())
    }
}

pub(super) fn render(doc: Doc, width: usize) -> Printed {
    let mut sink = Sink::default();
    doc.render_raw(width, &mut sink).expect("a document without alternatives always renders");
    sink.printed
}

#[derive(Default)]
struct Sink {
    printed: Printed,
    open: Vec<usize>,
}

impl Render for Sink {
    type Error = ();

    fn write_str(&mut self, text: &str) -> Result<usize, ()> {
        self.printed.text.push_str(text);
        Ok(text.len())
    }

    fn fail_doc(&self) {}
}

impl RenderAnnotated<'_, Mark> for Sink {
    fn push_annotation(&mut self, mark: &Mark) -> Result<(), ()> {
        let here = self.printed.text.len();
        self.open.push(self.printed.marks.len());
        self.printed.marks.push((here..here, *mark));
        Ok(())
    }

    fn pop_annotation(&mut self) -> Result<(), ()> {
        self.printed.marks[self.open.pop().ok_or(())?].0.end = self.printed.text.len();
        Ok(())
    }
}

struct FirstLine {
    columns: usize,
    most: usize,
}

impl Render for FirstLine {
    type Error = ();

    fn write_str(&mut self, text: &str) -> Result<usize, ()> {
        if text == "\n" || self.columns > self.most {
            return Err(());
        }
        self.columns += text.chars().count();
        Ok(text.len())
    }

    fn fail_doc(&self) {}
}

impl RenderAnnotated<'_, Mark> for FirstLine {
    fn push_annotation(&mut self, _: &Mark) -> Result<(), ()> {
        Ok(())
    }

    fn pop_annotation(&mut self) -> Result<(), ()> {
        Ok(())
    }
}
