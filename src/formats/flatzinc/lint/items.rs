//! The rules for each kind of item, and for their order.
use super::expressions::fits;
use super::grammar::{Declared, Expr, Item, Kind, Word, names_in};
use super::linter::{Linter, Section};
use super::names::Meaning;
use crate::model::print::is_identifier;
use crate::model::{Base, Type};
use crate::source::{Span, nearest_name};

impl<'a> Linter<'a> {
    pub(super) fn item(&mut self, item: &Item<'a>, span: Span) {
        self.enter(item, span);
        match item {
            Item::Predicate(name, params) => self.predicate(*name, params),
            Item::Declaration(declared, annotations, value) => self.declaration(declared, annotations, value.as_ref()),
            Item::Constraint(call, annotations) => {
                self.constraint(call);
                self.annotations(annotations);
                self.definitions.note_constraint(call, annotations);
            }
            Item::Solve(annotations, objective) => {
                self.annotations(annotations);
                objective.iter().for_each(|objective| self.objective(objective));
            }
        }
    }

    fn enter(&mut self, item: &Item<'a>, span: Span) {
        let section = match item {
            Item::Predicate(..) => Section::Predicate,
            Item::Declaration(declared, ..) if declared.ty.is_var() => Section::Variable,
            Item::Declaration(..) => Section::Parameter,
            Item::Constraint(..) => Section::Constraint,
            Item::Solve(..) => Section::Solve,
        };
        if section < self.section || self.section == Section::Solve {
            let order = "the order is predicates, parameters, variables, constraints, and one solve item";
            self.fault(span, format!("{section} cannot come after {}", self.section), order);
        }
        self.section = self.section.max(section);
    }

    fn predicate(&mut self, name: Word<'a>, params: &[Declared<'a>]) {
        if !self.declared_predicates.insert(name.text) {
            self.fault(name.span, format!("`{}` is already declared", name.text), "FlatZinc has no overloading");
        }
        params.iter().for_each(|param| self.check_type(param.ty, param.type_span, "parameters"));
        self.predicates.entry(name.text).or_default().push(params.iter().map(|param| param.ty).collect());
    }

    fn declaration(&mut self, declared: &Declared<'a>, annotations: &[Expr<'a>], value: Option<&Expr<'a>>) {
        let Declared { ty, indices, name, type_span, .. } = *declared;
        let faults = self.faults.len();
        self.check_type(ty, type_span, if ty.is_var() { "variables" } else { "parameters" });
        let is_type_allowed = self.faults.len() == faults;
        match indices {
            Some((1, _)) => {}
            Some(_) => self.outdated(type_span, "an array is indexed from 1", "shift its indices"),
            None if ty.is_array() => self.fault(type_span, "an array needs its index set", "write it as `1..n`"),
            None => {}
        }
        if let Some(annotation) = annotations.first().filter(|_| !ty.is_var()) {
            self.fault(annotation.span, "a parameter takes no annotation", "remove it");
        }
        if declared.has_domain && !ty.is_var() {
            self.fault(type_span, "a parameter takes no domain", format!("declare it as `{ty}`"));
        }
        match value {
            Some(value) if is_type_allowed => self.value(declared, value),
            None if !ty.is_var() => self.fault(name.span, "a parameter needs a value", "add `=` and a literal"),
            None if ty.is_array() => {
                self.tolerated(name.span, "an array of variables lists its elements", "declare each of them")
            }
            None if ty.is_set() && !declared.has_domain => {
                self.fault(type_span, "a set variable needs a finite domain", "write it as `var set of 1..n`")
            }
            _ => {}
        }
        if !is_identifier(name.text) {
            self.fault(name.span, format!("`{}` is a reserved word", name.text), "choose another name");
        }
        let entry = Meaning { ty, indices, parts: value.map(names_in).unwrap_or_default() };
        if self.names.insert(name.text, entry).is_some() {
            self.fault(name.span, format!("`{}` is already declared", name.text), "rename one of the two");
        }
        self.annotations(annotations);
        self.definitions.note_declaration(name, annotations);
    }

    fn value(&mut self, declared: &Declared<'a>, value: &Expr<'a>) {
        let ty = declared.ty;
        if let Some(found) = self.type_of(value).filter(|&found| !fits(found, ty)) {
            self.fault(value.span, format!("expected `{ty}`, found `{found}`"), "FlatZinc has no coercions");
        }
        if let (Some((first, last)), Kind::Array(elements)) = (declared.indices, &value.kind)
            && (i128::from(last) - i128::from(first) + 1).max(0) != elements.len() as i128
        {
            let message = format!("{} elements do not fill the index set {first}..{last}", elements.len());
            self.fault(value.span, message, "change one to agree with the other");
        }
    }

    /// Reports the types that FlatZinc 1.1 dropped. `things` is what has the type, in the plural.
    pub(super) fn check_type(&mut self, ty: Type, span: Span, things: &str) {
        if ty.base == Base::Str {
            let remedy = "a string can only be a literal in an annotation, so write it there";
            self.outdated(span, format!("FlatZinc has no string {things}"), remedy);
        } else if ty.is_set() && ty.base != Base::Int {
            let message = format!("FlatZinc has no `set of {}` {things}", ty.base.keyword());
            self.outdated(span, message, "no constraint takes one, so remove it");
        }
    }

    fn constraint(&mut self, call: &Expr<'a>) {
        let Kind::Call(name, args) = &call.kind else {
            return match self.type_of(call) {
                Some(ty) if ty.is_bool() => self.outdated(
                    call.span,
                    "a Boolean is not a constraint",
                    "compare it with true, as in `bool_eq(b, true)`",
                ),
                Some(ty) => self.fault(call.span, format!("`{ty}` is not a constraint"), "call a predicate"),
                None => {}
            };
        };
        let types: Vec<_> = args.iter().map(|arg| self.type_of(arg)).collect();
        let Some(signatures) = self.predicates.get(name.text) else { return self.unknown_predicate(*name) };
        let takes = |params: &Vec<Type>| {
            params.len() == args.len()
                && params.iter().zip(&types).all(|(&param, arg)| arg.is_none_or(|arg| fits(arg, param)))
        };
        if !signatures.iter().any(takes) {
            let listed = |types: &[Type]| types.iter().map(Type::to_string).collect::<Vec<_>>().join(", ");
            let wanted: Vec<_> = signatures.iter().map(|params| format!("({})", listed(params))).collect();
            let given = listed(&types.into_iter().flatten().collect::<Vec<_>>());
            let message = format!("`{}` does not take ({given})", name.text);
            return self.fault(call.span, message, format!("it takes {}", wanted.join(" or ")));
        }
        if let [first, second, ..] = &args[..]
            && name.text.contains("_lin_")
            && !self.declared_predicates.contains(name.text)
            && let (Some(coefficients), Some(variables)) = (self.length_of(first), self.length_of(second))
            && coefficients != variables
        {
            let message = format!("there are {coefficients} coefficients for {variables} variables");
            self.fault(call.span, message, "give one coefficient for each variable");
        }
    }

    fn unknown_predicate(&mut self, name: Word<'a>) {
        if self.retired.contains(name.text) {
            return self.outdated(name.span, format!("`{}` is no longer a built-in", name.text), "use one that is");
        }
        let mut known: Vec<_> = self.predicates.keys().copied().collect();
        known.sort_unstable();
        let remedy = nearest_name(name.text, known)
            .map_or("declare a solver's own predicate at the top of the file".into(), |near| {
                format!("did you mean `{near}`?")
            });
        self.fault(name.span, format!("`{}` is neither a built-in nor declared", name.text), remedy);
    }

    fn objective(&mut self, objective: &Expr<'a>) {
        if matches!(&objective.kind, Kind::Call(name, _) if name.text == "int_float_lin") {
            let remedy = "name the sum with a linear constraint, and optimise that variable";
            return self.outdated(objective.span, "`int_float_lin` is no longer an objective", remedy);
        }
        if let Some(ty) = self.type_of(objective).filter(|ty| !ty.is_number()) {
            self.fault(objective.span, format!("an objective cannot be `{ty}`"), "use an integer or a float");
        }
    }
}
