//! Sorting and joining lists, for code that is not hot.
//!
//! The standard library compiles a sort of over a thousand lines for each type and comparison.
//! These functions are thin generic shells round code that is compiled once.

use std::cmp::Ordering;
use std::fmt::{Display, Write};

use crate::Hole;

/// Sorts the items by a key, and keeps the order of those with equal keys.
pub fn sort_by_key<T, K: Ord>(items: &mut [T], key: impl Fn(&T) -> K) {
    sort_by(items, |a, b| key(a).cmp(&key(b)));
}

/// Sorts the items by a comparison, and keeps the order of those that are equal.
pub fn sort_by<T>(items: &mut [T], compare: impl Fn(&T, &T) -> Ordering) {
    let swaps = sorting_swaps(items.len(), &|a, b| compare(&items[a], &items[b]));
    for (place, &other) in swaps.iter().enumerate() {
        items.swap(place, other);
    }
}

/// For each place in turn, the place to swap it with. A sorted list needs no swaps.
fn sorting_swaps(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    if (1..len).all(|place| compare(place - 1, place).is_le()) {
        return Vec::new();
    }
    let mut sources: Vec<usize> = (0..len).collect();
    sources.sort_by(|&a, &b| compare(a, b));
    for place in 0..len {
        // An item that started before this place has been swapped away, so follow it.
        while sources[place] < place {
            sources[place] = sources[sources[place]];
        }
    }
    sources
}

/// Puts holes in reading order, at the standard library's full speed.
pub fn sort_holes(holes: &mut [Hole]) {
    holes.sort_unstable();
}

/// Prints the items with a separator between them.
pub fn join(items: impl IntoIterator<Item = impl Display>, separator: &str) -> String {
    let mut text = String::new();
    let mut before: &str = "";
    for item in items {
        append(&mut text, before, &item);
        before = separator;
    }
    text
}

#[inline(never)]
fn append(text: &mut String, separator: &str, item: &dyn Display) {
    write!(text, "{separator}{item}").expect("printing to a string does not fail");
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    proptest! {
        #[test]
        fn the_sort_agrees_with_the_standard_stable_sort(mut items: Vec<(u8, u8)>) {
            let mut expected: Vec<(u8, u8)> = items.clone();
            expected.sort_by_key(|item| item.0 % 8);
            super::sort_by_key(&mut items, |item| item.0 % 8);
            prop_assert_eq!(items, expected);
        }
    }
}
