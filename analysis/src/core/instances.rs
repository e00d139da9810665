//! Finding an instance by its head, as a programmer would write it.

use skolem_driver::Session;
use skolem_systemf::syntax::{Name, Symbol, Type, TypeNode};
use skolem_systemf::text::{Fragments, Library, Notation, Options};

use super::library::is_in_library;

/// The constructors of a head in prefix order, without qualifiers: `Show`, `,`, `Int`, `[` for `Show (Int, [a])`.
fn outline(head: &str) -> Vec<String> {
    let head = head.replace("()", " Unit# ").replace("->", "→");
    // Where each bracket that is still open began.
    let (mut words, mut opened, mut rest) = (Vec::new(), Vec::new(), head.as_str());
    let is_letter = |it: char| it.is_alphanumeric() || "_'#".contains(it);
    while let Some(first) = rest.chars().next() {
        let length =
            if is_letter(first) { rest.find(|it| !is_letter(it)).unwrap_or(rest.len()) } else { first.len_utf8() };
        let (word, after) = rest.split_at(length);
        match word.trim_start_matches('\'') {
            _ if first.is_uppercase() && after.starts_with('.') => {}
            "(" => opened.push(words.len()),
            ")" | "]" => drop(opened.pop()),
            "[" => {
                words.push("[");
                opened.push(words.len());
            }
            sign @ ("," | "→") => words.insert(opened.last().copied().unwrap_or(words.len()), sign),
            "String" => words.extend(["[", "Char"]),
            "List" => words.push("["),
            "" | " " | "." => {}
            word if word.starts_with(|it: char| it.is_lowercase() || it == '_') => {}
            word => words.push(word),
        }
        rest = after;
    }
    words.into_iter().map(String::from).collect()
}

fn conclusion(session: &Session, mut ty: Type, hints: &mut Vec<Symbol>) -> Type {
    loop {
        ty = match session.store.types.node(ty) {
            TypeNode::Forall { hint, body, .. } => {
                hints.push(hint);
                body
            }
            TypeNode::Fun(_, result) => result,
            _ => return ty,
        }
    }
}

/// The instances of the class whose name the head holds, each with its own head as text.
fn of_class(session: &Session, head: &str) -> Vec<(Name, String)> {
    let (store, wanted) = (&session.store, outline(head));
    let options = Options { notation: Notation::Paper, ascii: true, width: usize::MAX, ..Options::default() };
    let library = Library { environment: &session.checked, exports: &session.exports() };
    let describe = |&name: &Name| {
        let mut hints = Vec::new();
        let ty = conclusion(session, session.checked.binding_type(name)?, &mut hints);
        let class = store.names.text(store.names.qualified(store.types.split_con(ty)?.0).text);
        let is_operator = !class.starts_with(char::is_alphabetic);
        (wanted.first().is_some_and(|first| first == class) || is_operator && head.contains(class)).then_some(())?;
        let mut fragments = Fragments::new(&[], None, store, library, &options);
        fragments.bind(&hints);
        Some((name, fragments.ty(ty).text))
    };
    session.checked.instances().iter().filter_map(describe).collect()
}

/// What `Monad Maybe` or `Show a => Show [a]` names. `Show [Int]` finds the instance that it would use.
pub(super) fn find(session: &Session, written: &str) -> Result<Vec<Name>, String> {
    let head = written.rsplit("=>").next().and_then(|head| head.rsplit('⇒').next()).unwrap_or(written).trim();
    let head = head.strip_suffix(" where").unwrap_or(head);
    let (wanted, candidates) = (outline(head), of_class(session, head));
    let outlines: Vec<_> = candidates.iter().map(|(name, head)| (*name, outline(head))).collect();
    let fits = |own: &[String]| {
        let mut rest = wanted.iter();
        own.iter().all(|word| rest.any(|it| it == word)) && own.get(1).is_none_or(|word| wanted.get(1) == Some(word))
    };
    let rank = |(name, own): &(Name, Vec<String>)| fits(own).then(|| (own.len(), !is_in_library(session, *name)));
    if let Some(best) = outlines.iter().filter_map(rank).max() {
        return Ok(outlines.iter().filter(|it| rank(it) == Some(best)).map(|&(name, _)| name).collect());
    }
    let distance = |(_, own): &&(Name, String)| strsim::damerau_levenshtein(own, head);
    let nearest = candidates.iter().min_by_key(distance).filter(|it| wanted.len() == 1 || distance(it) <= 2);
    let hint = nearest.map_or(String::new(), |(_, head)| format!("; did you mean `instance {head}`?"));
    Err(format!("neither the program nor the library has an instance `{head}`{hint}"))
}
