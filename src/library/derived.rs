//! The files of MiniZinc's library whose text follows from their names, so that none has to be stored.

/// Marks a `_reif` predicate that only reifies the plain one.
pub(crate) const DERIVED_MARK: &str = "fs_derived";

/// The prelude says what these do.
const PRELUDE_FILES: [&str; 5] =
    ["stdlib/stdlib_", "flatzinc_builtins.mzn", "solver_redefinitions.mzn", "redefinitions.mzn", "redefinitions-2."];

/// `stored` gives the text of a file that the library has.
pub(super) fn text_of(name: &str, stored: fn(&str) -> Option<&'static str>) -> Option<String> {
    if PRELUDE_FILES.iter().any(|start| name.starts_with(start)) {
        return Some(String::new());
    }
    let (stem, is_reified) = match name.strip_suffix(".deprecated.mzn") {
        Some(stem) => (stem.trim_end_matches(".mzn"), false),
        None => (name.strip_suffix("_reif.mzn").filter(|stem| stem.starts_with("fzn_"))?, true),
    };
    let plain = stored(&format!("{stem}.mzn"))?;
    let forms: String =
        plain.split("\npredicate ").chain(plain.strip_prefix("predicate ")).filter_map(reified).collect();
    Some(format!("include \"{stem}.mzn\";\n{}", if is_reified { &forms } else { "" }))
}

/// The `_reif` form of a `fzn_` predicate, given its text from the name on.
fn reified(item: &str) -> Option<String> {
    let (name, rest) = item.split_once('(').filter(|(name, _)| name.starts_with("fzn_"))?;
    let params = rest.split_once(')')?.0.trim();
    let names: Vec<_> = params.split(':').skip(1).filter_map(|after| after.split(',').next()).map(str::trim).collect();
    let names = names.join(", ");
    Some(format!(
        "predicate {name}_reif({params}, var bool: holds) :: {DERIVED_MARK} =\n  holds <-> {name}({names});\n"
    ))
}

#[test]
fn a_reified_form_passes_each_parameter_on() {
    let stored = |_: &str| {
        Some("predicate fzn_p(array[int, int] of int: t, var int: x) = x > 0;\npredicate fs_q(int: n) = true;")
    };
    let text = text_of("fzn_p_reif.mzn", stored).unwrap();
    assert!(text.contains("fzn_p_reif(array[int, int] of int: t, var int: x, var bool: holds)"), "{text}");
    assert!(text.ends_with("holds <-> fzn_p(t, x);\n"), "{text}");
}
