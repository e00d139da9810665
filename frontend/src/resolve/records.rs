//! Record construction and patterns, with puns and `..` written out.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Resolver;
use super::doubt::Route;
use super::patterns::{Binder, Site};
use crate::extension::Extension;
use crate::names::{Name, Namespace, Sort};
use crate::problem::{LookupFault, Wanted};
use crate::resolved::{Expr, ExprForm, Field, Pattern, PatternForm};
use crate::span::Span;
use crate::surface::{self, Constructor, Fields, Identifier, Path};

/// The fields that one pair of braces has named so far.
type Named = FxHashMap<Name, Span>;

impl Resolver<'_> {
    pub(super) fn record_construction(
        &mut self,
        constructor: Constructor,
        written: &Fields<surface::Expr>,
    ) -> Option<ExprForm> {
        let owner = self.constructor(constructor);
        let mut named = Named::default();
        let mut fields = Vec::new();
        for field in &written.named {
            let name = owner.and_then(|owner| self.field_of(owner, field.name, &mut named));
            let value = self.field_value(field);
            fields.push(name.map(|name| Field { name, span: field.name.span, value }));
        }
        let mut fields: Vec<Field<Expr>> = fields.into_iter().collect::<Option<_>>()?;
        for (name, variable) in self.wildcard_fields(owner?, written.wildcard, &named) {
            // Only a local variable fills a field: the field's own selector must not.
            if self.terms.get(variable.text).is_some() {
                self.note_wildcard_field(name, variable);
                fields.push(Field { name, span: variable.span, value: self.pun(variable) });
            }
        }
        Some(ExprForm::Record(owner?, fields))
    }

    pub(super) fn record_pattern(
        &mut self,
        constructor: Constructor,
        written: &Fields<surface::Pattern>,
        binder: &mut Binder,
    ) -> PatternForm {
        let owner = self.constructor(constructor);
        let mut named = Named::default();
        let (mut fields, mut strays) = (Vec::new(), Vec::new());
        for field in &written.named {
            let name = owner.and_then(|owner| self.field_of(owner, field.name, &mut named));
            let value = match &field.value {
                Some(pattern) => self.pattern(pattern, binder),
                None => self.pun_pattern(field.name.identifier(), binder),
            };
            match name {
                Some(name) => fields.push(Field { name, span: field.name.span, value }),
                None => strays.push(value),
            }
        }
        let Some(owner) = owner else {
            // What `..` would have bound is unknown.
            // Its wildcard may bind any name, and so hide an imported one.
            self.globals.incomplete |= written.wildcard.is_some();
            self.globals.lists_lacking &= written.wildcard.is_none();
            return PatternForm::Error(strays);
        };
        let spread = self.wildcard_fields(owner, written.wildcard, &named);
        if let Some(span) = written.wildcard {
            let variables = spread.iter().map(|(_, variable)| variable.text).collect();
            self.note_record_wildcard(span, variables, binder.site != Site::TopBinding);
        }
        for (name, variable) in spread {
            self.note_wildcard_field(name, variable);
            fields.push(Field { name, span: variable.span, value: self.pun_pattern(variable, binder) });
        }
        if strays.is_empty() {
            return PatternForm::Record { name: owner, fields };
        }
        PatternForm::Error(fields.into_iter().map(|field| field.value).chain(strays).collect())
    }

    pub(super) fn field_value(&mut self, field: &surface::Field<surface::Expr>) -> Expr {
        match &field.value {
            Some(value) => self.expr(value),
            None => self.pun(field.name.identifier()),
        }
    }

    pub(super) fn pun(&mut self, Identifier { text, span }: Identifier) -> Expr {
        self.sight_pun(span);
        Expr { span, form: self.variable(Path { qualifier: None, text, span }).map_or(ExprForm::Error, ExprForm::Var) }
    }

    fn pun_pattern(&mut self, name: Identifier, binder: &mut Binder) -> Pattern {
        self.note_pun(name.span);
        self.sight_pun(name.span);
        Pattern { span: name.span, form: PatternForm::Var(self.bind_variable(name, binder)) }
    }

    /// A field's name is never a local variable's.
    pub(super) fn field(&mut self, path: Path) -> Option<Name> {
        let candidates = self.globals.matching(path.qualifier, path.text, Namespace::Value);
        let name = self.choose(path, Wanted::Field, &candidates)?.name;
        if self.names.entity(name).sort != Sort::Field {
            self.report(path.span, LookupFault::NotAField { path, found: name });
            return None;
        }
        Some(name)
    }

    pub(super) fn visible_fields(&self) -> FxHashSet<Name> {
        let in_scope = self.globals.inner_entries().map(|entry| entry.export.name);
        in_scope.filter(|&name| self.names.entity(name).sort == Sort::Field).collect()
    }

    fn field_of(&mut self, owner: Name, path: Path, named: &mut Named) -> Option<Name> {
        let belongs = |this: &Self, field| this.names.entity(field).members.binary_search(&owner).is_ok();
        let spelled = self.globals.spelled(path.text, Namespace::Value).iter();
        let disambiguated = spelled
            .filter(|entry| path.qualifier.is_none() || self.globals.answers_to(entry, path.qualifier))
            .map(|entry| entry.export.name)
            .find(|&field| self.extensions.has(Extension::DisambiguateRecordFields) && belongs(self, field));
        let field = disambiguated.or_else(|| self.field(path))?;
        if !belongs(self, field) {
            self.report(path.span, LookupFault::NoSuchField { owner, path });
            return None;
        }
        self.note_use(path, field, if disambiguated.is_some() { Route::Any } else { Route::Written(path.qualifier) });
        self.is_new_field(field, path, named).then_some(field)
    }

    fn is_new_field(&mut self, field: Name, path: Path, named: &mut Named) -> bool {
        let Some(first) = named.insert(field, path.span) else { return true };
        self.report(path.span, LookupFault::RepeatedField { text: path.text, first });
        false
    }

    /// The fields that `..` stands for: those in scope and not yet named, each with its variable.
    fn wildcard_fields(&mut self, owner: Name, wildcard: Option<Span>, named: &Named) -> Vec<(Name, Identifier)> {
        let Some(span) = wildcard else { return Vec::new() };
        let entity = self.names.entity(owner);
        if entity.members.is_empty()
            && matches!(entity.sort, Sort::Constructor { arity: 1.. } | Sort::PatternSynonym { arity: 1.. })
        {
            self.report(span, LookupFault::WildcardWithoutFields { owner });
            return Vec::new();
        }
        let in_scope = |field: Name, text| {
            self.globals.spelled(text, Namespace::Value).iter().any(|entry| entry.export.name == field)
        };
        let fields =
            entity.members.iter().map(|&field| (field, Identifier { text: self.names.entity(field).text, span }));
        fields.filter(|(field, variable)| !named.contains_key(field) && in_scope(*field, variable.text)).collect()
    }
}
