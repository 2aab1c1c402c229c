//! The benchmark's models, with data of a given size.
use std::path::{Path, PathBuf};

pub struct Problem {
    pub name: String,
    pub files: Vec<PathBuf>,
}

pub fn to_compare(folder: &Path) -> Vec<Problem> {
    let (shop, small) = (in_project("transcripts/models/jobshop.mzn"), in_project("transcripts/models/jobshop2x2.dzn"));
    let globals = written(folder, "with-globals.mzn", "include \"globals.mzn\";");
    let durations = written(folder, "shop.dzn", &format!("size = 40; d = {};", matrix(40, 40, 1..100)));
    vec![
        Problem { name: "Job shop 2x2".into(), files: vec![shop.clone(), small.clone()] },
        Problem { name: "The same with `globals.mzn`".into(), files: vec![shop.clone(), globals, small] },
        Problem { name: "Job shop 40x40".into(), files: vec![shop, durations] },
        sized(folder, "queens", 200),
        sized(folder, "series", 200),
        sized(folder, "rosters", 200),
        sized(folder, "sum", 100_000),
        sized(folder, "table", 20_000),
        sized(folder, "data", 500),
        sized(folder, "sparse", 500),
    ]
}

/// Each model at two sizes, the second with about ten times the input and output.
pub fn to_scale(folder: &Path) -> Vec<[Problem; 2]> {
    let sizes = [
        ("queens", [300, 950]),
        ("sum", [100_000, 1_000_000]),
        ("table", [100_000, 1_000_000]),
        ("data", [1000, 10_000]),
        ("chains", [10_000, 100_000]),
        ("links", [10_000, 100_000]),
    ];
    sizes.into_iter().map(|(model, sizes)| sizes.map(|size| sized(folder, model, size))).collect()
}

fn sized(folder: &Path, model: &str, size: usize) -> Problem {
    let data = match model {
        "table" => format!("rows = {};", matrix(size, 5, 0..1000)),
        "data" => format!("cost = {};", matrix(size, 1000, 1000..10_000)),
        _ => format!("n = {size};"),
    };
    let data = written(folder, &format!("{model}-{size}.dzn"), &data);
    Problem {
        name: format!("`{model}` {size}"),
        files: vec![in_project(&format!("benches/compile/models/{model}.mzn")), data],
    }
}

fn matrix(rows: usize, columns: usize, values: std::ops::Range<u32>) -> String {
    let mut random = fastrand::Rng::with_seed(1);
    let mut row = || (0..columns).map(|_| random.u32(values.clone()).to_string()).collect::<Vec<_>>().join(",");
    format!("[|{}|]", (0..rows).map(|_| row()).collect::<Vec<_>>().join("\n|"))
}

fn in_project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

fn written(folder: &Path, name: &str, text: &str) -> PathBuf {
    std::fs::write(folder.join(name), text).unwrap();
    folder.join(name)
}
