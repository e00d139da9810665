//! Types and constraints.

use super::*;

impl Printer<'_> {
    pub(super) fn variable(&self, variable: TypeVar) -> Doc {
        match (self.spelling.is_renamed, variable.spelling) {
            (true, _) => text(format!("fresh{}", variable.id)),
            (_, letter @ 0..26) => text(char::from(b'a' + letter as u8)),
            (_, number) => text(format!("t{number}")),
        }
    }

    /// Whether it is written with its kind. With `PolyKinds`, even `Type` is not always what would be inferred.
    pub(super) fn needs_kind(&self, variable: TypeVar) -> bool {
        self.has("PolyKinds") || self.program.binders.kinds.contains_key(&variable.id)
    }

    pub(super) fn binder(&self, variable: TypeVar) -> Doc {
        if !self.needs_kind(variable) {
            return self.variable(variable);
        }
        let kind = self.ty(&self.program.binders.kind(variable), OPEN);
        parenthesised(true, spaced([self.variable(variable), text("::"), kind]))
    }

    /// `forall variables. context =>`, as far as there is any.
    pub(super) fn quantifier(&self, variables: &[TypeVar], context: &[Predicate]) -> Vec<Doc> {
        let is_required = |variable: &TypeVar| self.program.binders.is_required(*variable);
        let groups = variables.chunk_by(|first, second| is_required(first) == is_required(second)).map(|group| {
            let binders = spaced(group.iter().map(|&variable| self.binder(variable)));
            text("forall ").append(binders).append(if is_required(&group[0]) { " ->" } else { "." })
        });
        let predicates = context.iter().map(|predicate| self.predicate(predicate));
        groups.chain((!context.is_empty()).then(|| tuple(predicates).append(" =>"))).collect()
    }

    pub(super) fn predicate(&self, predicate: &Predicate) -> Doc {
        match predicate {
            Predicate::Class(class, arguments) => self.class(class, arguments),
            Predicate::Equal(left, right) => spaced([self.ty(left, OPERAND), text("~"), self.ty(right, OPERAND)]),
            Predicate::Quantified(variables, premises, head) => {
                spaced(self.quantifier(variables, premises).into_iter().chain([self.predicate(head)]))
            }
            Predicate::Implicit(name) => text(format!("{name} :: Int")),
        }
    }

    pub(super) fn class(&self, class: &str, arguments: &[Type]) -> Doc {
        let shown = arguments.iter().skip(self.kind_parameters.get(class).copied().unwrap_or(0));
        spaced([self.name(class)].into_iter().chain(shown.map(|argument| self.ty(argument, ATOM))))
    }

    pub(super) fn ty(&self, ty: &Type, level: Level) -> Doc {
        match ty {
            Type::Var(variable) => self.variable(*variable),
            Type::Wildcard => text("_"),
            Type::App(parts) => {
                parenthesised(level == ATOM, spaced([self.ty(&parts[0], OPERAND), self.ty(&parts[1], ATOM)]))
            }
            Type::Family(name, arguments) if name.len() == 1 => parenthesised(
                true,
                spaced([self.ty(&arguments[0], OPERAND), text(name), self.ty(&arguments[1], OPERAND)]),
            ),
            Type::Family(name, arguments) => self.applied_type(name, arguments, level),
            Type::Forall(variables, context, body) => {
                let parts = self.quantifier(variables, context).into_iter().chain([self.ty(body, OPEN)]);
                parenthesised(level > OPEN, spaced(parts))
            }
            Type::Con(name, arguments) => {
                let open = |ty| self.ty(ty, OPEN);
                match (&**name, &arguments[..]) {
                    _ if *ty == Type::lifted() || *ty == Type::sort() => text("Type"),
                    ("->", [domain]) => parenthesised(true, text("(->) ").append(self.ty(domain, ATOM))),
                    ("Character", []) => text("Char"),
                    // Its kind variable is an inferred one.
                    ("Proxy", [kind]) => {
                        let kind = Type::function(std::slice::from_ref(kind), Type::lifted());
                        text("(Proxy :: ").append(self.ty(&kind, OPEN)).append(")")
                    }
                    ("[]", [element]) => text("[").append(open(element)).append("]"),
                    ("(,)", [first, second]) => tuple([open(first), open(second)]),
                    ("(#,#)", [_, _, first, second]) => commas("(# ", [open(first), open(second)], " #)"),
                    ("(#|#)", [_, _, first, second]) => {
                        spaced([text("(#"), open(first), text("|"), open(second), text("#)")])
                    }
                    ("TupleRep" | "SumRep", _) => parenthesised(
                        level == ATOM,
                        spaced([text(name), commas("'[", arguments.iter().map(open), "]")]),
                    ),
                    ("->", [domain, result]) => {
                        parenthesised(level > OPEN, spaced([self.ty(domain, OPERAND), text("->"), open(result)]))
                    }
                    _ => self.applied_type(name, arguments, level),
                }
            }
        }
    }

    fn applied_type(&self, name: &str, arguments: &[Type], level: Level) -> Doc {
        let mut parts = vec![self.name(name)];
        let data = self.types.get(name).filter(|data| data.kind_arguments != KindArguments::Visible);
        let (kinds, others) = arguments.split_at(data.map_or(0, |data| data.kind_parameters).min(arguments.len()));
        if data.is_some_and(|it| it.kind_arguments == KindArguments::Applied || arguments.len() < it.parameters.len()) {
            parts.extend(kinds.iter().map(|kind| text("@").append(self.ty(kind, ATOM))));
        }
        parts.extend(others.iter().map(|argument| self.ty(argument, ATOM)));
        parenthesised(level == ATOM && parts.len() > 1, spaced(parts))
    }

    /// For a `forall a ->`. Lists, tuples and arrows would mean something else as terms.
    pub(super) fn required_type(&self, ty: &Type, has_keyword: bool) -> Doc {
        let is_unlike_a_term = |part: &Type| match part {
            Type::Con(name, _) if name.starts_with(char::is_alphabetic) => {
                matches!(&**name, "Proxy" | "TYPE" | "Kind")
                    || self.types.get(&**name).is_some_and(|it| it.kind_parameters > 0)
            }
            Type::Con(..) => part.as_natural().is_none() && part.as_symbol().is_none() && part.as_character().is_none(),
            Type::Family(name, _) => name.len() == 1,
            Type::Forall(..) => true,
            Type::Var(_) | Type::App(_) | Type::Wildcard => false,
        };
        if has_keyword || ty.any(&is_unlike_a_term) {
            return parenthesised(true, text("type ").append(self.ty(ty, ATOM)));
        }
        self.ty(ty, ATOM)
    }
}
