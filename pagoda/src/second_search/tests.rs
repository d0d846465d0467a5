//! The bounds and the search, against playing every move.

use std::collections::HashMap;

use pegsol_core::{Aim, Board, Pegs, Position, Problem};

use super::bounds::Bounds;
use super::game::{Game, is_legal};
use super::{SecondSearch, Stopped, groups};

const LOST: u16 = u16::MAX;

/// The fewest moves from a position to the target, with no bound. `known` gains every later position.
fn fewest(game: &Game<1>, pegs: Pegs, known: &mut HashMap<Pegs, u16>) -> u16 {
    if let Some(&moves) = known.get(&pegs) {
        return moves;
    }
    let (mut moving, mut least) = (Vec::from_iter(pegs.iter().map(|peg| (pegs, peg))), LOST);
    while let Some((before, peg)) = moving.pop() {
        for &jump in game.jumps.iter().filter(|&&jump| jump.from == peg && is_legal(before, jump)) {
            let after = before.play_unchecked(jump);
            least = least.min(fewest(game, after, known).saturating_add(1));
            moving.push((after, jump.to));
        }
    }
    let moves = if game.is_target(pegs) { 0 } else { least };
    known.insert(pegs, moves);
    moves
}

fn problem(board: &str, goal: &str) -> Problem {
    let board: Board = board.parse().unwrap();
    let pegs = Vec::from_iter(goal.split_whitespace().map(|name| board.hole(name).unwrap()));
    let any = Problem::any_vacancy(&board);
    if pegs.is_empty() {
        any
    } else {
        any.with_goal(Position::with_pegs(&board, pegs).unwrap()).unwrap()
    }
}

/// Whether a state passes the tests of cover, of reach and of movers, each after the one before.
fn passes(bounds: &Bounds<1>, states: &[(Pegs, u16)]) -> [usize; 3] {
    let covered = states.iter().filter_map(|&state| Some((state, bounds.possible_movers(state)?)));
    let (states, games): (Vec<_>, Vec<_>) =
        covered.map(|(at, movers)| (at, [at.0, movers])).unzip();
    let won = Vec::from_iter(bounds.won(&games).into_iter().map(|place| states[place]));
    [states.len(), won.len(), bounds.has_movers(&won).into_iter().filter(|&has| has).count()]
}

/// Each test also cuts some position that is one move short, and so would fail here if it were higher.
#[test]
fn no_bound_cuts_a_position_that_can_be_won_and_each_is_exact_somewhere() {
    let mut exact = [0; 3];
    for (board, goal) in [
        ("T5", ""),
        ("T5", "a1 c5"),
        ("T6", "a1"),
        ("rhombus:4", "a1 c1 d1 c3 a4 c4"),
        ("4x4", ""),
        ("6x3", "a1 b1"),
        ("4x3+diagonals", "c1"),
        ("4x4+diagonals", "b1 c1 d1 a4 d4"),
    ] {
        let problem = problem(board, goal);
        let (game, mut known) = (SecondSearch::new(&problem).game::<1>(), HashMap::new());
        let mut bounds = Bounds::new(&game);
        groups::groups(&problem, bounds.emptied)
            .iter()
            .for_each(|group| bounds.offer_regions(group));
        game.starts.iter().take(3).for_each(|&start| _ = fewest(&game, start, &mut known));
        known.retain(|_, moves| (1..LOST).contains(moves));
        let states = |extra: i16| {
            Vec::from_iter(
                known.iter().map(|(&pegs, moves)| (pegs, moves.saturating_add_signed(extra))),
            )
        };
        for extra in [0, 1] {
            assert_eq!(passes(&bounds, &states(extra)), [known.len(); 3], "{problem}");
        }
        let [cover, reach, movers] = passes(&bounds, &states(-1));
        exact =
            [exact[0] + known.len() - cover, exact[1] + cover - reach, exact[2] + reach - movers];
    }
    assert!(exact.iter().all(|&count| count > 100), "{exact:?}");
}

#[test]
fn each_kind_of_target_takes_as_many_moves_as_by_playing_every_move() {
    for board in ["T4", "T5", "4x4", "7x1", "3x3+diagonals", "diamond:3"] {
        let any = problem(board, "");
        for start in any.cases().chain([any.clone()]) {
            let hole = start.board().holes().next().unwrap();
            let searches = (0..9)
                .map(|pegs| (SecondSearch::new(&start).leaving(pegs..=pegs), Aim::Leave(pegs)));
            let others = [
                (SecondSearch::new(&start), Aim::Leave(1)),
                (SecondSearch::new(&start).reaching(hole), Aim::Reach(hole)),
                (SecondSearch::new(&start).finishing_at([hole]), Aim::Reach(hole)),
            ];
            for (search, aim) in searches.chain(others) {
                let (game, mut known) = (search.game::<1>(), HashMap::new());
                let pegs =
                    |at: &Position| at.pegs().filter_map(|peg| at.board().index_of(peg)).collect();
                let each =
                    search.starts().into_iter().map(|at| fewest(&game, pegs(&at), &mut known));
                let Some(moves) = each.min().filter(|&moves| moves < LOST).map(usize::from) else {
                    assert_eq!(search.run(), Ok(None), "{search:?}");
                    continue;
                };
                let found = search.clone().within(moves).run().unwrap().unwrap();
                assert_eq!(
                    start.verify_for(aim, &found).unwrap().move_count(),
                    moves,
                    "{search:?}"
                );
                assert!(moves == 0 || search.within(moves - 1).run() == Ok(None));
            }
        }
    }
}

#[test]
fn false_regions_and_false_symmetries_are_not_taken() {
    let mut game = SecondSearch::new(&problem("T4", "a1 a2")).game::<1>();
    let mut bounds = Bounds::new(&game);
    let set = |holes: &[usize]| Pegs::from_iter(holes.iter().copied());
    // a3 can be jumped, a1 stays in the goal, and the last offer meets the one before it.
    for group in [&[set(&[3]), set(&[9])][..], &[set(&[0])], &[set(&[6])], &[set(&[6, 7, 8])]] {
        bounds.offer_regions(group);
    }
    assert_eq!(bounds.possible_movers((game.holes, 1)), Some(set(&[6])));

    game.starts = vec![game.holes];
    let mirror = [0, 2, 1, 5, 4, 3, 9, 8, 7, 6];
    for map in
        [&mirror[..], &[0, 1, 2, 3, 4, 5, 9, 7, 8, 6], &[0, 1, 0, 0, 0, 0, 0, 0, 0, 0], &[1, 0]]
    {
        game.offer_symmetry(map);
    }
    assert_eq!(game.canonical(set(&[9])), set(&[9]));
    let open = SecondSearch::new(&problem("T4", "")).game::<1>();
    assert_eq!(open.canonical(set(&[9])), set(&[0]));
}

#[test]
fn the_known_fewest_moves_are_confirmed_on_any_threads_and_any_width() {
    for (side, fewest) in [(4, 5), (5, 9), (6, 9), (7, 12), (8, 13), (9, 16), (10, 18), (11, 20)] {
        let search = SecondSearch::new(&Problem::any_vacancy(&Board::triangle(side).unwrap()));
        assert_eq!(search.threads(1 + fewest % 3).within(fewest - 1).run(), Ok(None));
    }
    for board in ["T9", "T14", "T30"] {
        let board: Board = board.parse().unwrap();
        let pegs = ["c7", "c6", "b4", "a2"].map(|name| board.hole(name).unwrap());
        let problem = Problem::from(Position::with_pegs(&board, pegs).unwrap());
        let found = SecondSearch::new(&problem).run().unwrap().unwrap();
        assert_eq!(problem.verify(&found).unwrap().jump_count(), 3);
    }
    let found = SecondSearch::new(&problem("T8", "")).threads(3).within(13).run().unwrap().unwrap();
    assert_eq!(problem("T8", "").verify(&found).unwrap().move_count(), 13);
}

#[test]
fn a_limit_is_never_taken_for_an_answer() {
    let search = SecondSearch::new(&problem("T10", "")).within(17);
    assert_eq!(search.clone().memory_limit(10_000).run(), Err(Stopped::Memory));
    for threads in [1, 3] {
        let stopped =
            search.clone().threads(threads).run_while(|effort| effort.positions() < 400_000);
        assert_eq!(stopped, Err(Stopped::ByCaller));
    }
    assert_eq!(SecondSearch::new(&problem("T32", "")).run(), Err(Stopped::Holes));
}
