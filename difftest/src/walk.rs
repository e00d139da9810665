//! Every place in a program that can be counted or changed, outermost first.

use crate::syntax::*;

pub enum Site<'a> {
    Program(&'a mut Program),
    Function(&'a mut Function),
    Clauses(&'a mut Vec<Clause>),
    Clause(&'a mut Clause),
    Pattern(&'a mut Pattern),
    Expression(&'a mut Expression),
    /// In a signature, a pattern or an expression, but not in the declaration of a type.
    Type(&'a mut Type),
}

pub fn walk(program: &mut Program, visit: &mut dyn FnMut(Site)) {
    visit(Site::Program(program));
    let mut walker = Walker(visit);
    program.results.iter_mut().for_each(|result| walker.expression(result));
    for declaration in program.declarations.iter_mut().rev() {
        match declaration {
            Declaration::Function(function) => walker.function(function),
            Declaration::Class(Class { methods, .. }) | Declaration::Instance(Instance { methods, .. }) => {
                methods.iter_mut().for_each(|method| walker.clauses(&mut method.clauses));
            }
            Declaration::Data(_) | Declaration::Synonym(_) | Declaration::Family(_) => {}
        }
    }
}

/// Gives `None` if there are not so many sites.
pub fn edit<T>(program: &mut Program, index: usize, change: impl FnOnce(Site) -> T) -> Option<T> {
    let (mut change, mut passed, mut result) = (Some(change), 0, None);
    walk(program, &mut |site| {
        if passed == index {
            result = change.take().map(|change| change(site));
        }
        passed += 1;
    });
    result
}

struct Walker<'a>(&'a mut dyn FnMut(Site));

impl Walker<'_> {
    fn function(&mut self, function: &mut Function) {
        self.0(Site::Function(function));
        function.signature.iter_mut().for_each(|ty| self.ty(ty));
        self.clauses(&mut function.clauses);
    }

    fn clauses(&mut self, clauses: &mut Vec<Clause>) {
        self.0(Site::Clauses(clauses));
        clauses.iter_mut().for_each(|clause| self.clause(clause));
    }

    fn clause(&mut self, clause: &mut Clause) {
        self.0(Site::Clause(clause));
        clause.guard.iter_mut().chain([&mut clause.body]).for_each(|part| self.expression(part));
        clause.patterns.iter_mut().for_each(|pattern| self.pattern(pattern));
    }

    fn pattern(&mut self, pattern: &mut Pattern) {
        self.0(Site::Pattern(pattern));
        match pattern {
            Pattern::Var(_) | Pattern::Wildcard | Pattern::Int(_) | Pattern::TypeBinder(_) => {}
            Pattern::Lazy(inner) | Pattern::Bang(inner) | Pattern::As(_, inner) => self.pattern(inner),
            Pattern::Record(_, fields) => fields.iter_mut().for_each(|(_, field)| self.pattern(field)),
            Pattern::View(view, inner) => {
                self.expression(view);
                self.pattern(inner);
            }
            Pattern::Signature(inner, ty) => {
                self.pattern(inner);
                self.ty(ty);
            }
            Pattern::Constructor(_, types, fields) => {
                types.iter_mut().for_each(|ty| self.ty(ty));
                fields.iter_mut().for_each(|field| self.pattern(field));
            }
        }
    }

    fn expression(&mut self, expression: &mut Expression) {
        self.0(Site::Expression(expression));
        match expression {
            Expression::Var(_) | Expression::Constructor(_) | Expression::Int(_) | Expression::Undefined => {}
            Expression::Lambda(clause) => self.clause(clause),
            Expression::If(parts) => parts.iter_mut().for_each(|part| self.expression(part)),
            Expression::Operator(_, operands) => operands.iter_mut().for_each(|operand| self.expression(operand)),
            Expression::Apply(head, types, arguments) => {
                self.expression(head);
                types.iter_mut().for_each(|ty| self.ty(ty));
                arguments.iter_mut().for_each(|argument| self.expression(argument));
            }
            Expression::Let(function, body) => {
                self.expression(body);
                self.function(function);
            }
            Expression::Case(scrutinee, clauses) => {
                self.clauses(clauses);
                self.expression(scrutinee);
            }
            Expression::Annotated(inner, ty) => {
                self.expression(inner);
                self.ty(ty);
            }
        }
    }

    fn ty(&mut self, ty: &mut Type) {
        self.0(Site::Type(ty));
        match ty {
            Type::Var(_) | Type::Wildcard => {}
            Type::Con(_, arguments) => arguments.iter_mut().for_each(|argument| self.ty(argument)),
            Type::Family(_, part) | Type::Forall(_, _, part) => self.ty(part),
        }
    }
}
