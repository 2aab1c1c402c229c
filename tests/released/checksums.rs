//! A test that fails on a frozen file is mended in the program, never in the file.
use crate::release;

/// FNV-1a, which unlike the standard hasher is the same in every version of Rust.
fn checksum(text: &str) -> u64 {
    text.bytes().fold(0xcbf2_9ce4_8422_2325, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x0100_0000_01b3))
}

#[test]
fn no_frozen_file_is_edited_added_or_removed() {
    let line = |name: &String| format!("{:016x} {name}", checksum(&release::read(name)));
    let found: Vec<_> = release::all_files().iter().map(line).collect();
    let recorded: Vec<_> = include_str!("v1-checksums.txt").lines().collect();
    for (found, recorded) in found.iter().zip(&recorded) {
        assert_eq!(found, recorded);
    }
    assert_eq!(found.len(), recorded.len());
}
