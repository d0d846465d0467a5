//! The vocabulary of solutions: classes of words and marks, directions, and holes as letters.

use std::collections::HashMap;
use std::iter::repeat;
use std::sync::LazyLock;

use super::*;

/// A set of the classes below. A word may be in several.
pub(super) type Class = u32;

macro_rules! classes {
    ($($name:ident = $bit:literal, $words:literal;)*) => {
        $(pub(super) const $name: Class = 1 << $bit;)*
        const VOCABULARY: &[(Class, &str)] = &[$(($name, $words)),*];
    };
}

classes! {
    FROM = 0, "from";
    TO = 1, "to into onto land lands landed landing";
    OVER = 2, "over via across";
    TAKES = 3, "takes took taking taken capture captures captured capturing remove removes \
        removed removing out";
    VERB = 4, "jump jumps jumped jumping hop hops hopped leap leaps leaped leapt";
    // None of these may change who jumps whom, as `by` and `not` would.
    FILLER = 5, "move moves moved moving go goes went step steps take the it on in at is are \
        was with number \" ' “ ” ‘ ’ ` $ { }";
    THEN = 6, "then and";
    HOLE = 7, "hole position pos spot space cell square slot";
    HOLES = 8, "holes positions numbered";
    PEG = 9, "peg marble pin tee ball piece";
    PEGS = 10, "pegs marbles pins tees balls pieces";
    STEP = 11, "move step jump turn";
    MOVES = 12, "move moves step steps turns";
    JUMPS = 13, "jump jumps hops";
    VACATE = 14, "vacate vacancy";
    EMPTY = 15, "empty emptied vacant vacated vacancies open blank free unoccupied missing gap \
        except without unfilled";
    START = 16, "start starts started starting begin begins began beginning initial initially";
    FINISH = 17, "finish finishes finished finishing end ends ended ending final last goal target \
        survivor";
    LEFT = 18, "left remain remains remaining leave leaves leaving";
    NOW = 19, "now after leaves leaving";
    // The number after one of these is its name or its value.
    REFERENCE = 20, "figure fig table page p section chapter part phase stage round level game \
        puzzle problem solution attempt version seed score time least";
    UNIT = 21, "ms sec secs second seconds min mins minute minutes hour hours am pm";
    MONTH = 22, "jan january feb february mar march apr april may jun june jul july aug august \
        sep sept september oct october nov november dec december";
    // A move after one of these may not be meant to be played.
    DENIAL = 23, "not never cannot t instead undo avoid oops or";
    // These may join two holes, or part two moves.
    JOINER = 24, ", ; . : * / | _ ^ + × ~";
    OPEN = 25, "( [";
    CLOSE = 26, ") ]";
    PART = 27, "first next last";
    STOP = 28, ". ; ! ?";
    // A heading with one of these may count only its own moves.
    SECTION = 29, "opening middle middlegame endgame rest part phase stage";
}

/// The words that a move means the same without.
pub(super) const PADDING: Class = FILLER | THEN | HOLE | PEG | VERB;

/// The words that say what a hole outside a move is.
pub(super) const CUES: Class = VACATE | EMPTY | START | FINISH | LEFT;

pub(super) fn classes(word: &str) -> Class {
    static CLASSES: LazyLock<HashMap<&str, Class>> = LazyLock::new(|| {
        let all = VOCABULARY.iter().flat_map(|(class, own)| own.split(' ').zip(repeat(*class)));
        all.into_grouping_map().sum()
    });
    CLASSES.get(&*word.to_ascii_lowercase()).copied().unwrap_or(0)
}

/// The way across the page that a word or an arrow points, as steps right and down.
pub(super) fn way(word: &str) -> Option<(i32, i32)> {
    Some(match &*word.to_ascii_lowercase() {
        "up" | "upward" | "upwards" | "north" | "u" | "n" | "↑" => (0, -1),
        "down" | "downward" | "downwards" | "south" | "d" | "s" | "↓" => (0, 1),
        "left" | "west" | "l" | "w" | "←" => (-1, 0),
        "right" | "east" | "r" | "e" | "→" => (1, 0),
        "upleft" | "northwest" | "ul" | "nw" | "↖" => (-1, -1),
        "upright" | "northeast" | "ur" | "ne" | "↗" => (1, -1),
        "downleft" | "southwest" | "dl" | "sw" | "↙" => (-1, 1),
        "downright" | "southeast" | "dr" | "se" | "↘" => (1, 1),
        _ => return None,
    })
}

/// If a word in Wolstenholme's letters spells a move or nearly does, whether every step is a jump.
pub(super) fn spells_jumps(word: &str, notation: &Notation) -> Option<bool> {
    let steps = notation.spelled(word)?.into_iter().tuple_windows();
    let jumps = steps.map(|(from, to)| Jump::new(from, to).ok());
    let are_jumps = jumps.map(|jump| jump.is_some_and(|jump| notation.board().allows(jump)));
    let are_jumps = are_jumps.collect_vec();
    (are_jumps.len() == 1 || are_jumps.contains(&true)).then(|| !are_jumps.contains(&false))
}
