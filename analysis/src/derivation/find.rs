//! Choosing a derivation by name or by place.

use skolem_driver::derivation::{Assumption, Condition, Form, Inference, Type};
use skolem_driver::{Rule, Session};

use super::failure::{follow, paths};
use super::{Derivation, Node, whole};

#[derive(Clone, Debug)]
pub enum Target {
    /// A binding, local or not, a method, or an instance such as `Show Maybe`. `f.go` is the `go` within `f`, and
    /// `Show Maybe.show` a method of that instance.
    Name(String),
    /// The smallest phrase at this place.
    Position { line: u32, column: u32 },
    /// The largest phrase that begins on this line.
    Line(u32),
}

/// A name may mean several local bindings or methods. The error is a sentence for the user.
pub fn find(session: &Session, target: &Target) -> Result<Vec<Derivation>, String> {
    match *target {
        Target::Name(ref name) => named(session, name.trim()),
        Target::Position { line, column } => {
            placed(session, line, Some(column)).ok_or(format!("no definition has a phrase at {line}:{column}"))
        }
        Target::Line(line) => {
            placed(session, line, None).ok_or(format!("no phrase of a definition begins on line {line}"))
        }
    }
}

/// A type without its leading `forall`s.
pub(super) fn unquantified(mut text: &str) -> &str {
    while let Some((_, rest)) = text.strip_prefix("forall ").and_then(|rest| rest.split_once(". ")) {
        text = rest;
    }
    text
}

/// The class and types of an instance.
pub(super) fn head(text: &str) -> &str {
    unquantified(text).rsplit("=> ").next().unwrap_or(text)
}

/// The constructors of an instance's head, so that `Show Maybe` and `Show (Maybe b)` both mean `Show (Maybe a)`.
fn outline(head: &str) -> Vec<String> {
    let head = head.replace('[', " [] ").replace("->", " -> ").replace(',', " , ").replace("()", " Unit ");
    let words = head.split([' ', '(', ')']).map(|word| if word == "[]" { word } else { word.trim_end_matches(']') });
    words.filter(|word| word.starts_with(|first: char| !first.is_lowercase())).map(str::to_string).collect()
}

fn is_called(form: Form, binds: &[Assumption<Type>], own: Option<&Type>, wanted: &str) -> bool {
    let is_it =
        |name: &str| name == wanted || name.strip_prefix('(').and_then(|it| it.strip_suffix(')')) == Some(wanted);
    match (form, own) {
        (Form::Binding, _) => binds.iter().any(|it| matches!(it, Assumption::Variable { name, .. } if is_it(name))),
        (Form::Instance, Some(own)) => {
            let wanted = outline(head(wanted.strip_prefix("instance ").unwrap_or(wanted)));
            !wanted.is_empty() && outline(head(&own.text)).starts_with(&wanted)
        }
        _ => false,
    }
}

fn answers_to(Inference { judgement, .. }: &Inference, name: &str) -> bool {
    is_called(judgement.form, &judgement.binds, judgement.types.first().map(|it| &it.ty), name)
}

fn walk(root: &Inference) -> impl Iterator<Item = &Inference> {
    let mut pending = vec![root];
    std::iter::from_fn(move || pending.pop().inspect(|it| pending.extend(it.premises.iter().rev())))
}

fn named(session: &Session, name: &str) -> Result<Vec<Derivation>, String> {
    let roots = || session.derivations.iter();
    let is_top = |root: &&Inference| answers_to(root, name) && root.rule != Rule::Method;
    let mut found: Vec<_> =
        roots().filter(is_top).map(|it| Derivation::new(session, whole(session, it), Vec::new())).collect();
    // An operator may have dots of its own, so each dot is tried.
    let within = name.match_indices('.').map(|(dot, _)| (Some(&name[..dot]), &name[dot + 1..]));
    for (owner, name) in [(None, name)].into_iter().chain(within) {
        if !found.is_empty() {
            break;
        }
        let is_owner = |root: &Inference| owner.is_none_or(|owner| walk(root).any(|it| answers_to(it, owner)));
        for root in roots().filter(|root| is_owner(root) && walk(root).any(|it| answers_to(it, name))) {
            let is = |node: &Node, name| is_called(node.form, &node.binds, node.types.first().map(|it| &it.ty), name);
            let tree = whole(session, root);
            let owners = owner.map_or(vec![Vec::new()], |owner| paths(&tree, &|node| is(node, owner)));
            let is_owned =
                |path: &Vec<usize>| owners.iter().any(|it| path.starts_with(it) && (owner.is_none() || it != path));
            let inner = paths(&tree, &|node| is(node, name)).into_iter().filter(is_owned);
            found.extend(inner.map(|path| part(session, whole(session, root), &path)));
        }
    }
    if found.is_empty() { Err(unknown(session, name)) } else { Ok(found) }
}

fn unknown(session: &Session, name: &str) -> String {
    const MOST_LISTED: usize = 12;
    let titles = session.derivations.iter().flat_map(|Inference { judgement, .. }| {
        let names = judgement.binds.iter().filter_map(|it| match it {
            Assumption::Variable { name, .. } => Some(name.as_str()),
            _ => None,
        });
        names.chain(judgement.types.first().map(|it| head(&it.ty.text)))
    });
    let mut titles: Vec<_> = titles.map(|title| format!("`{title}`")).collect();
    titles.dedup();
    let more =
        if titles.len() > MOST_LISTED { format!(" and {} more", titles.len() - MOST_LISTED) } else { String::new() };
    titles.truncate(MOST_LISTED);
    let known =
        if titles.is_empty() { String::new() } else { format!("\nhelp: it defines {}{more}", titles.join(", ")) };
    format!("the file defines no binding, method or instance `{name}`{known}")
}

fn placed(session: &Session, line: u32, column: Option<u32>) -> Option<Vec<Derivation>> {
    let has_place = |span| {
        let extent = super::extent(session, span);
        match column {
            Some(column) => {
                ((extent.line, extent.column)..(extent.end_line, extent.end_column)).contains(&(line, column))
            }
            None => (extent.line..=extent.end_line).contains(&line),
        }
    };
    let is_near = |it: &&Inference| has_place(it.judgement.span) || it.judgement.signature.is_some_and(has_place);
    let mut tree = whole(session, session.derivations.iter().find(is_near)?);
    let is_signed_here = |node: &Node| node.signature.is_some_and(has_place);
    let is_phrase = |node: &Node| {
        let is_here = has_place(node.span) && (column.is_some() || node.extent.line == line);
        is_here && !node.form.is_entailment() && !matches!(node.form, Form::Condition | Form::Patterns)
    };
    let path = paths(&tree, &is_signed_here).pop().or_else(|| {
        let mut candidates = paths(&tree, &is_phrase).into_iter();
        if column.is_none() {
            return candidates.next();
        }
        // The name of a function, in its first equation, means all of it.
        candidates.min_by_key(|path| {
            let node = follow(&mut tree, path);
            let on_name = (node.extent.column..node.extent.column + node.title().chars().count() as u32)
                .contains(&column.unwrap_or(0));
            let is_named = node.form == Form::Binding
                && node.extent.line == line
                && on_name
                && node.subject.starts_with(&node.title());
            if is_named { 0 } else { node.span.end - node.span.start }
        })
    })?;
    Some(vec![part(session, tree, &path)])
}

/// The derivation at the end of a path, with what it uses of the assumptions on the way.
fn part(session: &Session, mut node: Node, path: &[usize]) -> Derivation {
    let mut context = Vec::new();
    for &position in path {
        context.append(&mut node.assumes);
        context.extend(node.premises[..position].iter().flat_map(Node::brings).cloned());
        node = node.premises.swap_remove(position);
    }
    let mut used: Vec<&str> = Vec::new();
    for condition in node.walk().flat_map(|it| &it.conditions) {
        used.extend(if let Condition::Lookup { name, .. } = condition { Some(name.as_str()) } else { None });
    }
    context.reverse();
    // An inner variable hides an outer one of its name.
    context.retain(|entry| match entry {
        Assumption::Variable { name, .. } => used.extract_if(.., |it| it == name).count() > 0,
        _ => true,
    });
    context.reverse();
    Derivation::new(session, node, context)
}
