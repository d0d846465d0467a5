//! The blocks against a plain search, on boards far smaller than they are used for.

use pegsol_core::{Board, Pegs, Problem, Rules};
use rustc_hash::FxHashSet;

use super::layout::Layout;
use super::switch::all;
use crate::Limits;
use crate::problem::{Holes, Instance};
use crate::random::Random;
use crate::runtime::Budget;

fn spread(from: &[Pegs], next: impl Fn(Pegs) -> Vec<Pegs>) -> FxHashSet<Pegs> {
    let (mut seen, mut unseen) = (FxHashSet::default(), from.to_vec());
    while let Some(pegs) = unseen.pop() {
        if seen.insert(pegs) {
            unseen.extend(next(pegs));
        }
    }
    seen
}

/// Gives the number of positions, and the parts of a block.
fn agrees(instance: &Instance, has_goals: bool, budget: &Budget) -> (usize, usize) {
    let Some((layout, ends)) = Layout::of(instance, has_goals) else { return (0, 0) };
    let (rules, len) = (layout.rules.clone(), layout.len);
    let [starts, goals] =
        [&ends.starts, &ends.goals].map(|all| Vec::from_iter(all.iter().map(|end| end.pegs())));
    let mut expected =
        spread(&starts, |at| rules.jumps(at).map(|jump| at.play_unchecked(jump)).collect());
    if has_goals {
        let goals = Vec::from_iter(goals.into_iter().filter(|at| expected.contains(at)));
        expected = spread(&goals, |at| {
            let before = rules.jumps(rules.complement(at)).map(|jump| at.undo_unchecked(jump));
            before.filter(|at| expected.contains(at)).collect()
        });
    }
    let blocks = all(layout, &ends.starts, has_goals.then_some(&ends.goals), budget).unwrap();
    let mut found = FxHashSet::default();
    for job in 0..blocks.job_count() {
        blocks.for_each(job, |pegs, images| {
            let before = found.len();
            found.extend((0..rules.symmetry_count()).map(|at| rules.image(at, pegs)));
            assert_eq!(found.len() - before, images);
        });
    }
    assert!(found == expected, "{instance:?}: {} for {}", found.len(), expected.len());
    (found.len(), len)
}

#[test]
fn blocks_hold_the_reachable_and_the_winning_positions() {
    let boards =
        ["T5", "T6", "4x4", "5x4", "7x3", "9x2", "diamond:4", "diamond:3+diagonals", "hexagon:3"];
    let boards =
        boards.map(|name| Instance::new(&Problem::any_vacancy(&name.parse::<Board>().unwrap())));
    let one_way = (0..14).flat_map(|at| [[at, at + 1, at + 2], [(at + 5) % 16, (at + 3) % 16, at]]);
    let one_way = Instance::of_rules(&Rules::<1>::from_triples(16, one_way).unwrap()).0;
    let (mut random, budget) = (Random::default(), Budget::new(&Limits::new().threads(2)));
    let (mut winning, mut longest) = (0, 0);
    for any in boards.into_iter().chain([one_way]) {
        let holes = any.hole_count();
        let mut some = |most: usize| Holes::from_iter((0..most).map(|_| random.below(holes)));
        let starts =
            [Holes::single(holes / 2), some(1), some(3)].map(|empty| Some(any.holes ^ empty));
        for start in starts.into_iter().chain([None]) {
            let open = any.with_start(start);
            longest = longest.max(agrees(&open, false, &budget).1);
            for goal in [None, start.map(|start| start ^ any.holes), Some(some(2))] {
                winning += agrees(&open.with_goal(goal), true, &budget).0;
            }
        }
    }
    assert!(winning > 100_000 && longest > 4, "{winning} {longest}");
}
