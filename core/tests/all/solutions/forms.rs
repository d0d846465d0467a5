//! Random games in every accepted style: as they are, with an illegal jump, and with one number or
//! hole changed.

use itertools::Itertools;
use pegsol_core::{Board, Coordinates, Hole, Jump, Lattice, Notation, Position, Problem};
use proptest::prelude::*;

use crate::support::{board, seeded};

const LETTERS: [&str; 7] = ["  abc", " ydefz", "ghijklm", "nopxPON", "MLKJIHG", " ZFEDY", "  CBA"];

/// In these templates, a capital stands for:
///
/// | | | | |
/// |---|---|---|---|
/// | `F`, `O`, `T` | the holes from, over and to | `W` | the direction |
/// | `N` | the list number | `P` | the pegs left |
/// | `V` | the vacancy | `E` | the last landing hole |
/// | `J` | the number of jumps | `H` | the number of holes |
/// | `B` | the board after the jump, in digits | `K` | the key to the holes |
/// | `M` | one of the `WORDINGS` | | |
const WORDINGS: [&str; 24] = [
    "F-T",
    "F → T",
    "F-O-T",
    "F to T",
    "F over O",
    "F over O to T",
    "F to T over O",
    "F-T (over O)",
    "F to T remove O",
    "F to T (O removed)",
    "F*T",
    "$F-T$",
    "from F to T, capturing O",
    "F jumped over O and landed on T",
    "F jumps O and lands in T",
    "F moves to T",
    "move the peg in hole F over O into hole T",
    "to T from F",
    "over O from F to T",
    "into T over O from F",
    "from: F, to: T",
    "F W",
    "F W to T",
    "jump F W over O",
];

/// What comes before the moves, each move, what is between two, and what comes after.
const LAYOUTS: [[&str; 4]; 35] = [
    // These two are written with their moves out of order.
    ["", "step N: M", "\n", "\nJ jumps"],
    ["", "N. F-T", "      ", ""],
    ["", "M", "\n", ""],
    ["vacate V: ", "M", "; ", " (J jumps)."],
    ["", "M", " / ", ""],
    ["my game, start with hole V empty.\n\n", "N. M", "\n", "\ndone"],
    ["solution: ", "M", ";\n", "\nthat is all there is to it!"],
    ["the H-hole board\nmy solution is ", "F-T", ", ", ", finishing in E"],
    ["", "- M", "\r\n", "\nthe last peg lands in E"],
    ["", "move N: M\nB", "\n\n", ""],
    ["K\n\n", "F-T", ", ", ""],
    ["", "F-T (P left)", "\n", ""],
    ["", "N) M; P pegs left", "\n", ""],
    ["", "F-T [P]", "\n", ""],
    ["", "F-T (O)", " ", ""],
    ["", "N - F to T", "\n", ""],
    ["", "N F-T", " ", ""],
    ["", "F-T", " >> ", ""],
    ["", "\\item $F \\to T$", "\n", ""],
    ["", "F O T", "\n", ""],
    ["J\n", "F T", "\n", ""],
    ["[", "(F, O, T)", ", ", "]"],
    ["[", "F, T", ", ", "]"],
    ["| n | move |\n|---|---|\n", "| N | M |", "\n", ""],
    ["n;to;from\n", "N;T;F", "\n", ""],
    ["from\tover\tto\tnote\n", "F\tO\tT\tgood", "\n", ""],
    ["move,from,to,pegs\n", "N,F,T,P", "\n", ""],
    ["from,direction\n", "F,W", "\n", ""],
    ["[", "\"M\"", ",", "]"],
    ["[", r#"{"to": "T", "from": "F"}"#, ", ", "]"],
    ["[", r#"{"step": N, "move": "F-T", "pegs_left": P}"#, ", ", "]"],
    ["", r#"{"from": "F", "over": "O", "to": "T"}"#, "\n", ""],
    [r#"{"moves": ["#, r#"["F", "T"]"#, ",\n", r#"], "status": "solved"}"#],
    [r#"{"moves":["#, "\"M\"", ",", "]}"],
    [r#"{"vacate":["V"],"moves":["#, "\"F-T\"", ",", r#"],"finish":"E","jump_count":J}"#],
];

#[derive(Clone, Copy, Debug, PartialEq)]
enum Holes {
    Names,
    Numbers,
    FromZero,
    Pairs,
    Digits,
    Letters,
}

#[derive(Clone, Debug)]
struct Game {
    holes: Holes,
    layout: usize,
    start: Position,
    /// Each jump and its wording.
    jumps: Vec<(Jump, usize)>,
}

/// A part of a text, and the letter of the template that it stands for.
type Piece = (char, String);

impl Game {
    fn notation(&self) -> Notation {
        let notation = Notation::new(self.start.board()).zero_based(self.holes == Holes::FromZero);
        match self.holes {
            Holes::Pairs => notation.coordinates(Coordinates::RowColumnFromZero),
            Holes::Digits => notation.coordinates(Coordinates::ColumnRow),
            _ => notation,
        }
    }

    fn name(&self, hole: Hole) -> String {
        match self.holes {
            Holes::Names | Holes::Letters => hole.to_string(),
            Holes::Numbers | Holes::FromZero => self.notation().number(hole).unwrap().to_string(),
            Holes::Pairs => format!("({},{})", hole.y(), hole.x()),
            Holes::Digits => format!("{}{}", hole.x() + 1, hole.y() + 1),
        }
    }

    /// The position after so many jumps, without any that is illegal.
    fn after(&self, count: usize) -> Position {
        let mut position = self.start.clone();
        self.jumps[..count].iter().for_each(|&(jump, _)| position.play(jump).unwrap_or(()));
        position
    }

    fn pieces(&self) -> Vec<Piece> {
        let [before, each, between, after] = LAYOUTS[self.layout];
        let count = self.jumps.len();
        let order = match self.layout {
            0 => (0..count).rev().collect_vec(),
            1 => (0..count).step_by(2).chain((1..count).step_by(2)).collect(),
            _ => (0..count).collect(),
        };
        let mut pieces = self.fill(before, 0);
        for (written, index) in order.into_iter().enumerate() {
            pieces.extend((written > 0).then(|| (' ', between.to_owned())));
            pieces.extend(self.fill(each, index));
        }
        pieces.extend(self.fill(after, count - 1));
        pieces
    }

    fn fill(&self, template: &str, index: usize) -> Vec<Piece> {
        let (board, (jump, wording)) = (self.start.board(), self.jumps[index]);
        let has_letters = self.holes == Holes::Letters && matches!(board.hole_count(), 33 | 37);
        let mut pieces: Vec<Piece> = Vec::new();
        for role in template.chars() {
            let text = match role {
                'M' if has_letters => [jump.from(), jump.to()].map(letter).iter().collect(),
                'M' => {
                    pieces.extend(self.fill(WORDINGS[wording % WORDINGS.len()], index));
                    continue;
                }
                'B' | 'K' => {
                    pieces.extend(self.drawing(role, &self.after(index + 1)));
                    continue;
                }
                'F' => self.name(jump.from()),
                'O' => self.name(jump.over()),
                'T' | 'E' => self.name(jump.to()),
                'V' => self.name(self.start.sole_vacancy().unwrap()),
                'W' => way(jump, board.lattice()),
                'N' => (index + 1).to_string(),
                'P' => (self.start.peg_count() - index - 1).to_string(),
                'J' => self.jumps.len().to_string(),
                'H' => board.hole_count().to_string(),
                other => other.to_string(),
            };
            pieces.push((role, text));
        }
        pieces
    }

    fn drawing(&self, role: char, position: &Position) -> Vec<Piece> {
        let mut pieces: Vec<Piece> = Vec::new();
        for (_, row) in &position.board().holes().chunk_by(|hole| hole.y()) {
            for hole in row {
                let digit = u8::from(position.has_peg(hole)).to_string();
                pieces.push((role, if role == 'K' { self.name(hole) } else { digit }));
                pieces.push((' ', " ".to_owned()));
            }
            pieces.push((' ', "\n".to_owned()));
        }
        pieces
    }

    /// The number of jumps, if the text solves the problem from the start to this end.
    fn verify(&self, pieces: &[Piece], end: &Position) -> Result<usize, String> {
        let text: String = pieces.iter().map(|(_, text)| text.as_str()).collect();
        let problem = Problem::new(self.start.clone(), end.clone()).unwrap();
        match self.notation().read_solution(text.as_bytes()).verify(&problem) {
            Ok(Ok(game)) => Ok(game.jump_count()),
            other => Err(format!("{other:?}\n{text}")),
        }
    }
}

fn letter(hole: Hole) -> char {
    LETTERS[hole.y() as usize].as_bytes()[hole.x() as usize].into()
}

fn way(jump: Jump, lattice: Lattice) -> String {
    let (mut right, down) = jump.direction().offset();
    if lattice == Lattice::Triangular {
        right = (2 * right - down).signum();
    }
    let words =
        [["up", "", "down"][(down + 1) as usize], ["left", "", "right"][(right + 1) as usize]];
    words.into_iter().filter(|word| !word.is_empty()).join("-")
}

/// Legal games of at least three jumps, each in one style.
fn games() -> impl Strategy<Value = Game> {
    use Holes::*;
    let boards =
        prop::sample::select(&["T5", "english", "french", "hexagon:3", "5x5+diagonals"][..]);
    let holes = prop::sample::select(&[Names, Numbers, FromZero, Pairs, Digits, Letters][..]);
    let picks = prop::collection::vec(any::<(usize, usize)>(), 3..12);
    let all = (boards, holes, 0..LAYOUTS.len(), any::<usize>(), picks);
    let games = all.prop_map(|(name, holes, layout, vacancy, picks)| {
        let board: Board = board(name);
        let vacancy = board.hole_at(vacancy % board.hole_count()).unwrap();
        let start = Position::with_vacancies(&board, [vacancy]).unwrap();
        let mut game = Game { holes, layout, start, jumps: Vec::new() };
        for (pick, wording) in picks {
            let legal = game.after(game.jumps.len()).jumps().collect_vec();
            game.jumps.extend(legal.get(pick % legal.len().max(1)).map(|&jump| (jump, wording)));
        }
        game
    });
    // A key is in names or numbers.
    games.prop_filter("too short, or a key in pairs", |game| {
        game.jumps.len() >= 3 && !(game.holes == Pairs && LAYOUTS[game.layout][0].contains('K'))
    })
}

proptest! {
    #![proptest_config(seeded(3_000))]

    #[test]
    fn one_illegal_jump_in_any_style_is_never_valid(
        mut game in games(),
        (place, illegal, wording) in any::<(usize, usize, usize)>(),
    ) {
        let end = game.after(game.jumps.len());
        prop_assert_eq!(game.verify(&game.pieces(), &end), Ok(game.jumps.len()));

        let place = place % (game.jumps.len() + 1);
        let position = game.after(place);
        let barred = position.board().jumps().filter(|&jump| !position.can_play(jump)).collect_vec();
        game.jumps.insert(place, (barred[illegal % barred.len()], wording));
        prop_assert!(game.verify(&game.pieces(), &end).is_err(), "{:?}", game.pieces());
    }

    /// The goal is the game's last position, which no change of one hole in a jump can reach.
    #[test]
    fn one_changed_number_or_hole_is_valid_only_if_still_true(
        game in games(),
        changes in prop::collection::vec(any::<(usize, usize)>(), 4),
    ) {
        let (board, end) = (game.start.board(), game.after(game.jumps.len()));
        let moves = game.jumps.iter().tuple_windows().filter(|(a, b)| a.0.to() != b.0.from()).count() + 1;
        for (place, pick) in changes {
            let mut pieces = game.pieces();
            let places = pieces.iter().positions(|(role, _)| "FOTEVKNPJHBM".contains(*role)).collect_vec();
            let place = places[place % places.len()];
            let (role, old) = pieces[place].clone();
            let (hole, number) = (board.hole_at(pick % board.hole_count()).unwrap(), pick % 40);
            let new = match role {
                'M' => format!("{}{}", &old[..1], letter(hole)),
                'N' | 'P' | 'J' | 'H' | 'B' => number.to_string(),
                _ => game.name(hole),
            };
            let is_alone = LAYOUTS[game.layout][0] == "J\n";
            let is_true = new == old || match role {
                'E' => end.has_peg(hole),
                // A number alone may count the moves, or be the vacancy.
                'J' if is_alone => number == moves || new == game.name(game.start.sole_vacancy().unwrap()),
                // "1 hole" and the like may count the empty ones.
                'H' => number == 1 || number == board.hole_count() - end.peg_count(),
                _ => false,
            };
            pieces[place].1 = new;
            let text = pieces.iter().map(|piece| &piece.1).join("");
            prop_assert!(is_true || game.verify(&pieces, &end).is_err(), "{} at {}:\n{}", role, old, text);
        }
    }
}
