//! One self-contained page with source and Core side by side.
//!
//! The page holds the Core laid out for each setting of its three switches, as JSON that its script
//! turns into text nodes. So nothing that the program contains is ever read as HTML.

use serde::Serialize;
use skolem_driver::Session;
use skolem_systemf::syntax::Span;
use skolem_systemf::text::{self, Hide, Mark, Printed};

#[derive(Serialize)]
struct Data<'a> {
    title: &'a str,
    /// The files, one after another.
    source: String,
    /// By the bits of [`Hide`], which are in the order of the page's switches.
    views: Vec<View>,
    initial: u8,
}

#[derive(Serialize)]
struct View {
    text: String,
    /// A start, an end, a sort, and three numbers whose meaning the sort gives. Offsets count UTF-16 units.
    marks: Vec<(u32, u32, char, u32, u32, u32)>,
    equalities: Vec<String>,
}

/// For each byte, and for the end, the offset that JavaScript uses.
fn offsets(text: &str) -> Vec<u32> {
    let (mut offsets, mut units) = (Vec::with_capacity(text.len() + 1), 0);
    for character in text.chars() {
        offsets.extend(std::iter::repeat_n(units, character.len_utf8()));
        units += character.len_utf16() as u32;
    }
    offsets.push(units);
    offsets
}

pub fn page(session: &Session, options: &text::Options) -> String {
    let (mut source, mut starts, mut title) = (String::new(), Vec::new(), "");
    let has_several = session.modules.iter().any(|module| module.file != session.modules[0].file);
    for (position, module) in session.modules.iter().enumerate() {
        let file = session.sources.get(module.file).expect("the user's files are kept");
        if position > 0 && session.modules[position - 1].file == module.file {
            starts.push(starts[position - 1]);
            continue;
        }
        if has_several {
            source += &format!("{}──── {} ────\n", if position > 0 { "\n" } else { "" }, file.name());
        }
        starts.push(source.len());
        source += file.text();
        title = file.name();
    }
    let (modules, source_offsets) =
        (Vec::from_iter(session.modules.iter().map(|module| &*module.core)), offsets(&source));
    let views = (0..=Hide::all().bits()).map(Hide::from_bits_retain).map(|hide| {
        let options = text::Options { hide, marks: true, ..options.clone() };
        let printed =
            text::print_with_equalities(&modules, &session.store, &session.checked, &session.exports(), &options);
        view(printed, &starts, &source_offsets)
    });
    let data = Data { title, views: views.collect(), source, initial: options.hide.bits() };
    let json = serde_json::to_string(&data).expect("the page is plain data").replace('<', "\\u003c");
    include_str!("page.html")
        .replace("/* style */", include_str!("page.css"))
        .replace("/* script */", include_str!("page.js"))
        .replace("\"data\"</script>", &format!("{json}</script>"))
}

/// `starts` says where each module's file begins in the page's source.
fn view(Printed { text, marks, equalities, .. }: Printed, starts: &[usize], source_offsets: &[u32]) -> View {
    let (text_offsets, mut start) = (offsets(&text), 0);
    let place = |start: usize, span: Span| {
        [span.start, span.end].map(|offset| source_offsets.get(start + offset as usize).copied().unwrap_or_default())
    };
    let encode = |(range, mark): (std::ops::Range<usize>, Mark)| {
        let (sort, value, [from, to]) = match mark {
            Mark::Declaration { module, .. } => {
                start = starts[module];
                return None;
            }
            Mark::Style(style) => ('y', style as u32, [0, 0]),
            Mark::Source(span) => ('s', 0, place(start, span)),
            Mark::Binder { id, source } => ('b', id, place(start, source)),
            Mark::Use { binder } => ('u', binder, [0, 0]),
            Mark::Coercion(equality) => ('c', equality as u32, [0, 0]),
        };
        Some((text_offsets[range.start], text_offsets[range.end], sort, value, from, to))
    };
    View { marks: marks.into_iter().filter_map(encode).collect(), text, equalities }
}
