//! The message of a `TypeError`, as its author wrote it.

use skolem_frontend::diagnostic::{Code, Diagnostic};
use skolem_frontend::span::Span;

use super::Explainer;
use crate::ty::{Ty, Tys};

impl Explainer<'_, '_> {
    /// Its first line is the headline, and the others follow as one note.
    pub(super) fn custom(&self, span: Span, message: Ty) -> Diagnostic {
        let (mut text, mut printer, mut pending) = (String::new(), self.printer(), vec![Ok(message)]);
        while let Some(part) = pending.pop() {
            let Ok(part) = part else {
                text.push('\n');
                continue;
            };
            let (name, arguments) =
                self.types.split_con(part).map_or(("", Tys::new()), |(name, it)| (self.name_text(name), it));
            match (name, &arguments[..]) {
                ("Text", &[words]) if let Some(words) = self.symbol_text(words) => text += &words,
                ("ShowType", &[.., ty]) => text += &printer.show(ty),
                (":<>:", &[left, right]) => pending.extend([Ok(right), Ok(left)]),
                (":$$:", &[above, below]) => pending.extend([Ok(below), Err(()), Ok(above)]),
                _ => text += &printer.show(part),
            }
        }
        let (headline, rest) = text.split_once('\n').unwrap_or((&text, ""));
        let diagnostic = Diagnostic::error(Code::CustomTypeError, span, headline);
        if rest.is_empty() { diagnostic } else { diagnostic.note(rest) }
    }
}
