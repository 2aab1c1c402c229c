//! Each annotation position of "Converting MiniZinc to FlatZinc", with what its rules make of it.
use crate::steps::testing::after_steps;

const DECLARATIONS: &str = "annotation a; annotation b; annotation c; annotation d; annotation e; \
    annotation rank(int: k); var 1..3: x; var 1..3: y; var bool: p; var bool: q; ";

/// The positions that only the standard pipeline uses.
const OWN_POSITIONS: [&str; 2] = ["new-index", "long-library-equation"];

struct Case {
    /// The last is the one under test.
    steps: &'static [&'static str],
    positions: &'static str,
    before: &'static str,
    after: &'static str,
}

const CASES: &[Case] = &[
    Case {
        steps: &["assignment-removal"],
        positions: "declaration value",
        before: "var int: z :: a; z = (x + 1) :: b;",
        after: "var int: z :: a = (x + 1) :: b;",
    },
    Case {
        steps: &["parameter-substitution"],
        positions: "declaration value use",
        before: "int: n :: a = 3 :: b; constraint x < n :: c;",
        after: "constraint x < 3;",
    },
    Case {
        steps: &["builtin-evaluation"],
        positions: "argument expression",
        before: "constraint x < (1 :: a + 2) :: b;",
        after: "constraint x < 3;",
    },
    Case {
        steps: &["builtin-evaluation"],
        positions: "set-comprehension",
        before: "constraint x in {(i :: a) :: b | i in [1 :: c, 3] where (i > 0) :: c} :: d;",
        after: "constraint x in {1,3};",
    },
    Case {
        steps: &["comprehension-unrolling"],
        positions: "generator body comprehension",
        before: "constraint forall([(x > i) :: rank(i) | i in [1 :: a, 2] where (i > 0) :: b] :: c);",
        after: "constraint forall([(x > 1) :: rank(1), (x > 2) :: rank(2)] :: c);",
    },
    Case {
        steps: &["compound-unrolling"],
        positions: "element array call",
        before: "constraint forall([p :: a, q :: b] :: c) :: d;",
        after: r"constraint (p :: a :: c /\ q :: b :: c) :: d;",
    },
    Case {
        steps: &["fixed-access-replacement"],
        positions: "fixed-part access",
        before: "constraint x < ([4 :: a, 5] :: b)[1 :: c] :: d;",
        after: "constraint x < 4;",
    },
    Case {
        steps: &["fixed-access-replacement"],
        positions: "element",
        before: "constraint [p :: a, q :: b][1] :: c;",
        after: "constraint p :: a :: c;",
    },
    Case {
        steps: &["if-then-else-evaluation"],
        positions: "condition other-branch branch conditional",
        before: "constraint (if true :: a then p :: b else q :: c endif) :: d;",
        after: "constraint p :: b :: d;",
    },
    Case {
        steps: &["predicate-inlining"],
        positions: "parameter-use body argument call",
        before: "predicate f(var int: v, int: k) = (v :: a > k) :: rank(k); constraint f(x :: b, 2) :: c;",
        after: "constraint (x :: b :: a > 2) :: rank(2) :: c;",
    },
    Case { steps: &["fixed-objective-removal"], positions: "objective", before: "solve minimize 3 :: a;", after: "" },
    Case {
        steps: &["let-floating"],
        positions: "declaration definition body let",
        before: "constraint (let { var int: z :: a = (x + 1) :: b } in (z :: c > 2) :: d) :: e;",
        after: "var int: z_L1_1 :: a :: e :: var_is_introduced = (x + 1) :: b; constraint (z_L1_1 :: c > 2) :: d :: e;",
    },
    Case {
        steps: &["predicate-inlining", "let-floating"],
        positions: "enclosing",
        before: r"predicate f(var int: v) = v > 1 /\ let { var 0..2: z } in v = 2 * z; constraint f(x) :: a;",
        after: r"var 0..2: z_L1_1 :: a :: var_is_introduced; constraint (x > 1 /\ x = 2*z_L1_1) :: a;",
    },
    Case {
        steps: &["boolean-decomposition"],
        positions: "operand expression new-variable",
        before: r"constraint ((x < 2) :: a \/ (y < 2) :: b) :: c;",
        after: r"var bool: lt_L1_1 :: c :: var_is_introduced; var bool: lt_L1_2 :: c :: var_is_introduced; constraint (x < 2) :: a <-> lt_L1_1; constraint (y < 2) :: b <-> lt_L1_2; constraint (lt_L1_1 :: a \/ lt_L1_2 :: b) :: c;",
    },
    Case {
        steps: &["boolean-decomposition"],
        positions: "enclosing",
        before: r"constraint (p \/ (q /\ x < 2)) :: a;",
        after: r"var bool: lt_L1_1 :: var_is_introduced; var bool: and_L1_1 :: a :: var_is_introduced; constraint x < 2 <-> lt_L1_1; constraint (q /\ lt_L1_1) <-> and_L1_1; constraint (p \/ and_L1_1) :: a;",
    },
    Case {
        steps: &["numeric-decomposition"],
        positions: "operand expression new-variable",
        before: "constraint ((x * y) :: a < 2) :: b;",
        after: "var int: times_L1_1 :: b :: var_is_introduced; constraint (x*y) :: a = times_L1_1; constraint (times_L1_1 :: a < 2) :: b;",
    },
    Case {
        steps: &["numeric-decomposition"],
        positions: "enclosing",
        before: "constraint (x * y + 1 < 3) :: a;",
        after: "var int: times_L1_1 :: var_is_introduced; constraint x*y = times_L1_1; constraint (times_L1_1 + 1 < 3) :: a;",
    },
    Case {
        steps: &["set-decomposition"],
        positions: "operand expression new-variable",
        before: "var set of 1..2: s; constraint (x in (s union {3}) :: a) :: b;",
        after: "var set of 1..2: s; var set of 1..3: union_L1_1 :: b :: var_is_introduced; constraint (s union (3..3)) :: a = union_L1_1; constraint (x in union_L1_1 :: a) :: b;",
    },
    Case {
        steps: &["set-decomposition"],
        positions: "enclosing",
        before: "var set of 1..2: s; constraint (card(s union {3}) = x) :: a;",
        after: "var set of 1..2: s; var set of 1..3: union_L1_1 :: var_is_introduced; constraint s union (3..3) = union_L1_1; constraint (card(union_L1_1) = x) :: a;",
    },
    Case {
        steps: &["inequality-normalisation"],
        positions: "constant operand relation",
        before: "constraint ((x + 2 :: a) :: b <= y :: c) :: d;",
        after: "constraint ((x + (-1)*y) :: b :: c <= -2) :: d;",
    },
    Case {
        steps: &["builtin-evaluation", "array-simplification"],
        positions: "index-set declaration element",
        before: "array[(1..1) :: a, 1..2] of var int: m :: b = [| x :: c, y |];",
        after: "array[0..1] of var int: m :: b = array1d(0..1, [x :: c, y]);",
    },
    Case {
        steps: &["array-simplification"],
        positions: "array index expression",
        before: "array[1..2, 1..3] of var 0..5: m; constraint ((m :: a)[2, x :: b]) :: c = y;",
        after: "array[0..5] of var 0..5: m; var int: index_L1_1 :: var_is_introduced; constraint (x + (-1)*index_L1_1) :: b = -2; constraint (m :: a)[index_L1_1] :: c = y;",
    },
    Case {
        steps: &["anonymous-variable-naming"],
        positions: "anonymous new-variable",
        before: "array[1..2] of var 1..5: m = [1, _ :: a];",
        after: "array[1..2] of var 1..5: m = [1, anonymous_L1_1 :: a]; var 1..5: anonymous_L1_1 :: a :: var_is_introduced;",
    },
    Case {
        steps: &["builtin-conversion"],
        positions: "argument constraint",
        before: "constraint ((x :: a * y) :: b = x :: c) :: d;",
        after: "constraint int_times(x, y, x) :: d;",
    },
    Case {
        steps: &["annotation-conversion"],
        positions: "value",
        before: "array[1..2] of var int: m = [x :: a, y];",
        after: "array[1..2] of var int: m = [x, y];",
    },
    Case {
        steps: &["annotation-conversion"],
        positions: "value",
        before: "constraint p :: (domain_propagation :: a);",
        after: "constraint p :: domain;",
    },
    Case {
        steps: &["comparison-expansion"],
        positions: "expression",
        before: "var float: f; constraint (f != 1.0) :: a;",
        after: "var float: f; constraint (not (f = 1.0)) :: a;",
    },
    Case {
        steps: &["compound-unrolling", "float-extremum-pairing"],
        positions: "expression",
        before: "var float: f; constraint max([f, f, 1.0]) :: a < 2.0;",
        after: "var float: f; constraint max(f, max(f, 1.0)) :: a < 2.0;",
    },
    Case {
        steps: &["conjunction-splitting"],
        positions: "conjunct conjunction",
        before: r"constraint ((p :: a /\ q :: b) :: c /\ (x < 2) :: d) :: e;",
        after: "constraint p :: a :: c :: e; constraint q :: b :: c :: e; constraint (x < 2) :: d :: e;",
    },
];

#[test]
fn each_position_is_treated_as_the_document_says() {
    let mut wrong = Vec::new();
    for case in CASES {
        let text = after_steps(case.steps, &format!("{DECLARATIONS}{}", case.before));
        let after = text.split_whitespace().collect::<Vec<_>>().join(" ").replace(DECLARATIONS.trim(), "");
        if after.trim() != case.after {
            wrong.push(format!("{}\n  gave {}", case.before, after.trim()));
        }
    }
    assert!(wrong.is_empty(), "\n{}", wrong.join("\n"));
}

#[test]
fn every_position_of_the_spec_pipeline_has_a_case() {
    let options = crate::Options { pipeline: Some("spec".into()), ..Default::default() };
    // The pipeline has this step switched off.
    for step in options.load_pipeline().unwrap().steps().filter(|step| step.name != "alias-substitution") {
        for position in step.positions.iter().filter(|position| !OWN_POSITIONS.contains(&position.name.as_str())) {
            // A set comprehension is fixed, so it is evaluated whole before it could be unrolled.
            let is_tested_by =
                |case: &Case| case.steps.last() == Some(&step.name.as_str()) || position.name == "set-comprehension";
            let is_covered = CASES
                .iter()
                .any(|case| is_tested_by(case) && case.positions.split(' ').any(|name| name == position.name));
            assert!(is_covered, "{} at {}", step.name, position.name);
        }
    }
}
