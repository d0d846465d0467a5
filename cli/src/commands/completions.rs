//! `pegsol completions`.

use std::io::Write;

use clap::CommandFactory;
use clap_complete::Shell;

use crate::args::{Args, Options};
use crate::failure::Failure;
use crate::report::Exit;

pub(super) fn run(shell: Shell, options: &Options, out: &mut dyn Write) -> Result<Exit, Failure> {
    if options.json || options.svg.is_some() {
        return Err(Failure::input("completions prints a script, so it takes no --json or --svg"));
    }
    // `generate` panics if it cannot write, as it cannot to a closed pipe.
    let mut script: Vec<u8> = Vec::new();
    clap_complete::generate(shell, &mut Args::command(), "pegsol", &mut script);
    out.write_all(&script)?;
    Ok(Exit::Done)
}
