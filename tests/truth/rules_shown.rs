//! The `rule:` line is the rule that fired.
use crate::Debugger;

/// The rules of the first rewrite by `step` whose reply holds `sign`.
fn rules(model: &str, step: &str, sign: &str) -> String {
    let mut debugger = Debugger::on(model);
    let is_meant = |reply: &String| reply.contains(&format!(": {step},")) && reply.contains(sign);
    let reply = (0..200).map(|_| debugger.ask("stepi")).find(is_meant).unwrap_or_else(|| panic!("no {sign} in {step}"));
    reply.lines().filter(|line| line.starts_with("rule:")).collect::<Vec<_>>().join("\n")
}

#[test]
fn each_case_of_a_step_names_itself() {
    let names = "var 0..2: a; var 0..2: b; var 7..9: w; var bool: p; var bool: q;";
    for (constraint, step, sign, rule) in [
        ("w = a + b", "bounds-analysis", "false", "--> false, where F has no value"),
        ("a + b <= 9", "presolve", "int_lin_le", "C --> nothing, where it holds for all"),
        ("exists([p, q])", "compound-unrolling", "exists", "exists([E1, E2, ...])"),
        ("sum([a, b]) = 3", "compound-unrolling", "sum", "sum([E1, E2, ...])"),
        ("if 1 > 2 then p else q endif", "if-then-else-evaluation", "+ q", "if false then"),
        ("p -> q", "negation-pushing", "«not» p", "A -> B"),
        (r"not (p /\ q)", "negation-pushing", r"«\/ not» q", r"not (A /\ B)"),
        ("a = if p then b else 0 endif", "conditional-elimination", "bool2int", "else 0 endif"),
        ("a * b = 2", "builtin-conversion", "int_times", "F(X, Y) = R"),
        (r"p \/ a = 1 div 0", "builtin-evaluation", "false", "what is undefined"),
        ("w < 3", "domain-tightening", "false", "constraint false;"),
    ] {
        let shown = rules(&format!("{names} constraint {constraint};"), step, sign);
        assert!(shown.contains(rule), "{constraint}: {shown}");
    }
}
