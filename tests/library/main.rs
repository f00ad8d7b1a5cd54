//! The library's tests, through its public names. They share one program, which links once.

mod completion;
mod displays;
mod geometry;
mod graph;
mod matrix;
mod paper;
mod partition;
mod reading;
mod support;
