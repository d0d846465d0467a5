//! A solution reads alike in any chunks, is valid only if its jumps are, and prints as one that
//! reads back the same.
#![no_main]

use std::io::{self, Read};
use std::sync::LazyLock;

use pegsol::{Board, Coordinates, Notation, Problem, Solution};

static NOTATIONS: LazyLock<[Notation; 6]> = LazyLock::new(|| {
    let on = |name: &str| Notation::new(&name.parse::<Board>().unwrap());
    [
        on("T5"),
        on("T6").zero_based(true),
        on("english"),
        on("french").letters(true),
        on("english").coordinates(Coordinates::ColumnRow),
        on("12x12+diagonals").coordinates(Coordinates::RowColumnFromZero),
    ]
});

/// A source that gives one byte at a time.
struct Trickle<'a>(&'a [u8]);

impl Read for Trickle<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(&mut buffer[..1])
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let notation = &NOTATIONS[bytes.len() % NOTATIONS.len()];
    let read: Result<Solution, _> = notation.read_solution(bytes).collect();
    assert_eq!(notation.read_solution(Trickle(bytes)).collect::<Result<Solution, _>>(), read);

    let problem = Problem::any_vacancy(notation.board());
    if let Ok(Ok(game)) = notation.read_solution(bytes).verify(&problem) {
        let mut reader = notation.read_solution(bytes);
        reader.choose_reading(&problem).unwrap();
        let chosen: Solution = reader.map(Result::unwrap).collect();
        assert_eq!(problem.verify(&chosen).unwrap().position(), game.position());
    }
    let Ok(solution) = read else { return };
    for numbers in [false, true] {
        let printer = Notation::new(notation.board()).print_numbers(numbers);
        assert_eq!(
            printer.parse_solution(&printer.format_moves(&solution)).as_ref(),
            Ok(&solution)
        );
    }
});
