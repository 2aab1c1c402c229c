//! Cargo's build script, which links the program so that it starts quickly.
use std::env;
use std::path::Path;
use std::process::Command;

const CODE_ORDER: &str = "src/system/code_order.ld";

fn main() {
    println!("cargo::rerun-if-changed=src/system/build.rs");
    let target = env::var("TARGET").unwrap_or_default();
    if target.contains("linux-gnu") && env::var("HOST").is_ok_and(|host| host == target) {
        link_cpp_library();
        order_code(&target);
    }
}

/// CaDiCaL needs the C++ library, and loading that at each start would take a fifth of the time of compiling a small
/// model. So it is linked in, where the compiler has it in that form.
fn link_cpp_library() {
    println!("cargo::rerun-if-env-changed=CXX");
    let compiler = env::var("CXX").unwrap_or_else(|_| "c++".into());
    let answer = Command::new(compiler).arg("-print-file-name=libstdc++.a").output();
    if answer.is_ok_and(|answer| Path::new(String::from_utf8_lossy(&answer.stdout).trim()).is_absolute()) {
        println!("cargo::rustc-link-lib=static:-bundle=stdc++");
    }
}

/// Only for Rust's own choice of linker: gold and mold cannot read the script.
fn order_code(target: &str) {
    println!("cargo::rerun-if-changed={CODE_ORDER}");
    let flags = env::var("CARGO_ENCODED_RUSTFLAGS").unwrap_or_default();
    let has_own_linker = env::var_os("RUSTC_LINKER").is_some() || flags.contains("link");
    let is_release = env::var("PROFILE").is_ok_and(|profile| profile == "release");
    if let Ok(script) = Path::new(CODE_ORDER).canonicalize()
        && target.starts_with("x86_64")
        && is_release
        && !has_own_linker
    {
        println!("cargo::rustc-link-arg-bins=-T{}", script.display());
    }
}
