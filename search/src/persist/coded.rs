//! Values as bytes, for checkpoints and for other processes.
//!
//! A number is in LEB128: seven bits a byte, the lowest first. A list or an option is its length
//! and then its items, and a tuple or an array is its items alone. Checkpoints outlive releases, so
//! none of this may change.

use pegsol_core::{Pegs, Triple};

use crate::problem::Bits;

/// A value that can be written as bytes and read back.
pub(crate) trait Coded: Sized {
    fn put(&self, out: &mut Vec<u8>);

    /// Reads a value from the front of `bytes`, if one is there.
    fn take(bytes: &mut &[u8]) -> Option<Self>;

    fn encoded(&self) -> Vec<u8> {
        let mut out = Vec::new();
        self.put(&mut out);
        out
    }

    /// The value that is the whole of `bytes`.
    fn decoded(mut bytes: &[u8]) -> Option<Self> {
        Self::take(&mut bytes).filter(|_| bytes.is_empty())
    }
}

impl Coded for u8 {
    #[inline]
    fn put(&self, out: &mut Vec<u8>) {
        out.push(*self);
    }

    #[inline]
    fn take(bytes: &mut &[u8]) -> Option<u8> {
        bytes.split_off_first().copied()
    }
}

macro_rules! numbers {
    ($($number:ty),*) => {$(
        impl Coded for $number {
            #[inline]
            fn put(&self, out: &mut Vec<u8>) {
                let mut rest = *self;
                while rest >= 0x80 {
                    out.push(rest as u8 | 0x80);
                    rest >>= 7;
                }
                out.push(rest as u8);
            }

            #[inline]
            fn take(bytes: &mut &[u8]) -> Option<$number> {
                let (mut number, mut shift): ($number, u32) = (0, 0);
                loop {
                    let byte = u8::take(bytes)?;
                    let digit = <$number>::from(byte & 0x7f);
                    number |= digit.checked_shl(shift).filter(|bits| bits >> shift == digit)?;
                    if byte < 0x80 {
                        return Some(number);
                    }
                    shift += 7;
                }
            }
        }
    )*};
}
numbers!(u16, u32, u64, u128, usize);

impl Coded for () {
    fn put(&self, _out: &mut Vec<u8>) {}

    fn take(_bytes: &mut &[u8]) -> Option<()> {
        Some(())
    }
}

/// Writes a list of positions of so many words.
pub(crate) fn put_positions(positions: &[Bits], words: usize, out: &mut Vec<u8>) {
    positions.len().put(out);
    for pegs in positions {
        pegs.words()[..words].iter().for_each(|word| word.put(out));
    }
}

pub(super) fn take_positions(bytes: &mut &[u8], words: usize) -> Option<Vec<Bits>> {
    let mut positions: Vec<Bits> = Vec::new();
    for _ in 0..usize::take(bytes)? {
        let mut all: [u64; 8] = [0; 8];
        for word in &mut all[..words] {
            *word = Coded::take(bytes)?;
        }
        positions.push(Bits::from_words(&all));
    }
    Some(positions)
}

/// Codes a type as another, given the way there and the way back.
macro_rules! coded_as {
    ($type:ty as $form:ty, $there:expr, $back:expr) => {
        impl $crate::persist::Coded for $type {
            fn put(&self, out: &mut Vec<u8>) {
                let there: fn(&$type) -> $form = $there;
                $crate::persist::Coded::put(&there(self), out);
            }

            fn take(bytes: &mut &[u8]) -> Option<$type> {
                let back: fn($form) -> Option<$type> = $back;
                back(<$form as $crate::persist::Coded>::take(bytes)?)
            }
        }
    };
}

coded_as!(bool as u8, |&flag| flag.into(), |byte| (byte < 2).then_some(byte == 1));
coded_as!(i16 as u16, |&number| number as u16, |bits| Some(bits as i16));
coded_as!(Triple as [usize; 3], |jump| jump.holes(), |holes| Some(holes.into()));

impl<const N: usize> Coded for Pegs<N> {
    fn put(&self, out: &mut Vec<u8>) {
        self.words().put(out);
    }

    fn take(bytes: &mut &[u8]) -> Option<Pegs<N>> {
        Coded::take(bytes).map(Pegs::from_words)
    }
}

impl<T: Coded> Coded for Vec<T> {
    fn put(&self, out: &mut Vec<u8>) {
        self.len().put(out);
        self.iter().for_each(|item| item.put(out));
    }

    fn take(bytes: &mut &[u8]) -> Option<Vec<T>> {
        let mut items: Vec<T> = Vec::new();
        for _ in 0..usize::take(bytes)? {
            items.push(T::take(bytes)?);
        }
        Some(items)
    }
}

impl<T: Coded> Coded for Option<T> {
    fn put(&self, out: &mut Vec<u8>) {
        self.is_some().put(out);
        self.iter().for_each(|item| item.put(out));
    }

    fn take(bytes: &mut &[u8]) -> Option<Option<T>> {
        if bool::take(bytes)? { T::take(bytes).map(Some) } else { Some(None) }
    }
}

impl<T: Coded + Copy + Default, const LEN: usize> Coded for [T; LEN] {
    fn put(&self, out: &mut Vec<u8>) {
        self.iter().for_each(|item| item.put(out));
    }

    fn take(bytes: &mut &[u8]) -> Option<[T; LEN]> {
        let mut items: [T; LEN] = [T::default(); LEN];
        for item in &mut items {
            *item = T::take(bytes)?;
        }
        Some(items)
    }
}

macro_rules! tuples {
    ($(($($item:ident $place:tt),*))*) => {$(
        impl<$($item: Coded),*> Coded for ($($item,)*) {
            fn put(&self, out: &mut Vec<u8>) {
                $(self.$place.put(out);)*
            }

            fn take(bytes: &mut &[u8]) -> Option<Self> {
                Some(($($item::take(bytes)?,)*))
            }
        }
    )*};
}
tuples!((A 0, B 1) (A 0, B 1, C 2) (A 0, B 1, C 2, D 3) (A 0, B 1, C 2, D 3, E 4));

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_value_is_read_back_whole_or_not_at_all() {
        type Value = (u128, Vec<i16>, Option<[usize; 2]>, bool);
        let value: Value = (u128::MAX, vec![-3, 300], Some([0, 128]), true);
        let bytes = value.encoded();
        assert_eq!(Value::decoded(&bytes), Some(value));
        assert!((0..bytes.len()).all(|len| Value::decoded(&bytes[..len]).is_none()));
        assert_eq!(u16::decoded(&70_000_u32.encoded()), None);
    }
}
