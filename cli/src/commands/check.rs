//! `pegsol check`.

use std::io::{self, Write};
use std::path::Path;

use pegsol::{Checker, Claim, Notation, Verdict};

use crate::args::Options;
use crate::claims::{Standing, Statement, statements};
use crate::failure::Failure;
use crate::json::Object;
use crate::report::{self, Exit, counted, unless_closed};
use crate::watch::watch;
use crate::{input, printed};

/// A statement, as often as it is made in a row, and what came of it.
struct Checked {
    text: String,
    times: usize,
    verdict: Verdict,
    notation: Option<Notation>,
}

pub(super) fn run(file: &Path, options: &Options, out: &mut dyn Write) -> Result<Exit, Failure> {
    if options.svg.is_some() {
        return Err(Failure::input("check has no picture to draw with --svg"));
    }
    let (mut checked, mut claims): (Vec<Checked>, Vec<(usize, Claim)>) = (Vec::new(), Vec::new());
    for_each_statement(file, |statement| add(statement, &mut checked, &mut claims))?;
    if checked.is_empty() {
        return Err(Failure::Input(format!("{} has no claim to check", input::source_name(file))));
    }
    let (places, claims): (Vec<usize>, Vec<Claim>) = claims.into_iter().unzip();
    let verdicts = watch(options, |limits| Checker::new().limits(limits).run(&claims));
    places.into_iter().zip(verdicts).for_each(|(place, verdict)| checked[place].verdict = verdict);

    let worst = checked.iter().map(|each| &each.verdict).max_by_key(|verdict| severity(verdict));
    let worst = worst.expect("there is a claim");
    unless_closed(match options.json {
        true => write_json(&checked, worst, out),
        false => write_text(&checked, worst, out),
    })?;
    Ok(match worst {
        Verdict::Confirmed => Exit::Done,
        Verdict::Undecided(limit) => {
            report::advise(*limit);
            Exit::Undecided
        }
        _ => Exit::No,
    })
}

fn for_each_statement(file: &Path, mut visit: impl FnMut(Statement)) -> Result<(), Failure> {
    let name = input::source_name(file);
    for (number, answer) in (1_usize..).zip(printed::read(input::open(file, "JSON")?)) {
        let mut answer = answer.map_err(|error| {
            let is_text = error.is_syntax() && (error.line(), number) == (1, 1);
            let advice = "; check reads what solve, shortest or catalogue printed with --json";
            Failure::Input(format!("{name}: {error}{}", if is_text { advice } else { "" }))
        })?;
        let place = format!("{name}: answer {number}");
        let Some(pairs) = answer.pairs.take() else {
            statements(answer).map_err(Failure::at(place))?.into_iter().for_each(&mut visit);
            continue;
        };
        for (pair, row) in (1_usize..).zip(pairs) {
            let place = format!("{place}, pair {pair}");
            if answer.board.is_some() && row.board != answer.board {
                return Err(Failure::Input(format!("{place}: it is not on the catalogue's board")));
            }
            statements(row).map_err(Failure::at(place))?.into_iter().for_each(&mut visit);
        }
    }
    Ok(())
}

/// Adds a statement. The lines of `--all` repeat theirs, so one that stands among the last few is
/// only counted.
fn add(statement: Statement, checked: &mut Vec<Checked>, claims: &mut Vec<(usize, Claim)>) {
    const RECENT: usize = 64;
    let (verdict, open) = match statement.standing {
        Standing::True => (Verdict::Confirmed, None),
        Standing::False(fault) => (Verdict::Flawed(fault), None),
        Standing::Open(claim, notation) => (Verdict::Confirmed, Some((claim, notation))),
    };
    let (claim, notation) = open.unzip();
    let claim_at = |place: usize| {
        claims.binary_search_by_key(&place, |&(place, _)| place).ok().map(|at| &claims[at].1)
    };
    let same = (0..checked.len()).rev().take(RECENT).find(|&place| {
        (&checked[place].text, &checked[place].verdict) == (&statement.text, &verdict)
            && claim_at(place) == claim.as_ref()
    });
    match same {
        Some(place) => checked[place].times += 1,
        None => {
            claims.extend(claim.map(|claim| (checked.len(), claim)));
            checked.push(Checked { text: statement.text, times: 1, verdict, notation });
        }
    }
}

fn severity(verdict: &Verdict) -> u8 {
    u8::from(!verdict.is_confirmed()) + u8::from(verdict.is_refuted())
}

fn status(verdict: &Verdict) -> &'static str {
    ["confirmed", "undecided", "refuted"][usize::from(severity(verdict))]
}

fn write_text(checked: &[Checked], worst: &Verdict, out: &mut dyn Write) -> io::Result<()> {
    for Checked { text, times, verdict, notation } in checked {
        let times = if *times > 1 { format!(" ({times} times)") } else { String::new() };
        writeln!(out, "{:<9}  {text}{times}", status(verdict))?;
        match (verdict, notation) {
            (Verdict::Counterexample(game), Some(notation)) => {
                let (length, moves) =
                    (counted(game.move_count(), "move"), notation.format_moves(game));
                writeln!(out, "{:<9}  counterexample, in {length}: {moves}", "")?;
            }
            (Verdict::Flawed(fault), _) => writeln!(out, "{:<9}  {fault}", "")?,
            (Verdict::Undecided(limit), _) => writeln!(out, "{:<9}  {limit}", "")?,
            _ => {}
        }
    }
    let alike = checked.iter().filter(|each| status(&each.verdict) == status(worst));
    let [alike, all] =
        [alike.map(|each| each.times).sum(), checked.iter().map(|each| each.times).sum()];
    writeln!(out, "{alike} of {} {}", counted(all, "claim"), status(worst))
}

fn write_json(checked: &[Checked], worst: &Verdict, out: &mut dyn Write) -> io::Result<()> {
    Object::new(out).field("status", status(worst))?.objects("claims", checked, write_fields)?.end()
}

fn write_fields(each: &Checked, object: &mut Object<'_>) -> io::Result<()> {
    object.field("status", status(&each.verdict))?.field("claim", &each.text)?;
    match (&each.verdict, &each.notation) {
        (Verdict::Counterexample(game), Some(notation)) => {
            object.board(notation)?.moves(notation, game)?
        }
        (Verdict::Flawed(fault), _) => object.field("reason", fault)?,
        (Verdict::Undecided(limit), _) => object.field("limit", limit)?,
        _ => object,
    };
    Ok(())
}
