//! Making a text parse by blanking out as little as will do, so that the rest can be asked about. No offset moves.
//!
//! ```haskell
//! area shape = do          area shape = do
//!   size <- measure shape    size <- measure shape
//!   pure (size *             _
//! ```

use std::ops::Range;

use skolem_driver::{Loader, Options, Session, Unit};
use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::source::Source;
use skolem_frontend::span::Span;

const MOST_ATTEMPTS: usize = 400;
/// The attempts on one text read no more bytes than this.
const MOST_BYTES: usize = 8 << 20;

pub struct Mended {
    pub source: Source,
    /// What was blanked out. Some start with the `_` that stands for them.
    pub gaps: Vec<Range<u32>>,
}

#[derive(Clone, PartialEq, Eq)]
struct Patch {
    range: Range<usize>,
    /// What the range starts with afterwards.
    filler: String,
}

/// A text, and the same with its literate comments blanked out.
#[derive(Clone)]
struct Draft {
    text: Vec<u8>,
    code: Vec<u8>,
}

/// Nothing, if no patch helps, or if the fault is that skolem lacks something.
pub fn mend(
    mut session: Session,
    unit: Unit,
    source: &Source,
    options: &Options,
    loader: &mut dyn Loader,
) -> Option<Mended> {
    let mut attempts = MOST_ATTEMPTS.min(MOST_BYTES / (source.text().len() + 1));
    let mut faults_of = |draft: &Draft| {
        attempts = attempts.checked_sub(1)?;
        let parsed =
            session.parse_only(unit, Source::decode(source.name(), draft.text.clone()), options, loader, |_, _| ());
        parsed.map_or_else(|faults| offsets(&faults, &session, source), |_| Some(Vec::new()))
    };
    let code = source.code(Span::NONE.file).ok()?.as_bytes().to_vec();
    let (mut draft, mut gaps) = (Draft { text: source.text().into(), code }, Vec::new());
    let mut faults = faults_of(&draft)?;
    while let Some(&first) = faults.first() {
        let mut best = None;
        for patch in draft.patches(first) {
            let patched = draft.with(&patch);
            let Some(after) = faults_of(&patched).filter(|_| patched.text != draft.text) else { continue };
            let has_passed = after.first().is_none_or(|&next| next > first && next >= patch.range.end);
            if has_passed && (after.len() < faults.len() || best.is_none()) {
                let is_cure = after.len() < faults.len();
                best = Some((patch, patched, after));
                if is_cure {
                    break;
                }
            }
        }
        let patch;
        (patch, draft, faults) = best?;
        gaps.push(patch.range.start as u32..patch.range.end as u32);
    }
    Some(Mended { source: Source::decode(source.name(), draft.text), gaps })
}

/// Where the faults are that stopped the parser, in order.
fn offsets(faults: &[Diagnostic], session: &Session, source: &Source) -> Option<Vec<usize>> {
    let mut errors = Vec::from_iter(faults.iter().filter(|it| it.is_error()));
    if errors.iter().any(|it| it.code != Code::ExtensionOff) {
        errors.retain(|it| it.code != Code::ExtensionOff);
    }
    let offset = |error: &Diagnostic| {
        let span = session.sources.written(error.primary.span);
        (error.code != Code::Unsupported && session.sources.get(span.file)?.name() == source.name())
            .then_some(span.start as usize)
    };
    let mut offsets: Vec<usize> = errors.into_iter().map(offset).collect::<Option<_>>()?;
    offsets.sort();
    (!offsets.is_empty()).then_some(offsets)
}

/// A line that has code.
#[derive(Clone, Copy)]
struct Line {
    /// The offset of its first character that is not blank.
    start: usize,
    end: usize,
    indentation: usize,
}

impl Draft {
    fn with(&self, patch: &Patch) -> Draft {
        let mut draft = self.clone();
        let within =
            self.lines().into_iter().flat_map(|line| line.start.max(patch.range.start)..line.end.min(patch.range.end));
        for at in within.filter(|&at| self.code[at] != b'\t' || at < patch.range.start + patch.filler.len()) {
            let byte = patch.filler.as_bytes().get(at - patch.range.start).copied().unwrap_or(b' ');
            (draft.text[at], draft.code[at]) = (byte, byte);
        }
        draft
    }

    fn lines(&self) -> Vec<Line> {
        let mut offset = 0;
        let line = |text: &[u8]| {
            let (start, rest) = (offset, text.trim_ascii_start());
            offset += text.len() + 1;
            let blank = &text[..text.len() - rest.len()];
            let indentation =
                blank.iter().fold(0, |column, &it| if it == b'\t' { column / 8 * 8 + 8 } else { column + 1 });
            let is_directive = text.starts_with(b"#") && !text.starts_with(b"#-}");
            let has_code = !rest.is_empty() && !rest.starts_with(b"--") && !is_directive;
            has_code.then_some(Line { start: start + blank.len(), end: start + text.len(), indentation })
        };
        self.code.split(|&byte| byte == b'\n').filter_map(line).collect()
    }

    /// What may help against a fault at this offset, least first. A fault at the start of a line is often that the line
    /// before is unfinished.
    fn patches(&self, fault: usize) -> Vec<Patch> {
        let lines = self.lines();
        let Some(own) = lines.iter().rposition(|line| line.start <= fault) else { return Vec::new() };
        let opening = self
            .open_brace(fault)
            .and_then(|brace| lines[..own].iter().rposition(|line| line.start <= brace && brace < line.end));
        let previous = own.checked_sub(1).filter(|_| lines[own].start == fault);
        // A brace that is left open switches layout off, so the fault may be found in a later declaration.
        let opening =
            opening.filter(|&line| lines[line + 1..=own].iter().any(|it| it.indentation <= lines[line].indentation));
        let suspects = Vec::from_iter(opening.into_iter().chain(previous).chain([own]));
        let parent =
            |&child: &usize| lines[..child].iter().rposition(|line| line.indentation < lines[child].indentation);
        let ancestors = suspects.iter().flat_map(|line| std::iter::successors(parent(line), parent));
        let mut patches = Vec::new();
        for index in suspects.iter().copied().chain(ancestors) {
            let Line { start, end: line_end, indentation } = lines[index];
            let end = lines[index + 1..]
                .iter()
                .take_while(|line| line.indentation > indentation)
                .last()
                .map_or(line_end, |line| line.end);
            let signs = self.signs(start..line_end.min(fault.max(start) + 2));
            let mut more = Vec::from_iter(signs.last().map(|sign| self.hole_after(sign.clone(), line_end)));
            more.extend(signs.first().map(|sign| self.hole_after(sign.clone(), end)));
            more.extend(["_", ""].map(|filler| Patch { range: start..end, filler: filler.into() }));
            for patch in more {
                if !patches.contains(&patch) {
                    patches.push(patch);
                }
            }
        }
        patches
    }

    /// The last `{` before an offset, if nothing closes it.
    fn open_brace(&self, before: usize) -> Option<usize> {
        let is_brace = |&at: &usize| match self.code[at] {
            b'{' => !matches!(self.code.get(at + 1), Some(b'-' | b'\'')),
            b'}' => !matches!(self.code[..at].last(), Some(b'-' | b'\'')),
            _ => false,
        };
        let (last, next) =
            ((0..before.min(self.code.len())).rfind(is_brace)?, (before..self.code.len()).find(is_brace));
        (self.code[last] == b'{' && next.is_none_or(|next| self.code[next] == b'{')).then_some(last)
    }

    /// The signs that an expression or a type follows.
    fn signs(&self, range: Range<usize>) -> Vec<Range<usize>> {
        let mut start = range.start;
        let word = |word: &[u8]| {
            let place = start..start + word.len();
            start = place.end + 1;
            (place.start > range.start && [&b"="[..], b"<-", b"->", b"::"].contains(&word)).then_some(place)
        };
        self.code[range.clone()].split(u8::is_ascii_whitespace).filter_map(word).collect()
    }

    /// With no room after it, the sign moves into the space before it.
    fn hole_after(&self, sign: Range<usize>, end: usize) -> Patch {
        if self.code.get(sign.end).is_none_or(|&next| next == b'\n') {
            return Patch {
                range: sign.start - 1..end,
                filler: format!("{}_", String::from_utf8_lossy(&self.code[sign])),
            };
        }
        Patch { range: sign.end..end, filler: "_".into() }
    }
}
