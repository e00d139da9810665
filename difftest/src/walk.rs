//! Every place in a program that can be counted or changed, outermost first. Hidden forms are passed through.

use crate::syntax::*;

pub enum Site<'a> {
    Program(&'a mut Program),
    /// Other than a function.
    Declaration(&'a mut Declaration),
    Function(&'a mut Function),
    Clauses(&'a mut Vec<Clause>),
    Clause(&'a mut Clause),
    Statements(&'a mut Vec<Statement>),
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
            _ => walker.0(Site::Declaration(declaration)),
        }
        if let Declaration::Class(Class { methods, .. }) | Declaration::Instance(Instance { methods, .. }) = declaration
        {
            methods.iter_mut().for_each(|method| walker.clauses(&mut method.clauses));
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
        self.expression(&mut clause.body);
        self.statements(&mut clause.guards);
        clause.result.iter_mut().for_each(|ty| self.ty(ty));
        clause.patterns.iter_mut().for_each(|pattern| self.pattern(pattern));
    }

    fn statements(&mut self, statements: &mut Vec<Statement>) {
        self.0(Site::Statements(statements));
        for statement in statements.iter_mut().rev() {
            match statement {
                Statement::Bind(pattern, value) => {
                    self.pattern(pattern);
                    self.expression(value);
                }
                Statement::Let(function) => self.function(function),
                Statement::Plain(expression) => self.expression(expression),
            }
        }
    }

    fn pattern(&mut self, pattern: &mut Pattern) {
        if !matches!(pattern, Pattern::Opening(..)) {
            self.0(Site::Pattern(pattern));
        }
        match pattern {
            Pattern::Var(_) | Pattern::Wildcard | Pattern::Int(_) | Pattern::Scalar(..) | Pattern::TypeBinder(_) => {}
            Pattern::Lazy(inner) | Pattern::Bang(inner) | Pattern::As(_, inner) | Pattern::Opening(_, inner) => {
                self.pattern(inner)
            }
            Pattern::RequiredType(ty, _) => self.ty(ty),
            Pattern::List(elements) => elements.iter_mut().for_each(|element| self.pattern(element)),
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
        use Expression::*;
        if !matches!(expression, At(..) | Generalised(..) | Unlifted(_)) {
            self.0(Site::Expression(expression));
        }
        match expression {
            Var(_) | Constructor(_) | Int(_) | Scalar(..) | Undefined | Selector(..) | Implicit(_) => {}
            At(inner, _) | Generalised(_, inner) | Unlifted(inner) | Section(_, inner) | Dot(inner, ..) => {
                self.expression(inner)
            }
            Type(ty, _) => self.ty(ty),
            Lambda(clause) => self.clause(clause),
            Cases(clauses) => self.clauses(clauses),
            If(parts) => self.expressions(&mut **parts),
            Operator(_, parts) | BindImplicit(_, parts) => self.expressions(&mut **parts),
            List(elements) => self.expressions(elements),
            Apply(head, types, arguments) => {
                self.expression(head);
                types.iter_mut().for_each(|ty| self.ty(ty));
                self.expressions(arguments);
            }
            Let(function, body) => {
                self.expression(body);
                self.function(function);
            }
            Case(scrutinee, clauses) => {
                self.clauses(clauses);
                self.expression(scrutinee);
            }
            Annotated(inner, ty) => {
                self.expression(inner);
                self.ty(ty);
            }
            Do(_, statements, last) | Comprehension(statements, last) => {
                self.expression(last);
                self.statements(statements);
            }
            Update(record, _, fields) => {
                self.expression(record);
                fields.iter_mut().for_each(|(_, value)| self.expression(value));
            }
        }
    }

    fn expressions(&mut self, expressions: &mut [Expression]) {
        expressions.iter_mut().for_each(|expression| self.expression(expression));
    }

    fn ty(&mut self, ty: &mut Type) {
        self.0(Site::Type(ty));
        if *ty == Type::lifted() {
            return;
        }
        match ty {
            Type::Var(_) | Type::Wildcard => {}
            Type::Con(_, parts) | Type::Family(_, parts) => parts.iter_mut().for_each(|part| self.ty(part)),
            Type::App(parts) => parts.iter_mut().for_each(|part| self.ty(part)),
            Type::Forall(_, _, body) => self.ty(body),
        }
    }
}
