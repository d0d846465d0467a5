mod legends;
mod surroundings;

use pegsol_core::{Board, DiagramReader, Lattice, Position, ReadError, ReadErrorKind, Shape};
use proptest::prelude::*;

use crate::support::{
    Trickle, board, encodings, named_boards, odd_boards, positions, seeded, vacated,
};

const STAGGERED: &str = "    X\n   X X\n  X . X\n X X X X\nX X X X X\n";
const ENGLISH: &str = "  XXX\n  XXX\nXXXXXXX\nXXX.XXX\nXXXXXXX\n  XXX\n  XXX\n";

fn read(text: &str) -> Result<Position, ReadError> {
    text.parse()
}

fn cause(text: &str) -> ReadErrorKind {
    read(text).unwrap_err().kind().clone()
}

fn with_symbols(text: &str, symbols: &str) -> String {
    let symbols: Vec<char> = symbols.chars().collect();
    text.chars().map(|c| "X. ".find(c).and_then(|i| symbols.get(i).copied()).unwrap_or(c)).collect()
}

fn spaced(text: &str, separator: &str) -> String {
    let row = |row: &str| row.chars().map(String::from).collect::<Vec<_>>().join(separator);
    text.lines().map(|line| row(line) + "\n").collect()
}

#[test]
fn every_layout_and_convention_gives_the_same_position() {
    let left_aligned = STAGGERED.replace(' ', "");
    let (triangle, english) = (vacated("T5", "b3"), vacated("english", "d4"));
    for (text, expected) in [
        (STAGGERED.to_owned(), &triangle),
        (spaced(STAGGERED, " "), &triangle),
        (spaced(&left_aligned, " "), &triangle),
        (spaced(&left_aligned, ","), &triangle),
        ("    X\n   XX\n  X.X\n XXXX\nXXXXX".to_owned(), &triangle),
        (left_aligned, &triangle),
        (ENGLISH.to_owned(), &english),
        (spaced(ENGLISH, " "), &english),
        (spaced(ENGLISH, ";"), &english),
        (spaced(ENGLISH, "\t").replace(' ', ""), &english),
        (ENGLISH.replace(' ', ""), &english),
    ] {
        for symbols in ["X.", "Xo", "xO", "O.", "o.", "10", "#0", "●○", "*O"] {
            let text = with_symbols(&text, symbols);
            assert_eq!(read(&text).as_ref(), Ok(expected), "{text}");
        }
    }
}

#[test]
fn a_third_symbol_is_off_the_board() {
    let padded = ENGLISH.replace("  XXX", "  XXX  ");
    for symbols in ["*O.", "Xo.", "10-", "O.#", "o.X"] {
        for text in [with_symbols(&padded, symbols), spaced(&with_symbols(&padded, symbols), " ")] {
            assert_eq!(read(&text), Ok(vacated("english", "d4")), "{text}");
        }
    }
    assert_eq!(read("..O..\n.*.*.\n*.*.*"), Ok(vacated("T3", "a1")));
    assert_eq!(read("O..\n**.\n***"), Ok(vacated("T3", "a1")));
    assert_eq!(read("***\n...\n*O*"), Ok(vacated("square:a1-c1,a3-c3", "b3")));
}

#[test]
fn other_shapes_are_read_as_drawn() {
    for (text, name, vacancy) in [
        ("XX\nXX\nXXXXo\nXXXXX", "square:a1-b1,a2-b2,a3-e3,a4-e4", "e3"),
        ("X X X\nX   X\nX o X", "square:a1-c1,a2,c2,a3-c3", "b3"),
        (" X X X\nX X o X", "triangular:a1-c1,a2-d2", "c2"),
        ("XX\nXoX\nXX", "hexagon:2", "b2"),
        ("XX\nXoX\n XX", "hexagon:2", "b2"),
        ("XXo", "rectangle:3x1", "c1"),
        ("X\nX\no", "rectangle:1x3", "a3"),
    ] {
        assert_eq!(read(text), Ok(vacated(name, vacancy)), "{text}");
    }
}

#[test]
fn every_way_of_saving_a_file_gives_the_same_position() {
    for (text, expected) in [
        (STAGGERED.to_owned(), vacated("T5", "b3")),
        (spaced(ENGLISH, " "), vacated("english", "d4")),
    ] {
        for bytes in ["Xo", "#0", "●○"].iter().flat_map(|s| encodings(&with_symbols(&text, s)))
        {
            let shown = String::from_utf8_lossy(&bytes);
            assert_eq!(DiagramReader::new().read(&bytes[..]).as_ref(), Ok(&expected), "{shown}");
            assert_eq!(DiagramReader::new().read(Trickle(&bytes)).as_ref(), Ok(&expected));
        }
    }
    let noted = format!("T5\n#\n{}b3 is vacant", STAGGERED.replace('\n', " # 1 row\n"));
    assert_eq!(read(&noted), Ok(vacated("T5", "b3")));
}

#[test]
fn unclear_symbols_are_refused_until_they_are_given() {
    let padded = ENGLISH.replace("  XXX", "  XXX  ").replace('.', "X");
    for (text, symbols) in [
        (STAGGERED, "ox"),
        (STAGGERED, ".o"),
        (STAGGERED, "O0"),
        (STAGGERED, "X*"),
        (&padded, "*O."),
    ] {
        let drawn = with_symbols(text, symbols);
        assert!(matches!(cause(&drawn), ReadErrorKind::UnclearSymbols(_)), "{drawn}");
        let given = DiagramReader::new().symbols(symbols.parse().unwrap());
        assert_eq!(given.read(drawn.as_bytes()), read(text));
    }
}

#[test]
fn an_unclear_lattice_is_refused_until_it_is_given() {
    let on = |lattice, text: &str| DiagramReader::new().lattice(lattice).read(text.as_bytes());
    let trapezoid = "XXX\nXXoX\nXXXXX";
    assert_eq!(cause(trapezoid), ReadErrorKind::UnclearLattice);
    for lattice in [Lattice::Square, Lattice::Triangular] {
        assert_eq!(
            on(lattice, trapezoid),
            Ok(vacated(&format!("{lattice}:a1-c1,a2-d2,a3-e3"), "c2"))
        );
    }
    assert_eq!(on(Lattice::Triangular, "XXX\nXo\nX"), read("X X X\n X o\n  X"));
    assert_eq!(on(Lattice::Triangular, "XX\nXo"), Ok(vacated("rhombus:2", "b2")));
    assert_eq!(on(Lattice::Square, "X\nXX\nXXo"), Ok(vacated("square:a1,a2-b2,a3-c3", "c3")));
    assert!(on(Lattice::Square, STAGGERED).is_err());
}

#[test]
fn a_slip_never_changes_the_board_in_silence() {
    assert_eq!(cause(STAGGERED.trim()), ReadErrorKind::OutOfLine(Shape::Triangle(5)));
    assert_eq!(cause(ENGLISH.trim()), ReadErrorKind::OutOfLine(Shape::English));
    for (text, start) in [
        (STAGGERED.replacen('X', "Q", 1), "line 1, column 5: 'Q' is not a symbol"),
        (STAGGERED.replace("X X X X X", "X X Y Z X"), "line 5, column 5: 'Y' is not a symbol"),
        (STAGGERED.replace("X X X X X", "X X X X X bottom row"), "line 5, column 11: 'b' is not"),
        (STAGGERED.replace("X X X X X", "X X XX X"), "line 5, column 6: this hole is out of line"),
        (
            STAGGERED.replace("X X X X X", "X X  X X X"),
            "line 5, column 6: this hole is out of line",
        ),
        (with_symbols(STAGGERED, "#0").replace("# # # # #", "# # Q # #"), "line 5, column 5: 'Q'"),
        (format!("{STAGGERED}Another board\n{STAGGERED}"), "line 6, column 1: expected a row"),
        ("\tX X X\nX X X X X X X o".to_owned(), "line 1, column 2: the board's shape depends"),
        ("just words".to_owned(), "line 1, column 1: found no diagram"),
    ] {
        let error = read(&text).unwrap_err().to_string();
        assert!(error.starts_with(start), "{text}\n{error}");
    }
}

#[test]
fn an_endless_diagram_is_refused() {
    let error = DiagramReader::new().read(std::io::repeat(b'X')).unwrap_err();
    assert_eq!(error.kind(), &ReadErrorKind::DiagramTooLarge);
    assert!(cause(&"X".repeat(70_000)).to_string().contains("out of range"));
}

/// The position with its top row first and its leftmost column first, as diagrams are read.
fn at_origin(position: &Position) -> Position {
    let board = position.board();
    let (dx, dy) = (board.holes().map(|h| h.x()).min().unwrap(), board.runs()[0].first().y());
    let moved = Board::from_holes(board.lattice(), board.holes().map(|h| h.offset(-dx, -dy)));
    Position::from_fn(&moved.unwrap(), |hole| position.has_peg(hole.offset(dx, dy)))
}

proptest! {
    #![proptest_config(seeded(2_000))]

    #[test]
    fn positions_on_named_boards_parse_as_they_print(position in positions(named_boards())) {
        prop_assert_eq!(read(&position.to_string()), Ok(position));
    }

    #[test]
    fn positions_on_any_board_parse_as_they_print(position in positions(odd_boards())) {
        // Only two neighbours in a row show the scale of a drawing.
        prop_assume!(position.board().runs().iter().any(|run| run.first() != run.last()));
        let reader = DiagramReader::new().lattice(position.board().lattice());
        prop_assert_eq!(reader.read(position.to_string().as_bytes()), Ok(at_origin(&position)));
    }

    #[test]
    fn a_printed_position_is_never_read_on_the_other_lattice(position in positions(odd_boards())) {
        let has_rows = position.board().runs().iter().any(|run| run.first().y() != position.board().runs()[0].first().y());
        prop_assume!(has_rows && position.board().runs().iter().any(|run| run.first() != run.last()));
        if let Ok(found) = read(&position.to_string()) {
            // The one exception: a triangle or a hexagon is so however it is aligned.
            let is_named = found.board().shape().is_some();
            prop_assert!(is_named || found == at_origin(&position), "{found:?}");
        }
    }

    #[test]
    fn arbitrary_bytes_read_alike_in_any_chunks(bytes: Vec<u8>) {
        prop_assert_eq!(DiagramReader::new().read(&bytes[..]), DiagramReader::new().read(Trickle(&bytes)));
    }

    #[test]
    fn a_jumble_of_symbols_keeps_every_peg_or_is_refused(text in "[XXXoo  \t,\n]{0,40}", lattice in 0..3_usize) {
        let reader = DiagramReader::new().symbols("Xo".parse().unwrap());
        let lattice = [Lattice::Square, Lattice::Triangular].get(lattice).copied();
        let reader = lattice.map_or(reader.clone(), |lattice| reader.lattice(lattice));
        if let Ok(position) = reader.read(text.as_bytes()) {
            prop_assert_eq!(position.peg_count(), text.matches('X').count());
            prop_assert_eq!(position.vacancies().count(), text.matches('o').count());
        }
    }
}

#[test]
fn debug_draws_the_board() {
    assert_eq!(format!("{:?}", vacated("T2", "a1")), "\n .\nX X\n");
    assert_eq!(format!("{:?}", Position::empty(&board("T100"))), "0 pegs on 5050 holes");
}
