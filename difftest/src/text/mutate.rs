//! Near misses of any source, aimed at the scope of type variables and at refinement.

use std::collections::BTreeSet;
use std::ops::Range;

use skolem_frontend::lexer::Kind;

use super::{Tokens, is_closer};
use crate::random::Random;

/// Ranges of tokens in ascending order, with their new text.
type Change = Vec<(Range<usize>, String)>;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Debug)]
enum Sort {
    DropForall,
    AddForall,
    MoveForall,
    ChangeBinders,
    RenameVariable,
    SwapVariables,
    DropContext,
    DropSignature,
    ChangeTypeArgument,
    LazyPattern,
    SwapPatterns,
}

/// Every near miss once, in a random order in which each sort of change is equally likely.
pub fn near_misses(text: &str, mut random: Random) -> impl Iterator<Item = String> {
    let tokens = Tokens::new(text);
    let mut changes = changes(&tokens);
    changes.sort_by_key(|change| change.0);
    let mut by_sort: Vec<Vec<_>> = changes.chunk_by(|left, right| left.0 == right.0).map(<[_]>::to_vec).collect();
    std::iter::from_fn(move || {
        by_sort.retain(|changes| !changes.is_empty());
        let sort = random.below(by_sort.len());
        let changes = by_sort.get_mut(sort)?;
        Some(apply(&tokens, changes.swap_remove(random.below(changes.len())).1))
    })
}

/// What is shorter is padded, so that a block later on the line keeps its column.
fn apply(tokens: &Tokens, change: Change) -> String {
    let mut text = tokens.text.to_string();
    for (place, new) in change.into_iter().rev() {
        let old = tokens.words(place.clone());
        let opens_block = |index| matches!(tokens.kind(index), Kind::Do | Kind::Let | Kind::Of | Kind::Where);
        let is_padded =
            (place.end..tokens.all.len()).take_while(|&index| !tokens.all[index].starts_line).any(opens_block);
        let width = if is_padded && !old.contains('\n') { old.chars().count() } else { 0 };
        text.replace_range(tokens.bytes(place), &format!("{new:width$}"));
    }
    text
}

fn changes(tokens: &Tokens) -> Vec<(Sort, Change)> {
    let (mut search, mut item, mut types_end) = (Search { tokens, found: Vec::new() }, 0, 0);
    for index in 0..tokens.all.len() - 1 {
        let starts_item = tokens.all[index].starts_line && tokens.kind(index) != Kind::HasType;
        if starts_item || index > 0 && matches!(tokens.kind(index - 1), Kind::Let | Kind::Where) {
            item = index;
        }
        match tokens.kind(index) {
            _ if index < types_end => {}
            Kind::Import | Kind::Module if starts_item => types_end = tokens.end_of_item(index),
            Kind::HasType => {
                types_end = search.end_of_type(index + 1, item);
                search.signature(item, index + 1..types_end);
            }
            Kind::TypeAt => {
                types_end = tokens.after(index + 1);
                search.type_argument(index..types_end);
            }
            Kind::Class | Kind::Instance | Kind::Data | Kind::Newtype | Kind::Type if starts_item => {
                let end = tokens.end_of_item(index);
                types_end = (index..end).find(|&it| tokens.kind(it) == Kind::Where).unwrap_or(end);
                search.ty(index + 1..types_end);
            }
            Kind::OpenParenthesis | Kind::Constructor => search.pattern(item, index),
            _ => {}
        }
    }
    search.found
}

struct Search<'s, 't> {
    tokens: &'s Tokens<'t>,
    found: Vec<(Sort, Change)>,
}

impl<'t> Search<'_, 't> {
    fn offer<const N: usize>(&mut self, sort: Sort, change: [(Range<usize>, &str); N]) {
        self.found.push((sort, change.map(|(place, new)| (place, new.to_string())).into()));
    }

    /// The tokens of a range that are in no brackets of its own.
    fn outermost(&self, range: Range<usize>) -> impl Iterator<Item = usize> {
        let next = |&index: &usize| Some(self.tokens.after(index)).filter(|&next| next > index);
        std::iter::successors(Some(range.start), next).take_while(move |&index| index < range.end)
    }

    fn end_of_type(&self, start: usize, item: usize) -> usize {
        let end = self.tokens.end_of_item(item).max(start);
        let ends = |&index: &usize| {
            use Kind::*;
            let kind = self.tokens.kind(index);
            is_closer(kind)
                || matches!(
                    kind,
                    Equals | Comma | Semicolon | Bar | LeftArrow | Where | In | Of | Then | Else | Deriving
                )
        };
        self.outermost(start..end).find(ends).unwrap_or(end)
    }

    fn variables(&self, range: Range<usize>) -> Vec<usize> {
        range
            .filter(|&index| self.tokens.kind(index) == Kind::Variable && self.tokens.word(index) != "forall")
            .collect()
    }

    fn names(&self, range: Range<usize>) -> BTreeSet<&'t str> {
        self.variables(range).into_iter().map(|index| self.tokens.word(index)).collect()
    }

    fn signature(&mut self, item: usize, ty: Range<usize>) {
        if ty.is_empty() {
            return;
        }
        let is_name = |index| matches!(self.tokens.kind(index), Kind::Variable | Kind::Comma);
        if !(item..ty.start - 1).all(is_name) {
            // A constructor or a field cannot do without.
            let is_inner = ty.start > item + 2 && self.tokens.kind(ty.end) != Kind::Comma;
            self.found.extend(is_inner.then(|| (Sort::DropSignature, vec![(ty.start - 1..ty.end, String::new())])));
        } else if self.tokens.all[item].starts_line {
            self.offer(Sort::DropSignature, [(item..ty.end, "")]);
        }
        let names = Vec::from_iter(self.names(ty.clone()));
        if self.tokens.word(ty.start) != "forall" && !names.is_empty() {
            self.offer(Sort::AddForall, [(ty.start..ty.start, &format!("forall {}. ", names.join(" ")))]);
        }
        let mut start = ty.start;
        for index in self.outermost(ty.clone()).collect::<Vec<_>>() {
            match self.tokens.kind(index) {
                Kind::FatArrow => self.offer(Sort::DropContext, [(start..index + 1, "")]),
                Kind::Arrow => {}
                _ if self.tokens.word(index) == "." => {}
                _ => continue,
            }
            start = index + 1;
        }
        self.ty(ty);
    }

    fn ty(&mut self, ty: Range<usize>) {
        let (tokens, variables, names) = (self.tokens, self.variables(ty.clone()), self.names(ty.clone()));
        for (position, &index) in variables.iter().enumerate() {
            let own = tokens.word(index);
            let neighbour = names.range(own..).chain(&names).find(|&&name| name != own);
            for name in neighbour.into_iter().chain([&"fresh"]) {
                self.offer(Sort::RenameVariable, [(index..index + 1, name)]);
            }
            if let Some(&other) = variables[position..].iter().find(|&&other| tokens.word(other) != own) {
                self.offer(Sort::SwapVariables, [(index..index + 1, tokens.word(other)), (other..other + 1, own)]);
            }
        }
        // All at once, which changes only what the variable means further in.
        for name in names {
            let places = variables.iter().filter(|&&index| tokens.word(index) == name);
            self.found.push((Sort::RenameVariable, places.map(|&index| (index..index + 1, "fresh".into())).collect()));
        }
        ty.clone().filter(|&index| tokens.word(index) == "forall").for_each(|index| self.forall(index, ty.end));
    }

    fn forall(&mut self, keyword: usize, end: usize) {
        let tokens = self.tokens;
        let inside: Vec<_> = self.outermost(keyword..end).take_while(|&index| !is_closer(tokens.kind(index))).collect();
        let Some(dot) = inside.iter().position(|&index| tokens.word(index) == ".") else { return };
        let whole = keyword..inside[dot] + 1;
        self.offer(Sort::DropForall, [(whole.clone(), "")]);
        let binders: Vec<_> = inside[1..=dot].windows(2).map(|pair| pair[0]..pair[1]).collect();
        for (position, binder) in binders.iter().enumerate() {
            let word = tokens.words(binder.clone());
            if binder.len() == 1 {
                self.offer(Sort::ChangeBinders, [(binder.clone(), &format!("{{{word}}}"))]);
            }
            if let Some(next) = binders.get(position + 1) {
                self.offer(Sort::ChangeBinders, [(binder.clone(), tokens.words(next.clone())), (next.clone(), word)]);
                self.offer(Sort::MoveForall, [(binder.clone(), &format!("{word}. forall"))]);
            }
        }
        let quantifier = format!("{} ", tokens.words(whole.clone()));
        for &arrow in inside[dot..].iter().filter(|&&index| tokens.kind(index) == Kind::Arrow && index + 1 < end) {
            self.offer(Sort::MoveForall, [(whole.clone(), ""), (arrow + 1..arrow + 1, &quantifier)]);
        }
        let last = inside.last().map_or(end, |&last| tokens.after(last)).min(end);
        let bracketed = format!("({})", tokens.words(keyword..last));
        self.offer(Sort::MoveForall, [(keyword..last, &bracketed)]);
        // Out of its brackets, to the front of what holds them.
        if keyword > 1 && tokens.kind(keyword - 1) == Kind::OpenParenthesis && tokens.kind(keyword - 2) == Kind::HasType
        {
            self.offer(Sort::MoveForall, [(keyword - 1..keyword - 1, &quantifier), (whole, "")]);
        }
    }

    fn type_argument(&mut self, argument: Range<usize>) {
        let tokens = self.tokens;
        for new in ["", "@_", "@fresh", &format!("@_ {}", tokens.words(argument.clone()))] {
            self.offer(Sort::ChangeTypeArgument, [(argument.clone(), new)]);
        }
        if tokens.kind(argument.end) == Kind::TypeAt {
            let next = argument.end..tokens.after(argument.end + 1);
            let swapped = [(argument.clone(), tokens.words(next.clone())), (next, tokens.words(argument.clone()))];
            self.offer(Sort::ChangeTypeArgument, swapped);
        }
        self.ty(argument);
    }

    /// A constructor, bare or in brackets, that stands to the left of its item's first `=`, `->` or guard.
    fn pattern(&mut self, item: usize, start: usize) {
        let tokens = self.tokens;
        let is_sign =
            |&index: &usize| matches!(tokens.kind(index), Kind::Equals | Kind::Arrow | Kind::Bar | Kind::HasType);
        let sign = self.outermost(item..tokens.end_of_item(item)).find(is_sign);
        let Some(sign) = sign.filter(|&sign| start < sign && tokens.kind(sign) != Kind::HasType) else { return };
        let is_bracketed = tokens.kind(start) == Kind::OpenParenthesis;
        if is_bracketed && tokens.kind(start + 1) != Kind::Constructor
            || !is_bracketed && start > item && tokens.kind(start - 1) == Kind::OpenParenthesis
        {
            return;
        }
        let whole = if start == item && !is_bracketed { start..sign } else { start..tokens.after(start) };
        let words = tokens.words(whole.clone());
        self.offer(Sort::LazyPattern, [(whole.clone(), &format!("(~({words}))"))]);
        if whole.end < sign && matches!(tokens.kind(whole.end), Kind::OpenParenthesis | Kind::Variable) {
            let next = whole.end..tokens.after(whole.end);
            self.offer(Sort::SwapPatterns, [(whole, tokens.words(next.clone())), (next, words)]);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_sort_of_change_is_made() {
        let text = "f :: forall a b. Eq b => T a -> b -> a\nf (K @c x) y = g x\n  where\n    g :: c -> a\n    g = id\n";
        let all: Vec<_> = near_misses(text, Random::new(&[0])).collect();
        for (old, new) in [
            ("forall a b. Eq", " Eq"),
            ("g :: c", "g :: forall a c. c"),
            ("forall a b. Eq b => T a -> b", " Eq b => T a -> forall a b. b"),
            ("forall a b.", "forall b a."),
            ("c -> a", "c -> fresh"),
            ("c -> a", "a -> c"),
            ("Eq b =>", ""),
            ("g :: c -> a", ""),
            ("@c", "@_ @c"),
            ("(K @c x)", "(~((K @c x)))"),
            ("(K @c x) y", "y (K @c x)"),
        ] {
            assert!(all.contains(&text.replace(old, new)), "`{old}` never becomes `{new}`");
        }
        assert!(!all.iter().any(|changed| changed == text));
    }

    #[test]
    fn any_prefix_of_a_program_can_be_changed_and_shrunk() {
        let text = crate::worker::text(&crate::generate::generate(5, 0, &Default::default()));
        for end in (0..text.len().min(2500)).step_by(17).filter(|&end| text.is_char_boundary(end)) {
            assert!(near_misses(&text[..end], Random::new(&[1])).take(20).count() <= 20);
            assert_eq!(crate::text::shrink(text[..end].into(), 5, |_| false), text[..end]);
        }
    }
}
