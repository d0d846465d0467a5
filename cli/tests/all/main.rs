//! The program, run as its users run it.

mod aims;
mod bad_input;
mod checking;
mod counting;
mod diagrams;
mod first_use;
mod lists;
mod pictures;
mod reading;
mod solving;
mod streams;
mod support;
mod verifying;
