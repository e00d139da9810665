//! A text for a module that ignores the names of variables and instances, spans, and the order of arenas.

use std::collections::HashMap;

use cranelift_entity::{EntityRef, PrimaryMap};
use skolem_systemf::syntax::*;

pub fn canonical(modules: &[Module], store: &Store) -> Vec<String> {
    let bindings = modules.iter().flat_map(|module| &module.bindings);
    let instances = bindings.filter(|binding| binding.is_instance).map(|binding| binding.name).collect();
    let mut writer = Writer { store, instances, numbers: HashMap::new(), count: 0 };
    let mut lines = Vec::new();
    for module in modules {
        lines.extend(module.types.iter().map(|declaration| writer.declaration(declaration)));
        for Axiom { name, family, branches, .. } in &module.axioms {
            let branch =
                |it: &Branch| (writer.kinds(&it.parameters), writer.types(&it.arguments), writer.ty(it.result));
            lines.push(format!("{name:?} {family:?} {:?}", Vec::from_iter(branches.iter().map(branch))));
        }
        for Binding { name, ty, body, .. } in &module.bindings {
            lines.push(format!("{} {} {}", writer.name(*name), writer.ty(*ty), writer.term(body, body.root)));
        }
    }
    lines
}

struct Writer<'a> {
    store: &'a Store,
    instances: Vec<Name>,
    numbers: HashMap<(char, u32), u32>,
    count: u32,
}

impl Writer<'_> {
    fn name(&self, name: Name) -> String {
        self.instances.iter().position(|&it| it == name).map_or(format!("{name:?}"), |index| format!("instance{index}"))
    }

    fn bind<K: EntityRef>(&mut self, sort: char, var: K, binders: &PrimaryMap<K, Binder>) -> String {
        let ty = self.ty(binders[var].ty);
        self.count += 1;
        self.numbers.insert((sort, var.index() as u32), self.count);
        format!("({sort}{} {ty})", self.count)
    }

    fn ty(&self, ty: Type) -> String {
        match self.store.types.node(ty) {
            TypeNode::Var(var) => format!("t{}", self.numbers[&('t', var.0)]),
            TypeNode::App(left, right) => format!("({} {})", self.ty(left), self.ty(right)),
            TypeNode::Fun(left, right) => format!("({} -> {})", self.ty(left), self.ty(right)),
            TypeNode::Forall { kind, body, .. } => format!("(forall {} {})", self.ty(kind), self.ty(body)),
            TypeNode::Equality(role, left, right) => format!("({role:?} {} {})", self.ty(left), self.ty(right)),
            TypeNode::Cast(ty, proof) => format!("({} |> {})", self.ty(ty), self.ty(proof)),
            leaf => match self.store.types.proof(ty) {
                Some(CoercionNode::Var(var)) => format!("c{}", self.numbers[&('c', var.0)]),
                _ => format!("{leaf:?}"),
            },
        }
    }

    fn types(&self, types: &[Type]) -> String {
        types.iter().map(|&ty| self.ty(ty) + ",").collect()
    }

    fn kinds(&self, parameters: &[Parameter]) -> String {
        parameters.iter().map(|parameter| self.ty(parameter.kind) + ",").collect()
    }

    fn declaration(
        &self,
        TypeDeclaration { name, kind, parameters, roles, definition, .. }: &TypeDeclaration,
    ) -> String {
        let constructor = |it: &Constructor| {
            let fields = Vec::from_iter(it.fields.iter().map(|field| (field.strict, self.ty(field.ty))));
            let kind = it.promoted_kind.map(|kind| self.ty(kind));
            format!("{:?}", (it.name, self.kinds(&it.existentials), self.types(&it.equalities), fields, kind))
        };
        let definition = match definition {
            Definition::Data(constructors) => constructors.iter().map(constructor).collect(),
            Definition::Class(fields) => {
                fields.iter().map(|it| format!("{:?}", (it.name, self.ty(it.ty), it.default))).collect()
            }
            Definition::Newtype { constructor, promoted_kind, representation } => {
                format!("{:?}", (constructor, promoted_kind.map(|kind| self.ty(kind)), self.ty(*representation)))
            }
            other => format!("{other:?}"),
        };
        format!("{name:?} {} {} {roles:?} {definition}", self.ty(*kind), self.kinds(parameters))
    }

    fn coercion(&mut self, body: &Body, coercion: Coercion) -> String {
        use CoercionNode::*;
        let node = &body.coercions[coercion];
        let mut text = match *node {
            Refl(ty) | Instantiate(_, ty) => self.ty(ty),
            Var(var) => format!("c{}", self.numbers[&('c', var.0)]),
            Phantom(left, right) | Ascribe(_, left, right) | Unsafe(left, right) => self.types(&[left, right]),
            Con(role, name, _) => format!("{role:?} {name:?}"),
            Forall(var, _) => self.bind('t', var, &body.type_vars),
            Equality(role, ..) => format!("{role:?}"),
            Nth(index, _) => index.to_string(),
            Newtype(name, ref types) | Builtin(name, ref types) => format!("{name:?} {}", self.types(types)),
            Axiom { name, branch, ref arguments } => format!("{name:?} {branch} {}", self.types(arguments)),
            _ => String::new(),
        };
        skolem_systemf::walk::subcoercions(node, |part| text += &self.coercion(body, part));
        format!("({:?} {text})", std::mem::discriminant(node))
    }

    fn pattern(&mut self, body: &Body, pattern: &Pattern) -> String {
        let Pattern::Constructor { name, existentials, coercions, fields } = pattern else {
            return format!("{pattern:?}");
        };
        let mut text = self.name(*name);
        text.extend(existentials.iter().map(|var| self.bind('t', *var, &body.type_vars)));
        text.extend(coercions.iter().map(|var| self.bind('c', *var, &body.coercion_vars)));
        text.extend(fields.iter().map(|var| self.bind('v', *var, &body.vars)));
        text
    }

    fn term(&mut self, body: &Body, term: Term) -> String {
        use TermNode::*;
        let node = &body.terms[term];
        let mut text = match *node {
            Var(var) => format!("v{}", self.numbers[&('v', var.0)]),
            Global(name) | Constructor(name) | Method(name) | TypeRep(name) => self.name(name),
            Primitive(_) | Literal(_) => format!("{node:?}"),
            Lambda(var, _) | Let(var, ..) => self.bind('v', var, &body.vars),
            TypeLambda(var, _) => self.bind('t', var, &body.type_vars),
            CoercionLambda(var, _) => self.bind('c', var, &body.coercion_vars),
            LetType(var, ty, _) => self.ty(ty) + &self.bind('t', var, &body.type_vars),
            LetRec(ref group, _) => group.iter().map(|(var, _)| self.bind('v', *var, &body.vars)).collect(),
            ApplyType(_, ty) => self.ty(ty),
            Absurd(ty, coercion) => self.ty(ty) + &self.coercion(body, coercion),
            ApplyCoercion(_, coercion) | Cast(_, coercion) => self.coercion(body, coercion),
            Case { result, ref alternatives, .. } => {
                self.ty(result) + &String::from_iter(alternatives.iter().map(|it| self.pattern(body, &it.pattern)))
            }
            Dictionary { ty, ref fields } => self.ty(ty) + &String::from_iter(fields.iter().map(|it| self.name(it.0))),
            Apply(..) | TypeRepApply(..) => String::new(),
        };
        skolem_systemf::walk::subterms(node, |part| text += &self.term(body, part));
        format!("({:?} {text})", std::mem::discriminant(node))
    }
}
