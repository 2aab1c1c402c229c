//! What the program needs of the machine: memory and its budget, threads, surviving a panic, and writing a file whole.
pub(crate) mod allocator;
pub(crate) mod files;
mod huge_pages;
pub(crate) mod memory;
pub(crate) mod panics;
pub(crate) mod threads;
