//! The commands, in a folder for each heading of `help`. No command imports another.
//! Each file has its rows of the table; a new command is a row and a function.
mod ask;
mod keep;
mod look;
mod moving;
mod other;
mod solve;
mod steer;
mod stop;

use super::verb::VerbTable;

pub(crate) const COMMANDS: VerbTable = VerbTable(&[
    ("Move", moving::VERBS),
    ("Steer", steer::VERBS),
    ("Stop", stop::VERBS),
    ("Look", look::VERBS),
    ("Ask", ask::VERBS),
    ("Solve", solve::VERBS),
    ("Keep", keep::VERBS),
    ("Other", other::VERBS),
]);
