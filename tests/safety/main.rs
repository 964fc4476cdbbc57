//! The library as a guest: failing allocations, interruptions, misuse and a small stack.
#![allow(unsafe_code)]

mod allocator;
#[path = "../common/mod.rs"]
mod common;
mod games;
mod model;
mod out_of_memory;
mod small_stack;
mod sweep;
mod symbolic;
