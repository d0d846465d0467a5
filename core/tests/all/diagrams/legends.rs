//! Legends, labels and headings are followed, and what is passed over is named.

use pegsol_core::{DiagramReader, Doubt, Lattice, Position, ReadErrorKind, Reading};

use super::{ENGLISH, STAGGERED, cause, read, spaced, with_symbols};
use crate::support::{board, hole, vacated};

fn reading(text: &str) -> Reading {
    DiagramReader::new().read_problem(text.as_bytes()).unwrap_or_else(|e| panic!("{text}\n{e}"))
}

#[test]
fn a_legend_is_followed_or_refused() {
    // By custom, X would be the peg.
    let drawn = with_symbols(&STAGGERED.replace("X X X X X", "X X . X X"), "OX");
    let expected = Position::with_vacancies(&board("T5"), ["b3", "c5"].map(hole)).unwrap();
    for legend in [
        "Pegs: O   Holes: X",
        "Pegs: O | Holes: X",
        "O is a peg and X is an empty hole.",
        "X marks the empty holes",
        "Peg solitaire (X = hole, O = peg)",
        "Legend: peg (O), empty (X)",
        "Key:\n- O: marble\n- X: no marble",
        "# Use O for pegs and X for holes",
    ] {
        for text in [format!("{legend}\n{drawn}"), format!("{drawn}\n{legend}")] {
            assert_eq!(read(&text).as_ref(), Ok(&expected), "{text}");
        }
    }
    for legend in ["Stifte: O  Löcher: X", "O/X = peg/hole", "O = peg, X = peg", "blank = empty"] {
        assert!(read(&format!("{legend}\n{drawn}")).is_err(), "{legend}");
    }
    assert_eq!(read("Empty: 1\n0\n1 1\n1 1 1"), Ok(vacated("T3", "a1")));
}

#[test]
fn labels_name_the_holes_or_are_refused() {
    for (text, pegs) in [
        ("2 X X . X\n1 . . . .\n  a b c d", "[a2, b2, d2]"),
        ("  d c b a\n1 X X . X\n2 . . . .", "[a1, c1, d1]"),
        ("  dcba\n1 XX.X\n2 ....", "[a1, c1, d1]"),
        ("  1 2 3 4\nA X X . X\nB . . . .", "[a1, a2, a4]"),
        ("  0 1 2 3\n0 X X . X\n1 . . . .", "[a1, b1, d1]"),
        (",A,B,C,D,E\n1,,,,,\n2,,X,X,.,X\n3,,.,.,.,.", "[b2, c2, e2]"),
    ] {
        assert_eq!(format!("{:?}", Vec::from_iter(read(text).unwrap().pegs())), pegs, "{text}");
    }
    assert_eq!(reading("2 X X .\n1 X X X").doubts(), [Doubt::OtherLabels]);
    for text in ["  a b c\n0 X X .\n1 . . .", "3   .\n2  X X\n1 X X X", "a b c\nX X . X"] {
        assert!(cause(text).to_string().contains("labels that can name"), "{text}");
    }
}

#[test]
fn a_text_may_hold_a_start_and_a_goal() {
    let (start, goal) = (vacated("english", "d4"), vacated("english", "d4").complement());
    let (left, right) = (start.to_string(), goal.to_string());
    let beside = |gap: &str| {
        let rows = left.lines().zip(right.lines());
        rows.map(|(left, right)| format!("{left:13}{gap}{right}\n")).collect::<String>()
    };
    for text in [
        format!("Start\n{left}\nGoal\n{right}"),
        format!("Final position (1 peg):\n{right}\n\nInitial position:\n{left}"),
        format!("## Start\n```\n{left}\n```\n## Target\n```\n{right}\n```"),
        format!("7 7\n{left}\ngoal:\n{right}"),
        format!("start            goal\n{}", beside("    ")),
        format!("{}   Before       After", beside(" -> ")),
    ] {
        let found = reading(&text);
        let problem = found.problem();
        assert_eq!(
            (problem.start(), problem.goal().position()),
            (Some(&start), Some(&goal)),
            "{text}"
        );
    }
    for text in ["Start: XX.X\nGoal: .X..", "start = [[1,1,0,1]]\ngoal = [[0,1,0,0]]"] {
        assert_eq!(reading(text).problem().finish(), Some(hole("b1")), "{text}");
    }
    assert!(cause("Start\nXX.X\nGoal\nX..").to_string().contains("the start's board"));
    assert!(matches!(cause("Start\nX..X\nGoal\nXX.X"), ReadErrorKind::Problem(_)));
}

#[test]
fn what_is_passed_over_is_named() {
    let named = reading("My board\nX X .,\nX X X // note");
    let expected = [
        r#"line 1, column 1: "My board""#,
        r#"line 2, column 6: ",""#,
        r#"line 3, column 7: "// note""#,
    ];
    assert_eq!(named.passed_over(), expected);
    for text in [ENGLISH, &spaced(ENGLISH, ","), "X = peg\n  a b c\n1 X X .\n2 X X X"] {
        assert_eq!(reading(text).passed_over(), [""; 0], "{text}");
    }
}

#[test]
fn a_size_must_be_the_grids() {
    assert_eq!(read("2 3\n1 1 0\n1 1 1"), Ok(vacated("3x2", "c1")));
    assert!(read("3 3\nXX.\nXXX").is_err());
}

#[test]
fn one_row_may_be_a_triangle_unless_we_printed_it() {
    let triangular = DiagramReader::new().lattice(Lattice::Triangular);
    assert_eq!(triangular.read(&b"1101111111"[..]), Ok(vacated("T4", "b2")));
    assert_eq!(triangular.read(&b"X X . X X X"[..]), Ok(vacated("triangular:a1-f1", "c1")));
    assert_eq!(cause("011111111111111"), ReadErrorKind::UnclearLattice);
}
