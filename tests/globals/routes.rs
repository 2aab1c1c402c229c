//! Each route to a solver's own predicate is taken, and keeps the solutions. `routes.txt` describes its format.
use super::common::Folder;
use super::{entries, solutions};

#[derive(Clone, Default)]
struct Route {
    file: String,
    signature: String,
    meaning: String,
    given: String,
    constraint: String,
}

fn routes() -> Vec<Route> {
    let (mut routes, mut route) = (Vec::new(), Route::default());
    for (keyword, text) in entries(include_str!("routes.txt")) {
        match keyword.as_str() {
            "native" => {
                let (file, definition) = text.split_once(": ").unwrap();
                let (signature, meaning) = definition.split_once(" = ").unwrap();
                (route.file, route.signature, route.meaning) = (file.into(), signature.into(), meaning.into());
            }
            "given" => route.given = text,
            "reaches" => routes.push(Route { constraint: text, ..route.clone() }),
            _ => panic!("unknown keyword `{keyword}`"),
        }
    }
    routes
}

impl Route {
    /// A folder with the model and a library in which the predicate has that body.
    fn folder(&self, body: &str, constraint: &str) -> Folder {
        let library = format!("predicate reached(); predicate {} = {body};", self.signature);
        let model = format!("include \"globals.mzn\"; {} var bool: holds; constraint {constraint};", self.given);
        Folder::with(&[(&format!("lib/{}.mzn", self.file), &library), ("model.mzn", &model)])
    }
}

#[test]
fn each_route_ends_in_the_solvers_predicate() {
    let misses = |route: &&Route| {
        let run = route.folder("reached()", &route.constraint).flatstep(&["compile", "model.mzn", "-G", "lib"]);
        !run.output().contains("constraint reached(")
    };
    let missed: Vec<_> = routes().iter().filter(misses).map(|route| route.constraint.clone()).collect();
    assert!(missed.is_empty(), "{missed:#?}");
}

#[test]
#[ignore = "needs fzn-gecode"]
fn each_route_keeps_the_solutions() {
    let mut faults = Vec::new();
    for route in routes() {
        for context in ["", "not ", "holds <-> ", r"holds \/ "] {
            let constraint = format!("{context}({})", route.constraint);
            let folder = route.folder(&route.meaning, &constraint);
            let solve = |library| {
                solutions(folder.flatstep(&["solve", "model.mzn", "-a", "--output-mode", "dzn", "-G", library]))
            };
            match (solve("lib"), solve("std")) {
                (Ok(found), Ok(meant)) if found == meant => {}
                (found, _) => faults.push(format!("{constraint} with {}: {:?}", route.file, found.err())),
            }
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}
