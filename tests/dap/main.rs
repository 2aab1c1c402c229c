//! `flatstep dap`, as an editor sees it.
#[path = "../common/mod.rs"]
mod common;

mod breakpoints;
mod editor;
mod looking;
mod messages;
mod running;

/// Its third line takes hours to work out, in little memory.
/// No two calls have the same arguments.
const SLOW: &str = "var 1..9: x;
function int: slow(int: n, int: k) = if n < 2 then n else slow(n - 1, 2 * k) + slow(n - 2, 2 * k + 1) endif;
constraint forall(i in 1..6)(x > slow(10 * i, 1));
";

const ASSERTING: &str = "var 1..9: x;
function int: small(int: a) = assert(a < 3, \"too large: \\(a)\", a);
constraint forall(i in 1..4)(x > small(i));
";
