//! The `pegsol` program: arguments in, text out. All the solving is in the library.
#![forbid(unsafe_code)]

mod advice;
mod args;
mod claims;
mod commands;
mod drawing;
mod failure;
mod input;
mod json;
mod limits;
mod picture_file;
mod printed;
mod report;
mod signals;
mod storage;
mod stream;
mod units;
mod watch;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use clap::Parser;

use crate::args::Args;
use crate::failure::Failure;
use crate::report::{Exit, is_closed, remark, unless_closed};

fn main() -> ExitCode {
    signals::survive_file_limit();
    let args = Args::parse();
    // With `--svg -` standard output is the picture's alone.
    let mut out: BufWriter<Box<dyn Write>> = BufWriter::new(if args.options.draws_to_output() {
        Box::new(io::stderr())
    } else if args.options.limits.storage.is_silent() {
        Box::new(io::sink())
    } else {
        Box::new(io::stdout().lock())
    });
    let result = commands::run(&args, &mut out);
    let result = result.and_then(|exit| Ok(unless_closed(out.flush()).map(|()| exit)?));
    let exit = match result {
        Ok(exit) => exit,
        Err(Failure::Output(error)) if is_closed(&error) => Exit::Done,
        Err(failure) => {
            remark(format_args!("error: {failure}"));
            Exit::BadInput
        }
    };
    ExitCode::from(exit as u8)
}
