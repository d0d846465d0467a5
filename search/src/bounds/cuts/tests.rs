//! Cuts against every position of small boards.

use pegsol_core::{Board, Pegs, Problem, Rules};
use pegsol_pagoda::Weights;
use rustc_hash::FxHashSet;

use super::regions::hardest_to_leave;
use super::{Bank, Separator, Sieve};
use crate::Limits;
use crate::problem::{Bits, Instance, Numbering, compile, compile_packed, resized};
use crate::random::Mix;
use crate::runtime::Budget;

/// Each board's rules, with some goals and every position that can reach one of them.
fn cases() -> impl Iterator<Item = ((Rules, Numbering), Vec<Pegs>, FxHashSet<Pegs>)> {
    let boards = ["T5", "4x4", "diamond:3+diagonals", "7x2"].into_iter();
    boards.flat_map(|name| [1, 3, 0].map(|pegs| (name, pegs))).map(|(name, pegs)| {
        let (rules, numbering) =
            compile::<1>(&Instance::new(&Problem::any_vacancy(&name.parse::<Board>().unwrap())));
        // The third goal leaves a region full, and so excuses both its exits.
        let goals: Vec<Pegs> = match pegs {
            0 => hardest_to_leave(rules.triples(), 30)
                .into_iter()
                .map(resized)
                .filter(|at| at.len() == 3)
                .take(1)
                .collect(),
            _ => sample(&rules).filter(|at| at.len() == pegs).take(3).collect(),
        };
        let (mut winning, mut unseen) = (FxHashSet::default(), goals.clone());
        while let Some(at) = unseen.pop() {
            if winning.insert(at) {
                unseen
                    .extend(rules.jumps(rules.complement(at)).map(|jump| at.undo_unchecked(jump)));
            }
        }
        ((rules, numbering), goals, winning)
    })
}

fn bits(positions: &[Pegs]) -> Vec<Bits> {
    positions.iter().copied().map(Bits::of).collect()
}

fn sample(rules: &Rules) -> impl Iterator<Item = Pegs> + '_ {
    (1_u64..).map(|seed| Pegs::from_bits(seed.mix().mix()) & rules.holes())
}

#[test]
fn no_cut_drops_a_winning_position_and_few_are_missed() {
    let (mut found, mut missed) = (0, 0);
    let mut charged = 0;
    for (((rules, numbering), goals, winning), regions) in
        cases().flat_map(|case| [(case.clone(), 0), (case, 30)])
    {
        let mut separator = Separator::new(&numbering, &bits(&goals), regions).unwrap();
        for pegs in sample(&rules).take(150) {
            let Some(cut) = separator.find(resized(pegs)) else {
                missed += usize::from(matches!(Weights::find(&rules, pegs, &goals), Ok(Some(_))));
                continue;
            };
            found += 1;
            assert!(cut.slack(resized(pegs)) < 0);
            charged += usize::from(cut.costs.iter().any(|&(_, cost)| cost > 0));
            let least = winning.iter().map(|&at| cut.slack(resized(at))).min().unwrap();
            assert!(least == 0 || (least > 0 && regions > 0), "{least}");
            let mut bank: Bank<1, 4> = Bank::new(separator.regions());
            bank.set(2, &cut);
            for jump in rules.jumps(pegs) {
                let expected = [0, 0, cut.slack(resized(pegs.play_unchecked(jump))), 0];
                assert_eq!(bank.after((pegs, &bank.slacks(pegs)), jump), expected);
            }
        }
    }
    assert!(found > 300 && charged > 50 && 50 * missed < found, "{found} found, {missed} missed");
}

#[test]
fn a_sieve_keeps_every_winning_position() {
    let (budget, mut dropped) = (Budget::new(&Limits::new()), 0);
    for ((rules, numbering), goals, winning) in cases() {
        let mut sieve = Sieve::new(&numbering, &bits(&goals)).unwrap();
        let sample: Vec<Pegs> = sample(&rules).take(1000).collect();
        for part in sample.chunks(500) {
            sieve.learn(&bits(part), 100, &budget).unwrap();
            assert!(winning.iter().all(|&pegs| sieve.keeps(&pegs.words())));
        }
        dropped += sample.iter().filter(|&&pegs| !sieve.keeps(&pegs.words())).count();
    }
    assert!(dropped > 2000, "{dropped}");
}

#[test]
fn weights_that_a_jump_raises_or_that_could_wrap_are_refused() {
    let path: Rules = Rules::from_edges(3, [(0, 1), (1, 2)]).unwrap();
    let separator =
        Separator::new(&compile_packed::<1>(&Instance::of_rules(&path).0).1, &[Bits::single(2)], 0)
            .unwrap();
    let is_taken = |weights: [i16; 3]| separator.checked(weights.into(), &[]).is_some();
    assert_eq!([[1, 1, 2], [1, 1, 3], [9000; 3]].map(is_taken), [true, false, false]);
}
