//! Adding MiniZinc that was typed at the prompt to the model.
use super::rebuild::replace_program;
use crate::compile::Error;
use crate::debugger::refusal::reason;
use crate::debugger::reply::Answer;
use crate::debugger::{Reply, Session};
use crate::syntax::is_complete_item;

pub(crate) fn add_items(session: &mut Session, text: &str) -> Answer {
    // On a line of its own, the semicolon cannot end up in a comment.
    let ending = if is_complete_item(text) {
        ""
    } else if text.contains('%') {
        "\n;"
    } else {
        ";"
    };
    let (item, mut program) = (format!("{text}{ending}"), session.program.clone());
    let typed = [program.typed.clone(), std::mem::take(&mut program.waiting), vec![item.clone()]].concat();
    match program.with_typed(typed) {
        Ok((program, loaded)) => replace_program(session, program, loaded),
        Err(error) if lacks_only_values(&error) => {
            session.program.waiting.push(item);
            Ok(Reply::saying(format!("This joins the model after an assignment: {}.", reason(&error))))
        }
        Err(error) => Err(error),
    }
}

fn lacks_only_values(error: &Error) -> bool {
    reason(error).ends_with(" no value") && error.to_string().matches(": error: ").count() == 1
}
