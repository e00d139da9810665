//! Which declarations a name or a place stands for.

use std::ops::Range;

use skolem_driver::Session;
use skolem_frontend::span::FileId;
use skolem_systemf::syntax::{Definition, Name, Namespace, Span};
use skolem_systemf::text::{Exports, Fragments, Library, Notation, Options};

use super::instances;
use super::library::is_in_library;

/// Where a bare name is looked for first.
const FAMILIAR_MODULES: [&str; 3] = ["Prelude", "Data.List", "Control.Monad"];
const NAMESPACES: [Namespace; 3] = [Namespace::Value, Namespace::Type, Namespace::Constructor];

/// Every declaration of the user's.
pub fn all(session: &Session) -> Vec<Name> {
    offers(session).into_iter().filter(|(name, declaration)| name == declaration).map(|(name, _)| name).collect()
}

/// Each name with a declaration that it selects: a constructor or method its type, a family its axioms.
fn offers(session: &Session) -> Vec<(Name, Name)> {
    let mut offers = Vec::new();
    for module in session.modules.iter().map(|module| &module.core) {
        for declaration in &module.types {
            let members = match &declaration.definition {
                Definition::Data(constructors) => constructors.iter().map(|constructor| constructor.name).collect(),
                Definition::Newtype { constructor, .. } => vec![*constructor],
                Definition::Class(fields) => fields.iter().map(|field| field.name).collect(),
                _ => Vec::new(),
            };
            offers.extend([declaration.name].into_iter().chain(members).map(|name| (name, declaration.name)));
        }
        offers.extend(module.axioms.iter().flat_map(|axiom| [(axiom.name, axiom.name), (axiom.family, axiom.name)]));
        offers.extend(module.bindings.iter().map(|binding| (binding.name, binding.name)));
    }
    offers
}

/// `(+)` is `+`, and `$Show(Tree _)` is `$Show(Tree)`.
fn normal(text: &str) -> String {
    let text = text.strip_prefix('(').and_then(|text| text.strip_suffix(')')).unwrap_or(text);
    text.replace(" _", "").replace(' ', "")
}

/// The declarations that were made of the text at this offset of a file.
pub fn at(session: &Session, file: FileId, offset: u32) -> Vec<Name> {
    let mut found: Vec<(Name, Span)> = Vec::new();
    for module in session.modules.iter().filter(|module| module.file == file).map(|module| &module.core) {
        found.extend(module.types.iter().map(|it| (it.name, it.span)));
        found.extend(module.axioms.iter().map(|it| (it.name, it.span)));
        found.extend(module.bindings.iter().map(|it| (it.name, it.span)));
    }
    found.retain(|(_, span)| !span.is_empty());
    let around = found.iter().filter(|(_, span)| (span.start..=span.end).contains(&offset));
    // The span of an instance is only its head, and that of a binding lacks its signature.
    let by_layout = || {
        let text = session.sources.get(file)?.text();
        let paragraph = top_level_item(text, offset as usize)?;
        let subject = normal(text[paragraph.clone()].split([',', ' ', '\n']).next()?);
        let inside = found.iter().filter(|(_, span)| paragraph.contains(&(span.start as usize)));
        inside
            .min_by_key(|(_, span)| span.start)
            .or_else(|| found.iter().find(|(name, _)| text_of(session, *name) == subject))
    };
    let chosen = around.min_by_key(|(_, span)| span.end - span.start).or_else(by_layout).map(|&(_, span)| span);
    found.iter().filter(|&&(_, span)| Some(span) == chosen).map(|&(name, _)| name).collect()
}

/// From the last line that is not indented to the next.
fn top_level_item(text: &str, offset: usize) -> Option<Range<usize>> {
    let starts = [0].into_iter().chain(text.match_indices('\n').map(|(end, _)| end + 1));
    let starts = starts.filter(|&start| !text[start..].starts_with(char::is_whitespace));
    Some(
        starts.clone().take_while(|&start| start <= offset).last()?
            ..starts.into_iter().find(|&start| start > offset).unwrap_or(text.len()),
    )
}

/// The declarations that these names stand for, for [`Options::only`]. The program's own hide the library's.
pub fn select(session: &Session, wanted: &[impl AsRef<str>]) -> Result<Vec<Name>, String> {
    let mut selected = Vec::new();
    for wanted in wanted {
        for name in declarations(session, wanted.as_ref().trim())? {
            if !selected.contains(&name) {
                selected.push(name);
            }
        }
    }
    Ok(selected)
}

fn declarations(session: &Session, wanted: &str) -> Result<Vec<Name>, String> {
    if wanted.is_empty() {
        return Err("the name of a declaration cannot be empty".to_string());
    }
    if let Some(head) = wanted.strip_prefix("instance ") {
        return instances::find(session, head);
    }
    let (target, offers) = (normal(wanted), offers(session));
    let own = offers.iter().filter(|&&(name, _)| is_called(session, name, &target));
    let mut found: Vec<Name> = own.map(|&(_, declaration)| declaration).collect();
    if found.is_empty() && wanted.contains(' ') && !wanted.starts_with('$') {
        return instances::find(session, wanted);
    }
    if found.is_empty() && is_synonym(session, &target) {
        return Err(format!("`{wanted}` is a type synonym, and Core has none: it writes out what they stand for"));
    }
    if found.is_empty() {
        found = in_library(session, &target)?.into_iter().flat_map(|name| holders(session, name)).collect();
    }
    if found.is_empty() {
        found = by_paper_name(session, &target);
    }
    if found.is_empty()
        && let Some(head) = wanted.strip_prefix('$').filter(|head| head.ends_with(')'))
    {
        return instances::find(session, head);
    }
    if found.is_empty() { Err(complaint(session, wanted, &offers)) } else { Ok(found) }
}

fn text_of(session: &Session, name: Name) -> &str {
    session.store.names.text(session.store.names.qualified(name).text)
}

fn is_called(session: &Session, name: Name, target: &str) -> bool {
    let (names, text) = (&session.store.names, normal(text_of(session, name)));
    let module = names.text(names.qualified(name).module);
    let bare = target.strip_prefix(module).and_then(|rest| rest.strip_prefix('.')).unwrap_or(target);
    bare == text || skolem_driver::synonym_of(&text) == Some(bare)
}

/// Whether the program or the Prelude has a type of this name that Core lacks.
fn is_synonym(session: &Session, text: &str) -> bool {
    let names = &session.store.names;
    let is_own =
        |module| session.names.find(names.text(module), skolem_frontend::names::Namespace::Type, text).is_some();
    session.modules.iter().any(|module| is_own(module.core.name))
        || session.exports().has_type("Prelude", text) && exported(session, "Prelude", text).is_empty()
}

fn library_names(session: &Session) -> impl Iterator<Item = Name> {
    (0..session.store.names.count()).map(Name).filter(|&name| is_in_library(session, name))
}

/// `Data.List` and `sortBy`, or `Prelude` and `.`.
fn split_qualifier(target: &str) -> Option<(&str, &str)> {
    let mut length = 0;
    while let Some((part, rest)) = target[length..].split_once('.')
        && part.starts_with(char::is_uppercase)
        && !rest.is_empty()
    {
        length += part.len() + 1;
    }
    (length > 0).then(|| (&target[..length - 1], &target[length..]))
}

/// What a module of the library exports by this name. A pattern synonym is its matcher and its builder.
fn exported(session: &Session, module: &str, text: &str) -> Vec<Name> {
    let find = |namespace, text: &str| session.exports().find(&session.store.names, module, namespace, text);
    let synonym =
        ["$match.", "$build."].into_iter().filter_map(|prefix| find(Namespace::Value, &format!("{prefix}{text}")));
    NAMESPACES.into_iter().filter_map(|namespace| find(namespace, text)).chain(synonym).collect()
}

fn in_library(session: &Session, target: &str) -> Result<Vec<Name>, String> {
    let mut places = match split_qualifier(target) {
        Some((module, text)) => vec![exported(session, module, &normal(text))],
        None => FAMILIAR_MODULES.iter().map(|module| exported(session, module, target)).collect(),
    };
    places.retain(|found| !found.is_empty());
    if let Some(found) = places.into_iter().next() {
        return Ok(found);
    }
    let is_declared = |&name: &Name| is_called(session, name, target) && session.checked.contains(name);
    let mut found: Vec<Name> = library_names(session).filter(is_declared).collect();
    let (names, exports) = (&session.store.names, session.exports());
    let is_public = |name| exports.exporter(names, name).is_some_and(|module| !module.starts_with("Skolem."));
    narrow(&mut found, |name| is_mentioned(session, name));
    narrow(&mut found, is_public);
    let home = |&name: &Name| names.qualified(name).module;
    if found.iter().all(|name| home(name) == home(&found[0])) {
        return Ok(found);
    }
    let module = |name: &Name| exports.exporter(names, *name).unwrap_or(names.text(home(name)));
    let mut choices: Vec<_> = found.iter().map(|name| format!("`{}.{target}`", module(name))).collect();
    choices.sort();
    choices.dedup();
    Err(format!("the library has more than one `{target}`; choose from {}", choices.join(", ")))
}

/// Keeps those that pass, if any do.
fn narrow(names: &mut Vec<Name>, test: impl Fn(Name) -> bool) {
    if names.len() > 1 && names.iter().any(|&name| test(name)) {
        names.retain(|&name| test(name));
    }
}

/// Whether the program's Core uses the name.
fn is_mentioned(session: &Session, name: Name) -> bool {
    use skolem_systemf::syntax::TermNode::{Constructor, Global, Method};
    let bindings = session.modules.iter().flat_map(|module| &module.core.bindings);
    let has_it = |ty| session.store.types.find_con(ty, |it| it == name).is_some();
    bindings.into_iter().any(|binding| {
        has_it(binding.ty)
            || binding.body.vars.values().any(|binder| has_it(binder.ty))
            || binding
                .body
                .terms
                .values()
                .any(|node| matches!(*node, Global(it) | Method(it) | Constructor(it) if it == name))
    })
}

/// The declarations to print for a name of the library, as [`offers`] has them.
fn holders(session: &Session, name: Name) -> Vec<Name> {
    let declaration = session.checked.member(name).map_or(name, |member| member.parent);
    [declaration].into_iter().chain(session.checked.axioms_of(name).iter().copied()).collect()
}

/// What the paper view calls an instance, an axiom, a default method and so on.
fn by_paper_name(session: &Session, target: &str) -> Vec<Name> {
    let options = Options { notation: Notation::Paper, ..Options::default() };
    let library = Library { environment: &session.checked, exports: &session.exports() };
    let has_axiom = |name| {
        session.checked.axiom(name).is_some()
            || matches!(session.checked.declaration(name).map(|it| &it.definition), Some(Definition::Newtype { .. }))
    };
    let is_it = |&name: &Name| {
        let is_invented = text_of(session, name).starts_with('$') && session.checked.member(name).is_none();
        let fragments = || Fragments::new(&[], None, &session.store, library, &options);
        is_invented && session.checked.contains(name) && fragments().name(name) == target
            || target.starts_with("ax")
                && has_axiom(name)
                && fragments().axiom_names(name).iter().any(|it| it == target)
    };
    all(session).into_iter().chain(library_names(session)).find(is_it).into_iter().collect()
}

fn complaint(session: &Session, wanted: &str, offers: &[(Name, Name)]) -> String {
    let (target, names, exports) = (normal(wanted), &session.store.names, session.exports());
    let (module, bare) = split_qualifier(&target).map_or((None, &*target), |(module, bare)| (Some(module), bare));
    let nearest = |candidates: &mut dyn Iterator<Item = Name>, test: &dyn Fn(Name) -> bool| {
        let scored = candidates.map(|name| (strsim::damerau_levenshtein(text_of(session, name), bare), name));
        let near = scored.filter(|&(distance, name)| distance <= bare.len().div_ceil(3) && test(name));
        near.min_by_key(|&(distance, name)| (distance, text_of(session, name))).map(|(_, name)| name)
    };
    let hint = |text: String| format!("; did you mean `{text}`?");
    if let Some(name) =
        nearest(&mut offers.iter().map(|&(name, _)| name), &|_| module.is_none_or(|it| !exports.has_module(it)))
    {
        return format!("the program declares no `{wanted}` at top level{}", hint(text_of(session, name).to_string()));
    }
    // An unknown qualifier may be an alias, which Core knows nothing of.
    let known = module.filter(|module| exports.has_module(module));
    let is_offered = |name| match (known, module) {
        (None, Some(_)) => is_mentioned(session, name) && exports.exporter(names, name).is_some(),
        _ => exported(session, known.unwrap_or("Prelude"), text_of(session, name)).contains(&name),
    };
    let spelled = |name| match module.and(known.or_else(|| exports.exporter(names, name))) {
        Some(module) => format!("{module}.{}", text_of(session, name)),
        None => text_of(session, name).to_string(),
    };
    let hint = nearest(&mut library_names(session), &is_offered).map(spelled).map(hint).unwrap_or_default();
    format!("the program declares no `{wanted}` at top level, and nor does the library{hint}")
}
