//! What the program needs of the machine: threads, and writing a file whole.
//! `allocator.rs` is a part of the binary alone, so that a program which links the library keeps its own.
pub(crate) mod files;
pub(crate) mod threads;
