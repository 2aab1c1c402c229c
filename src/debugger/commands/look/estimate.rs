//! Which source lines will make the most constraints, for a model that may be too large to flatten.
use crate::debugger::estimate::Forecast;
use crate::debugger::prose::{counted, first_few};
use crate::debugger::provenance::stack;
use crate::debugger::reply::Answer;
use crate::debugger::text::{Line, Role, paragraph};
use crate::debugger::view::Ranking;
use crate::debugger::{Reply, Session, Verb};

const MOST_LINES: usize = 12;
const MOST_PLACES: usize = 3;

pub(super) const VERBS: &[Verb] = &[Verb::new("estimate", "", estimate).yielding().help(
    "Rank source lines by the constraints that they will make",
    "Flattens only some turns of each long loop, and lets them stand for the others, so it answers on a model that is too
    large for `profile`. For each line it says whether the turns were counted exactly, or by sampling too.",
)];

fn estimate(session: &mut Session, _: &str) -> Answer {
    let (timeline, source) = (&session.timeline, session.timeline.source());
    let Forecast { constraints, made, is_whole, shortened } =
        Forecast::of(&source.model, &timeline.pipeline, &timeline.monitor)?;
    let costs: Vec<_> = constraints
        .iter()
        .map(|&(span, count, is_exact)| (span, [count.round() as u64, u64::from(!is_exact)]))
        .collect();
    let total = counted(costs.iter().map(|(_, [count, _])| *count).fold(0, u64::saturating_add), "constraint");
    let ranking = Ranking {
        heading: Line::new(Role::Quiet, "  constraints turns  "),
        cells: |[count, doubts]| {
            Line::plain(format!("{count:>13} ")).with(Role::Quiet, if doubts > 0 { "sampled" } else { "exact  " })
        },
        weight: |[count, _]| count,
    };
    let title =
        if is_whole { format!("The model will have {total}") } else { format!("The model will have about {total}") };
    let mut lines = [vec![Line::new(Role::Heading, title)], ranking.of_lines(costs, MOST_LINES, source)].concat();
    let mut method = match is_whole {
        true => "Its loops are short, so every turn was flattened.".into(),
        false => format!(
            "`turns` says how the loops were counted. What a turn makes is scaled up from a sample of {}, in which turns share and cancel less than in the whole.",
            counted(made, "constraint")
        ),
    };
    if !shortened.is_empty() {
        let mut places: Vec<_> = shortened.iter().map(|&span| stack::file_and_line(&source.model, span)).collect();
        places.dedup();
        method += &format!(
            " A list at {} was cut short, so what uses it may make far more.",
            first_few(&places, MOST_PLACES)
        );
    }
    lines.extend(paragraph("", &method).iter().map(|line| Line::new(Role::Quiet, line.text())));
    Ok(Reply::of(lines))
}
