//! The frozen files.
use std::path::Path;

use crate::common::Folder;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/released/v1");

pub fn read(name: &str) -> String {
    std::fs::read_to_string(Path::new(ROOT).join(name)).unwrap()
}

/// The files directly in a subfolder, sorted, each by its path from the release's folder.
pub fn files_in(folder: &str) -> Vec<String> {
    let is_directly_inside = |name: &String| Path::new(name).parent() == Some(Path::new(folder));
    let names: Vec<_> = all_files().into_iter().filter(is_directly_inside).collect();
    assert!(!names.is_empty(), "nothing in {folder}");
    names
}

pub fn all_files() -> Vec<String> {
    let (mut names, mut folders) = (Vec::new(), vec![String::new()]);
    while let Some(folder) = folders.pop() {
        for entry in std::fs::read_dir(Path::new(ROOT).join(&folder)).unwrap().map(Result::unwrap) {
            let name = format!("{folder}{}", entry.file_name().display());
            if entry.path().is_dir() { folders.push(name + "/") } else { names.push(name) }
        }
    }
    names.sort();
    names
}

/// A copy that a test may write to.
pub fn copy() -> Folder {
    let folder = Folder::with(&[]);
    all_files().iter().for_each(|name| folder.write(name, &read(name)));
    folder
}
