//! Listings and diffs, and cutting them down.
use std::sync::Arc;

use crate::compile::Error;
use crate::debugger::arguments::words;
use crate::debugger::history::{Snapshot, Timeline};
use crate::debugger::motion::arrival::nothing_differs;
use crate::debugger::motion::destination::named_position;
use crate::debugger::provenance::lookup::find_item;
use crate::debugger::provenance::source_place::SourcePlace;
use crate::debugger::refusal::refusal;
use crate::debugger::reply::Answer;
use crate::debugger::session::PAGE;
use crate::debugger::text::{Line, Role};
use crate::debugger::view::{Diff, Document, Filter, Kinship, Listing};
use crate::debugger::{Argument, Reply, Session, Verb};

pub(super) const VERBS: &[Verb] = &[
    Verb::new("list", "[NAME|#N|all]", list).alias(&["l"]).taking(&[Argument::Name, Argument::Word("all")]).help(
        "Show the model as it is now",
        "Starts at the top, at a declaration, or at a constraint's number. `list all` prints every line at once.",
    ),
    Verb::new("diff", "[A [B]]", diff).taking(&[Argument::Pipeline, Argument::Word("end")]).help(
        "Show what changed, or compare two states",
        "Alone, shows what the last step or rewrite did. A and B are states, or pipelines, which stand for their
        results: `diff 0 5`, `diff spec standard`. B is the present state if it is left out. Without colour, the
        changed part of a line stands between « and ».",
    ),
    Verb::new("more", "", more).alias(&["m"]).repeating().help("Go on with a long answer", ""),
    Verb::new("focus", "PLACE|off", focus).taking(&[Argument::Word("off")]).help(
        "Show only what came from a source line",
        "Applies to `list`, `diff`, `stepi` and `reverse-stepi`. A line that opens a loop or an item stands for all
        of it.",
    ),
    Verb::new("hide", "library", |session, what| set_library(session, what, true))
        .taking(&[Argument::Word("library")])
        .help(
            "Hide what happens inside the library",
            "Its rewrites, the items they make and its calls in `where` go out of view. Breakpoints still stop there.",
        ),
    Verb::new("show", "library", |session, what| set_library(session, what, false))
        .taking(&[Argument::Word("library")])
        .help("Undo `hide library`", ""),
];

fn list(session: &mut Session, target: &str) -> Answer {
    let listing = session.listing();
    let start = match target {
        "" | "all" => 0,
        _ => {
            let item = find_item(session, target)?;
            let row = listing.row_of(item);
            row.ok_or_else(|| refusal(format!("`{target}` is not in view in this state; try `why {target}`")))?
        }
    };
    let heading = Reply::of(Vec::from_iter(
        session.filter.describe().map(|filter| Line::new(Role::Quiet, format!("({filter})"))),
    ));
    session.paged(heading, Document::Listing(Arc::new(listing)), start, if target == "all" { usize::MAX } else { PAGE })
}

struct Compared {
    title: String,
    snapshot: Arc<Snapshot>,
    is_own: bool,
}

fn compared(session: &mut Session, word: Option<&String>) -> Result<Compared, Error> {
    let is_state = |word: &str| word == "end" || word.chars().all(|c| c.is_ascii_digit() || c == '+');
    let moment = match word {
        None => session.now.clone(),
        Some(word) if is_state(word) => {
            let position = named_position(session, word)?;
            session.timeline.moment(position)?
        }
        Some(name) => {
            let program = session.program.with_pipeline(name);
            session.consulted.extend(program.settings_texts());
            let pipeline = Arc::new(program.pipeline()?);
            let mut other = Timeline::new(session.timeline.source().model.clone(), pipeline, session.monitor());
            let last = other.reach_end()?;
            let snapshot = other.whole(last).snapshot;
            if let Some(error) = other.failure(last) {
                return Err(Error::in_model(error, &snapshot.model));
            }
            return Ok(Compared { title: format!("the result of {}", other.pipeline.name), snapshot, is_own: false });
        }
    };
    Ok(Compared { title: format!("state {}", moment.position), snapshot: moment.snapshot, is_own: true })
}

fn diff(session: &mut Session, arguments: &str) -> Answer {
    let sides = words(arguments)?;
    let (mut lines, document) = match sides.len() {
        0 => (vec![session.headline()], session.latest_change()?),
        1 | 2 => {
            let (old, new) = (compared(session, sides.first())?, compared(session, sides.get(1))?);
            let kinship = if old.is_own && new.is_own { Kinship::SameRun } else { Kinship::Unrelated };
            // A turn is known by its frame, which means something else in another run.
            let followed = session.filter.followed.clone().filter(|_| kinship == Kinship::SameRun);
            let filter = Filter { followed, ..session.filter.clone() };
            let listing = |side: &Compared| Listing::new(&side.snapshot).filtered(&filter);
            let title = |role, sign: &str, side: &Compared| {
                Line::new(role, sign)
                    .with(Role::Heading, &side.title)
                    .with(Role::Quiet, format!(" ({})", side.snapshot.size()))
            };
            let titles = vec![title(Role::Removed, "--- ", &old), title(Role::Added, "+++ ", &new)];
            (titles, Document::Diff(Arc::new(Diff::new(listing(&old), listing(&new), kinship))))
        }
        _ => return Err(refusal("usage: diff [A [B]]")),
    };
    lines.extend((document.is_empty()).then(|| nothing_differs(session)));
    session.paged(Reply::of(lines), document, 0, PAGE)
}

fn more(session: &mut Session, _: &str) -> Answer {
    let Some((document, start)) = session.unread.clone() else { return Ok(Reply::saying("There is no more.")) };
    session.paged(Reply::default(), document, start, PAGE)
}

fn focus(session: &mut Session, line: &str) -> Answer {
    let focus = (line != "off").then(|| SourcePlace::parse(line, &session.timeline.source().model)).transpose()?;
    refilter(session, Filter { focus, ..session.filter.clone() })
}

fn set_library(session: &mut Session, what: &str, hides_library: bool) -> Answer {
    if what != "library" {
        return Err(refusal("only `library` can be hidden or shown; `focus LINE` hides the rest of a model"));
    }
    refilter(session, Filter { hides_library, ..session.filter.clone() })
}

fn refilter(session: &mut Session, filter: Filter) -> Answer {
    let news = filter.describe().map_or("Everything is in view.".into(), |filter| format!("In view: {filter}."));
    session.set_filter(filter);
    Ok(Reply::saying(news))
}
