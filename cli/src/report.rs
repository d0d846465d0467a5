//! Remarks, exit codes, and the outcomes that have no solution to print.

use std::fmt::Display;
use std::io::{self, BufWriter, Write};

use pegsol::{Limit, Proof, Status, Undecided};

use crate::input::Input;
use crate::json::Object;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Exit {
    Done = 0,
    /// Impossible, or invalid.
    No = 1,
    BadInput = 2,
    Undecided = 3,
}

/// Writes a line to standard error. If that is closed, there is nobody to tell.
pub(crate) fn remark(line: impl Display) {
    let _ = writeln!(BufWriter::new(io::stderr().lock()), "{line}");
}

/// Whether the reader has gone with all that it wants, as in `pegsol solve T1000 | head`.
pub(crate) fn is_closed(error: &io::Error) -> bool {
    error.kind() == io::ErrorKind::BrokenPipe
}

/// Passes over a closed pipe, so that the exit code still gives the answer.
pub(crate) fn unless_closed(written: io::Result<()>) -> io::Result<()> {
    written.or_else(|error| if is_closed(&error) { Ok(()) } else { Err(error) })
}

/// `1 move`, `2 moves`.
pub(crate) fn counted(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

/// What a hint's status says of its jump.
pub(crate) fn verdict(status: Status) -> &'static str {
    match status {
        Status::Solved => "wins",
        Status::Impossible => "loses",
        Status::Undecided => "undecided",
    }
}

pub(crate) fn impossible(
    proof: &Proof,
    input: &Input,
    json: bool,
    out: &mut dyn Write,
) -> io::Result<Exit> {
    unless_closed(if json {
        let mut object = Object::new(out);
        object
            .field("status", Status::Impossible)?
            .field("proof", proof)?
            .asked(input)
            .and_then(Object::end)
    } else {
        let within = proof.max_moves().map(|moves| format!(" in {}", counted(moves, "move")));
        writeln!(
            out,
            "impossible{}\n\n{}",
            within.unwrap_or_default(),
            proof.display(&input.notation)
        )
    })?;
    Ok(Exit::No)
}

/// Reports a search that gave up. A lower bound comes with the problem that it is for.
pub(crate) fn undecided(
    undecided: &Undecided,
    input: Option<&Input>,
    json: bool,
    out: &mut dyn Write,
) -> io::Result<Exit> {
    if json {
        let mut object = Object::new(out);
        undecided_fields(undecided, input, &mut object)?;
        object.end()?;
    } else {
        writeln!(out, "{undecided}")?;
    }
    advise(undecided.limit());
    Ok(Exit::Undecided)
}

pub(crate) fn undecided_fields(
    undecided: &Undecided,
    input: Option<&Input>,
    object: &mut Object<'_>,
) -> io::Result<()> {
    object.field("status", Status::Undecided)?.field("limit", undecided.limit())?;
    if let Some((moves, input)) = undecided.lower_bound().zip(input) {
        object.field("optimal", false)?.field("lower_bound", moves)?.asked(input)?;
    }
    Ok(())
}

/// Names the flag that raises a limit, if one does. None makes the system give more memory.
pub(crate) fn advise(limit: Limit) {
    match limit {
        Limit::Time => remark("A higher --time-limit lets the search go further."),
        Limit::Memory => {
            remark("A higher --memory lets the search go further, if the machine has it.")
        }
        Limit::Disk => remark("With more room on the disk, the same command goes on from here."),
        _ => {}
    }
}
