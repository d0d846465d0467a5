//! The pruning, against play that is known to win. A search with a beam beside it could hide a
//! bound that is too high, since the beam would supply the solution that the bound cut.

use std::collections::{HashMap, HashSet};

use pegsol_core::{Board, Pegs, Position, Problem, Rules, Triple};

use super::entry::{Arrival, Entry};
use super::expand::Expander;
use super::filters::{BySpare, Filters};
use super::{Prover, Verdict};
use crate::Limits;
use crate::bounds::moves::{Learner, Probe, STOPPED};
use crate::problem::{Bits, Ends, Instance, compile};
use crate::random::Mix;
use crate::runtime::Budget;

/// The moves that the tests allow. Their entries have made all but those that they need.
const MOVES: u8 = 120;

/// A problem that ends with these pegs, or with one peg anywhere. Its start does not matter.
fn ending(board: &str, pegs: &str) -> Instance {
    let board: Board = board.parse().unwrap();
    let holes: Vec<_> = pegs.split_whitespace().map(|name| board.hole(name).unwrap()).collect();
    if holes.is_empty() {
        return Instance::new(&Problem::any_vacancy(&board));
    }
    let goal = Position::with_pegs(&board, holes).unwrap();
    Instance::new(&Problem::new(goal.clone(), goal).unwrap())
}

/// A jump of a game that is won in `to_go` moves from `pegs`, this jump's included.
#[derive(Clone, Copy, Debug)]
struct Winning<const N: usize> {
    pegs: Pegs<N>,
    jump: Triple,
    to_go: u8,
}

/// Takes jumps back from the goal with no pruning, and gives them by layer. Where a layer is wider
/// than `width` it goes on from the positions with the fewest moves to go, on which the bounds are
/// tightest.
fn winning_jumps<const N: usize>(
    expander: &Expander<N>,
    goals: &[Bits],
    width: usize,
) -> Vec<Vec<Winning<N>>> {
    let mut layer: Vec<(Pegs<N>, Option<usize>, u8)> =
        goals.iter().map(|goal| (goal.pegs(), None, 0)).collect();
    let mut layers = Vec::new();
    while !layer.is_empty() {
        let (mut earlier, mut jumps) = (HashMap::new(), Vec::new());
        for &(after, next, to_go) in &layer {
            for jump in expander.rules.jumps(!after) {
                let (pegs, to_go) =
                    (after.undo_unchecked(jump), to_go + u8::from(next != Some(jump.to)));
                let fewest = earlier.entry((pegs, jump.from)).or_insert(to_go);
                *fewest = to_go.min(*fewest);
                jumps.push(Winning { pegs, jump, to_go });
            }
        }
        layer =
            earlier.into_iter().map(|((pegs, from), moves)| (pegs, Some(from), moves)).collect();
        layer.sort_unstable_by_key(|&(pegs, from, moves)| (moves, pegs.mix(), from));
        layer.truncate(width);
        layers.push(jumps);
    }
    layers
}

/// The entries before a winning jump, at rest and in mid-move, with `short` moves too few.
fn entries<const N: usize>(jumps: &[Winning<N>], short: u8) -> Vec<Entry<N>> {
    let both = |&Winning { pegs, jump, to_go }: &Winning<N>| {
        let moves = MOVES + short - to_go;
        [
            Entry { pegs, movers: Pegs::EMPTY, moves },
            Entry { pegs, movers: Pegs::single(jump.from), moves: moves + 1 },
        ]
    };
    jumps.iter().flat_map(both).collect()
}

/// Checks that every filter lets each winning jump through with not a move to spare. Gives how
/// often one move fewer was refused: by `movers` with no move to spare, with one, and by the learnt
/// bounds. Each of those is a position on which that bound is exact, and would fail this test if it
/// were any higher.
fn keeps_winning_jumps<const N: usize>(instance: &Instance, width: usize) -> [u64; 3] {
    let (rules, numbering) = compile::<N>(instance);
    let goals = Ends::feasible(&numbering, instance).goals;
    let mut expander = Expander::new(instance, rules, &numbering);
    expander.tests_movers = true;
    let layers = winning_jumps(&expander, &numbering.canonical(&goals), width);
    let probes = |entries: &[Entry<N>]| {
        let probes = expander.probes(entries, MOVES).into_iter().map(|(probe, _)| probe);
        probes
            .filter(|probe| expander.cover.needed(probe.full).moves <= probe.moves)
            .collect::<Vec<Probe<N>>>()
    };
    let mut sample = probes(&entries(&layers.concat(), 1));
    sample.sort_by_key(|probe| probe.pegs.mix());
    sample.truncate(if N == 1 { 24 } else { 2 });
    let sample = Vec::from_iter(sample.into_iter().map(Probe::widened));
    let mut filters = Filters::default();
    filters
        .learnt
        .learn(
            &Learner::new(&numbering, &expander.cover.regions, &goals),
            &sample,
            1 << 40,
            &Budget::new(&Limits::new()),
        )
        .unwrap();

    let mut exact = [0; 3];
    for jumps in &layers {
        // No two jumps of a batch lead to one position, so that none can stand in for another.
        let mut batches: Vec<(HashSet<Pegs<N>>, Vec<Winning<N>>)> = Vec::new();
        for &winning in jumps {
            let after = expander.rules.canonical(winning.pegs.play_unchecked(winning.jump));
            let place = batches
                .iter()
                .position(|(seen, _)| !seen.contains(&after))
                .unwrap_or(batches.len());
            batches.resize_with(batches.len().max(place + 1), Default::default);
            batches[place].0.insert(after);
            batches[place].1.push(winning);
        }
        for (_, batch) in batches {
            for side in 0..2 {
                let (entries, mut out) = (
                    Vec::from_iter(entries(&batch, 0).into_iter().skip(side).step_by(2)),
                    Vec::new(),
                );
                assert_eq!(
                    expander.play(&entries, MOVES, &filters, &mut out).cut,
                    BySpare::default()
                );
                let out: HashSet<(Pegs<N>, u8)> =
                    out.iter().map(|way| (way.pegs, way.moves)).collect();
                for &winning @ Winning { pegs, jump, to_go } in &batch {
                    let after = expander.rules.canonical(pegs.play_unchecked(jump));
                    assert!(out.contains(&(after, MOVES + 1 - to_go)), "{winning:?}");
                }
            }
        }
        assert!(!probes(&entries(jumps, 0)).iter().any(|probe| filters.learnt.cuts(probe)));
        let cut =
            expander.play(&entries(jumps, 1), MOVES, &Filters::default(), &mut Vec::new()).cut;
        let learnt =
            probes(&entries(jumps, 1)).iter().filter(|probe| filters.learnt.cuts(probe)).count();
        exact = [exact[0] + cut.none, exact[1] + cut.one, exact[2] + learnt as u64];
    }
    exact
}

#[test]
fn no_winning_jump_is_cut_on_small_boards() {
    let boards = [
        ("T5", ""),
        ("T5", "a1 c5"),
        ("rectangle:4x4", ""),
        ("rectangle:3x5", "a1 c3"),
        ("diamond:3+diagonals", "c3"),
    ];
    let exact =
        boards.map(|(board, goal)| keeps_winning_jumps::<1>(&ending(board, goal), usize::MAX));
    assert!((0..3).all(|bound| exact.iter().any(|exact| exact[bound] > 0)), "{exact:?}");
}

#[test]
fn no_winning_jump_is_cut_on_graphs_and_one_way_lines() {
    let ladder =
        Rules::<1>::from_edges(12, (0..11).map(|at| (at, at + 1)).chain([(0, 5), (2, 9), (4, 6)]));
    let one_way = Rules::<1>::from_triples(
        11,
        (0..11).flat_map(|at| {
            [[at, (at + 1) % 11, (at + 2) % 11], [(at + 5) % 11, (at + 3) % 11, at]]
        }),
    );
    for rules in [ladder, one_way] {
        let exact = keeps_winning_jumps::<1>(&Instance::of_rules(&rules.unwrap()).0, usize::MAX);
        assert!(exact.iter().any(|&count| count > 0), "{exact:?}");
    }
}

#[test]
fn no_winning_jump_is_cut_among_long_sweeps() {
    for (board, goal) in [
        ("T8", ""),
        ("english", "c1"),
        ("french", "e1"),
        ("diamond:5", "b4"),
        ("wiegleb", "e5"),
        ("hexagon:4", "a1 d4"),
    ] {
        let exact = keeps_winning_jumps::<1>(&ending(board, goal), 150);
        assert!(exact[0] + exact[2] > 0, "{board}: {exact:?}");
    }
    for (board, goal) in [("T11", ""), ("T12", "a3"), ("T15", ""), ("rectangle:9x9", "e5")] {
        let exact = keeps_winning_jumps::<2>(&ending(board, goal), 40);
        assert!(exact[0] > 0, "{board}: {exact:?}");
    }
}

/// Every game from a full board but for one hole is a solution of the problem that ends where it
/// does. So with the least estimate before it as the floor, each of its jumps must be taken back.
#[test]
fn no_jump_of_a_game_is_refused_on_the_way_back() {
    let (mut random, mut exact) = (crate::random::Random::default(), 0);
    for board in ["T5", "T8", "english", "wiegleb", "T11", "diamond:4+diagonals"] {
        let instance = ending(board, "");
        let (rules, numbering) = compile::<2>(&instance);
        let expander = Expander::new(&instance, rules, &numbering);
        let rules = &expander.rules;
        for vacancy in rules.holes().iter() {
            // Each jump, with the arrival that it makes.
            let mut game: Vec<(Triple, Arrival<2>)> = Vec::new();
            let mut at = Arrival::at_rest(rules.complement(Pegs::single(vacancy)), 0);
            let first = expander.estimate(at.entry());
            while let legal @ [_, ..] = &Vec::from_iter(rules.jumps(at.pegs))[..] {
                let going_on = legal.iter().find(|jump| jump.from == usize::from(at.mover));
                let jump = *going_on.unwrap_or(&legal[random.below(legal.len())]);
                at = Arrival {
                    pegs: at.pegs.play_unchecked(jump),
                    mover: jump.to as u8,
                    moves: at.moves + u8::from(going_on.is_none()),
                };
                game.push((jump, at));
            }
            for (place, &(jump, after)) in game.iter().enumerate() {
                let floor = place
                    .checked_sub(1)
                    .map_or(first, |before| expander.estimate(game[before].1.entry()));
                let goes_on = game.get(place + 1).is_some_and(|(next, _)| next.from == jump.to);
                let movers = Pegs::single(if goes_on { jump.to } else { STOPPED.into() });
                let entry = Entry {
                    pegs: after.pegs,
                    movers,
                    moves: at.moves - after.moves + u8::from(goes_on),
                };
                let before = rules.canonical(after.pegs.undo_unchecked(jump));
                let is_kept = |floor: u8| {
                    let mut out = Vec::new();
                    expander.undo(&[entry], at.moves, floor, &mut out);
                    out.iter().any(|way| way.pegs == before)
                };
                assert!(is_kept(floor), "{board}: {jump}");
                exact += usize::from(!is_kept(floor + 1));
            }
        }
    }
    assert!(exact > 100, "{exact}");
}

/// The moves of a solution, by the replay of `pegsol-core`.
fn replayed(instance: &Instance, jumps: &[Triple]) -> usize {
    let solution = crate::final_check::solution(instance, jumps, 0, usize::MAX).unwrap();
    instance.problem().unwrap().verify(&solution).unwrap().move_count()
}

/// The moves of the solution that one pass finds, replayed.
pub(super) fn pass(instance: &Instance, max_moves: usize) -> Option<usize> {
    let (budget, mut prover) = (Budget::new(&Limits::new()), Prover::new(instance));
    loop {
        match prover.step(max_moves, None, &budget).unwrap() {
            None | Some(Verdict::Met(_)) => {}
            Some(Verdict::TooFew) => return None,
            Some(Verdict::Fewest { moves, solution }) => {
                assert_eq!(replayed(instance, &solution), moves, "{:?}", instance.problem());
                return Some(moves);
            }
        }
    }
}

fn finds_alone(instance: &Instance, fewest: usize) {
    assert_eq!([fewest - 1, fewest].map(|moves| pass(instance, moves)), [None, Some(fewest)]);
}

#[test]
fn passes_alone_find_the_fewest_moves() {
    finds_alone(&ending("T7", ""), 12);
    finds_alone(&ending("T8", ""), 13);
    assert_eq!(pass(&ending("T6", ""), 99), Some(9));
}

#[test]
fn a_narrowed_pass_gives_each_finishs_fewest_moves_before_its_solution() {
    let board = Board::triangle(6).unwrap();
    let problem = Problem::vacate(&board, board.hole("a2").unwrap()).unwrap();
    let whole = Instance::new(&problem);
    let mut open = whole.feasible_ends()[1].iter().fold(Pegs::EMPTY, |all, &goal| all | goal);
    let (budget, mut prover) =
        (Budget::new(&Limits::new()), Prover::new(&whole.with_finishes(open)));
    let mut fewest = Vec::new();
    while !open.is_empty() {
        prover.narrow(&whole.with_finishes(open));
        let mut verdict =
            || std::iter::repeat_with(|| prover.step(12, None, &budget).unwrap()).flatten().next();
        let (Some(Verdict::Met(moves)), Some(Verdict::Fewest { solution: jumps, .. })) =
            (verdict(), verdict())
        else {
            panic!("every finish of T6 takes fewer than 12 moves");
        };
        assert_eq!(replayed(&whole, &jumps), moves);
        let finish = Pegs::single(jumps.last().unwrap().to);
        finds_alone(&whole.with_goal(Some(finish)), moves);
        open ^= finish;
        fewest.push(moves);
    }
    assert!(fewest.is_sorted() && fewest.first() < fewest.last(), "{fewest:?}");
}

#[test]
fn passes_alone_find_the_fewest_moves_on_two_words() {
    // Holes that no jump touches, in rows above, put T8 across the end of the first word.
    let idle = (0..45).map(|at| pegsol_core::Hole::new(3 * (at % 15), 3 * (at / 15)));
    let triangle = Board::triangle(8).unwrap();
    let holes = || triangle.holes().map(|hole| hole.offset(0, 12));
    let board = Board::from_holes(triangle.lattice(), idle.chain(holes())).unwrap();
    let hole = holes().nth(1).unwrap();
    let start = Position::with_pegs(&board, holes().filter(|&other| other != hole)).unwrap();
    finds_alone(&Instance::new(&Problem::from(start).finish_at(hole).unwrap()), 13);
}

#[test]
#[ignore = "takes minutes: cargo test --release -p pegsol-search -- --ignored t9"]
fn passes_alone_find_the_fewest_moves_on_t9() {
    finds_alone(&ending("T9", ""), 16);
}
