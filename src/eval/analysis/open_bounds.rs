//! An error that comes of an infinite `lb`, `ub` or `dom` waits, as another constraint may yet bound the variable.
use crate::eval::{Eval, Evaluator, Fault};
use crate::model::{Has, INFINITY, Op, Term};

/// Whether the term asks for bounds, so that it must be evaluated together with what uses the answer.
pub(crate) fn asks_for_bounds(term: &Term) -> bool {
    let mut asks = false;
    term.walk(Has::EVALUABLE, &mut |part| asks |= is_question(part));
    asks
}

fn is_question(term: &Term) -> bool {
    use Op::*;
    matches!(term.op(), Some(Lb | Ub | Dom | LbArray | UbArray | DomArray))
}

impl Evaluator<'_> {
    pub(in crate::eval) fn count_if_open(&mut self, answer: &Term) {
        self.open_answers += u64::from(match answer {
            Term::Int(end) => end.unsigned_abs() >= INFINITY as u64,
            Term::Float(end) => end.is_infinite(),
            Term::Set(domain) => !domain.is_finite(),
            _ => false,
        });
    }

    /// Makes an error wait if an infinite bound has been given since `open_answers` was `mark`.
    #[cold]
    pub(in crate::eval) fn unless_open(&self, fault: Fault, mark: u64) -> Fault {
        match fault {
            Fault::Error(_) if self.awaits_bounds && self.open_answers > mark => Fault::Pending,
            fault => fault,
        }
    }

    /// The error, if any, that a term has been waiting with. No bounds are to come now.
    pub fn overdue_error(&mut self, term: &Term) -> Eval<()> {
        self.awaits_bounds = false;
        let mark = self.open_answers;
        let result = match term.op() {
            Some(Op::Comprehension) => self.array(term),
            _ if term.is_fixed() => self.value(term),
            _ => return Ok(()),
        };
        match result {
            Err(Fault::Error(mut problem)) if self.open_answers > mark => {
                if let Some(name) = self.unbounded_in(term) {
                    problem.message += &format!(", as `{}` has no bounds", self.model.show(&name));
                }
                Err(Fault::Error(problem))
            }
            _ => Ok(()),
        }
    }

    /// The first variable without bounds that the term asks for the bounds of.
    fn unbounded_in(&mut self, term: &Term) -> Option<Term> {
        let mut asked = Vec::new();
        term.walk(Has::EVALUABLE, &mut |part| {
            if is_question(part) {
                part.walk(Has::VARIABLE, &mut |name| asked.extend(name.as_var().map(|_| name.clone())));
            }
        });
        asked.into_iter().find(|name| name.ty().is_var() && !self.has_bounds(name))
    }
}
