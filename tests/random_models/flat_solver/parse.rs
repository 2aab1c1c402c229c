//! Reads FlatZinc as flatstep lays it out: an item a line, and no spaces inside an expression.
use super::{Argument, Domain, FlatModel, UNBOUNDED};

impl FlatModel {
    pub fn parse(text: &str) -> FlatModel {
        let mut model = FlatModel::default();
        for line in text.lines().map(|line| line.trim_end_matches(';')) {
            match line.split_once(' ') {
                Some(("solve" | "predicate", _)) => {}
                Some(("constraint", call)) => {
                    let (name, arguments) = call.split(" :: ").next().unwrap().split_once('(').unwrap();
                    let arguments = model.arguments(arguments.strip_suffix(')').unwrap());
                    model.call(name, &arguments);
                }
                _ => model.declare(line),
            }
        }
        model
    }

    fn declare(&mut self, line: &str) {
        let (type_inst, rest) = line.split_once(": ").unwrap();
        let name = rest.split(' ').next().unwrap().to_string();
        let definition = rest.split_once(" = ").map(|(_, value)| self.argument(value));
        let meaning = match type_inst.strip_prefix("var ") {
            None => definition.expect(line),
            Some(domain) => {
                let variable = self.variable(parse_domain(domain));
                self.is_defined[variable] = rest.contains("is_defined_var");
                if let Some(definition) = definition {
                    let equality = if domain.starts_with("set") { "set_eq" } else { "int_eq" };
                    self.call(equality, &[Argument::Scalar(variable), definition]);
                }
                Argument::Scalar(variable)
            }
        };
        assert!(self.names.insert(name, meaning).is_none(), "declared twice: {line}");
    }

    fn arguments(&mut self, text: &str) -> Vec<Argument> {
        let mut depth = 0;
        let is_separator = |c| {
            depth += i32::from("[{".contains(c)) - i32::from("]}".contains(c));
            c == ',' && depth == 0
        };
        text.split(is_separator).filter(|part| !part.is_empty()).map(|part| self.argument(part)).collect()
    }

    fn argument(&mut self, text: &str) -> Argument {
        if let Some(elements) = text.strip_prefix('[') {
            return Argument::List(self.arguments(elements.strip_suffix(']').unwrap()));
        }
        if text.starts_with('{') || text.contains("..") {
            return Argument::FixedSet(parse_domain(text));
        }
        match text.parse().ok().or_else(|| text.parse::<bool>().ok().map(i64::from)) {
            Some(value) => Argument::Scalar(self.constant(value)),
            None => self.names.get(text).unwrap_or_else(|| panic!("{text} is not declared")).clone(),
        }
    }
}

fn parse_domain(text: &str) -> Domain {
    if let Some(universe) = text.strip_prefix("set of ") {
        return Domain::SubsetsOf(parse_domain(universe).as_mask());
    }
    match (text, text.split_once("..")) {
        ("int", _) => Domain::Range(UNBOUNDED.0, UNBOUNDED.1),
        ("bool", _) => Domain::Range(0, 1),
        (_, Some((low, high))) => Domain::Range(low.parse().unwrap(), high.parse().unwrap()),
        _ => {
            let members = text.trim_matches(['{', '}']).split(',').filter(|member| !member.is_empty());
            let mut members: Vec<i64> = members.map(|member| member.parse().unwrap()).collect();
            members.sort_unstable();
            Domain::Members(members)
        }
    }
}
