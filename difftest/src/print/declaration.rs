//! Declarations.

use super::*;

impl Printer<'_> {
    pub(super) fn declaration(&self, declaration: &Declaration) -> Option<Doc> {
        Some(match declaration {
            Declaration::Data(data) => self.data(data),
            Declaration::Synonym(synonym) => self.synonym(synonym),
            Declaration::Family(family) => self.family(family),
            Declaration::Function(function) => lines(self.function(function)),
            Declaration::Class(class) => self.class_declaration(class),
            Declaration::Instance(instance) => self.instance(instance)?,
            Declaration::Helper(helper) => lines(helper.definition.lines().map(text)),
            Declaration::Pragma(pragma) => spaced([text("{-#"), self.pragma(pragma), text("#-}")]).nest(2),
            Declaration::EndOfModule(_) => return None,
        })
    }

    fn pragma(&self, pragma: &Pragma) -> Doc {
        match pragma {
            Pragma::Inline(name) => text(format!("INLINE {name}")),
            Pragma::NoInline(name) => text(format!("NOINLINE {name}")),
            Pragma::Specialise(name, ty) => text(format!("SPECIALISE {name} :: ")).append(self.ty(ty, OPEN)),
            Pragma::Rule(name, parameters) => {
                let binder = |(at, ty)| text(format!("(y{at} :: ")).append(self.ty(ty, OPEN)).append(")");
                let call: String = (0..parameters.len()).fold(name.to_string(), |call, at| format!("{call} y{at}"));
                let binders = spaced(parameters.iter().enumerate().map(binder));
                text(format!("RULES \"{name}\" [~] forall ")).append(binders).append(format!(". {call} = {call}"))
            }
        }
    }

    fn class_declaration(&self, class: &Class) -> Doc {
        let shown = &class.parameters[class.kind_parameters..];
        let mut heading =
            [vec![text("class")], self.quantifier(&[], &class.superclasses), vec![text(&class.name)]].concat();
        heading.extend(shown.iter().map(|&parameter| self.binder(parameter)));
        if let (true, Some((&last, others))) = (class.has_dependency, shown.split_last()) {
            heading.extend([
                text("|"),
                spaced(others.iter().map(|&it| self.variable(it))),
                text("->"),
                self.variable(last),
            ]);
        }
        let family = class.family.iter().map(|name| spaced([text("type"), text(name), self.variable(shown[0])]));
        let methods = class.methods.iter().flat_map(|method| self.function(method));
        indented(spaced(heading).nest(2).append(" where"), family.chain(methods))
    }

    fn instance(&self, Instance { head, is_overlapping, equation, methods, deriving }: &Instance) -> Option<Doc> {
        let mut heading = vec![text(if *is_overlapping { "instance {-# OVERLAPPING #-}" } else { "instance" })];
        let is_explicit = head.variables.iter().any(|&variable| self.needs_kind(variable));
        heading.extend(self.quantifier(if is_explicit { &head.variables } else { &[] }, &head.context));
        heading.push(self.class(&head.class, &head.arguments));
        let heading = spaced(heading).nest(2);
        if let Some(Deriving { strategy, is_standalone }) = deriving {
            return is_standalone.then(|| spaced([text("deriving"), self.strategy(strategy), heading]));
        }
        let equation = equation.iter().map(|(family, result)| {
            spaced([text("type"), text(family), self.ty(&head.arguments[0], ATOM), text("="), self.ty(result, OPEN)])
                .nest(2)
        });
        Some(indented(heading.append(" where"), equation.chain(methods.iter().flat_map(|it| self.function(it)))))
    }

    fn strategy(&self, strategy: &Strategy) -> Doc {
        match strategy {
            Strategy::Stock => text("stock"),
            Strategy::Newtype(_) => text("newtype"),
            Strategy::Via(ty) => text("via ").append(self.ty(ty, ATOM)).nest(2),
        }
    }

    fn deriving_clauses(&self, data: &Data) -> Vec<Doc> {
        let clause = |declaration: &Declaration| {
            let Declaration::Instance(Instance { head, deriving: Some(deriving), .. }) = declaration else {
                return None;
            };
            let (class, strategy) = (self.name(&head.class), self.strategy(&deriving.strategy));
            let parts = if let Strategy::Via(_) = deriving.strategy { [class, strategy] } else { [strategy, class] };
            let is_own = !deriving.is_standalone && head.arguments.last()?.head() == Some(&data.name);
            is_own.then(|| text("deriving ").append(spaced(parts)))
        };
        self.program.declarations.iter().filter_map(clause).collect()
    }

    fn kind_signature(&self, data: &Data) -> Doc {
        let (kinds, others) = data.parameters.split_at(data.kind_parameters);
        let ending = if data.kind_arguments == KindArguments::Visible { " ->" } else { "." };
        let quantifiers = kinds.iter().map(|&kind| text("forall ").append(self.variable(kind)).append(ending));
        let others: Vec<_> = others.iter().map(|&parameter| self.program.binders.kind(parameter)).collect();
        let kind = self.ty(&Type::function(&others, data.kind.clone()), OPEN);
        spaced([text("type"), text(&data.name), text("::")].into_iter().chain(quantifiers).chain([kind]))
    }

    fn data(&self, data: &Data) -> Doc {
        let hidden = if data.kind_arguments == KindArguments::Visible { 0 } else { data.kind_parameters };
        let parameters = data.parameters[hidden..].iter().map(|&parameter| self.binder(parameter));
        let head = spaced([text(&data.name)].into_iter().chain(parameters));
        let keyword = text(if data.style == Style::Newtype { "newtype " } else { "data " });
        let heading = keyword.append(if data.is_instance { "instance " } else { "" }).append(head.clone());
        let constructors = data.constructors.iter().enumerate().map(|(index, constructor)| {
            let Constructor { name, variables, context, result, .. } = constructor;
            if data.style == Style::Gadt {
                let mut parts = [vec![text(name), text("::")], self.quantifier(variables, context)].concat();
                parts.extend(self.fields(constructor, OPERAND).into_iter().map(|field| field.append(" ->")));
                return spaced(parts.into_iter().chain([self.ty(result, OPEN)])).nest(2);
            }
            let quantifier = self.quantifier(&variables[data.parameters.len()..], context);
            let sign = vec![text(if index == 0 { "=" } else { "|" })];
            spaced([sign, quantifier, vec![text(name)], self.fields(constructor, ATOM)].concat())
        });
        let definition = match data.style {
            Style::Gadt => indented(heading.append(" where"), constructors),
            Style::Plain | Style::Newtype => words([heading].into_iter().chain(constructors)),
        };
        let family = data.is_instance.then(|| text("data family ").append(head));
        let signature = data.has_signature.then(|| self.kind_signature(data));
        lines(family.into_iter().chain(signature).chain([indented(definition, self.deriving_clauses(data))]))
    }

    fn fields(&self, Constructor { name, fields, is_strict, is_record, .. }: &Constructor, level: Level) -> Vec<Doc> {
        let fields = fields.iter().zip(is_strict).map(|(field, &is_strict)| match is_strict {
            true => text("!").append(self.ty(field, ATOM)),
            false => self.ty(field, level),
        });
        let labelled = |(position, field)| spaced([text(label(name, position)), text("::"), field]);
        if *is_record { vec![commas("{ ", fields.enumerate().map(labelled), " }")] } else { fields.collect() }
    }

    fn synonym(&self, Synonym { signature, target, order, has_builder }: &Synonym) -> Doc {
        let (name, ty) = (&signature.name, Type::function(&signature.fields, signature.result.clone()));
        let (universals, existentials) = signature.variables.split_at(signature.result.arguments().len());
        let mut parts = [vec![text("pattern"), text(name), text("::")], self.quantifier(universals, &[])].concat();
        if !signature.is_ordinary() {
            parts.push(text("() =>"));
            parts.extend(self.quantifier(existentials, &signature.context));
        }
        parts.push(self.ty(&ty, OPEN));
        let left: String = order.iter().fold(name.to_string(), |left, field| format!("{left} x{field}"));
        let right: String = (0..order.len()).fold(target.to_string(), |right, field| format!("{right} x{field}"));
        let definition = match has_builder {
            true => format!("pattern {left} <- {right} where {{ {left} = {right} }}"),
            false => format!("pattern {left} = {right}"),
        };
        lines([spaced(parts).nest(2), text(definition)])
    }

    fn family(&self, Family { name, style, equations }: &Family) -> Doc {
        let equation =
            |(left, right): &_| spaced([text(name), self.ty(left, ATOM), text("="), self.ty(right, OPEN)]).nest(2);
        let all = equations.iter().map(equation);
        let (parameter, result) = if self.has("PolyKinds") { ("(a :: Type)", "(r :: Type)") } else { ("a", "r") };
        let heading = text(format!("type family {name} {parameter}"));
        match (style, &equations[..]) {
            (FamilyStyle::Synonym, [(Type::Var(own), right)]) => {
                spaced([text("type"), text(name), self.binder(*own), text("="), self.ty(right, OPEN)]).nest(2)
            }
            (FamilyStyle::Closed, _) => indented(heading.append(" where"), all),
            (FamilyStyle::Injective, _) => indented(heading.append(format!(" = {result} | r -> a where")), all),
            _ => lines([heading].into_iter().chain(all.map(|it| text("type instance ").append(it)))),
        }
    }
}
