//! Sorted records as bytes.
//!
//! A segment begins with the bits that all its positions have, and those that vary. Each position
//! is then its varying bits, packed into one number, less that of the one before, in LEB128.

use pegsol_core::Pegs;

use super::record::Record;
use crate::persist::Coded;
use crate::runtime::cpu::{self, Cpu};

/// Sorts, merges and writes records, and gives how many it wrote.
pub(super) fn write<const N: usize, R: Record<N>>(records: &mut [R], out: &mut Vec<u8>) -> usize {
    records.sort_unstable_by_key(|record| record.pegs());
    let (all, any) = records.iter().fold((!Pegs::EMPTY, Pegs::EMPTY), |(all, any), record| {
        (all & record.pegs(), any | record.pegs())
    });
    (all, all ^ any).put(out);
    let (mut last, mut len) = ([0; N], 0);
    cpu::dispatch(
        #[inline(always)]
        |cpu| {
            for same in records.chunk_by(|one, other| one.pegs() == other.pegs()) {
                let mut merged = same[0].merged();
                same[1..].iter().for_each(|record| record.merge_into(&mut merged));
                let number = pack(cpu, same[0].pegs(), all ^ any);
                R::split(merged, |record| {
                    put_number(sum(number, last.map(|word| !word), true), out);
                    record.put_rest(out);
                    (last, len) = (number, len + 1);
                });
            }
        },
    );
    len
}

/// Reads a segment a few records at a time.
pub(super) struct Reader<'a, const N: usize> {
    bytes: &'a [u8],
    fixed: Pegs<N>,
    varying: Pegs<N>,
    last: [u64; N],
}

impl<'a, const N: usize> Reader<'a, N> {
    pub(super) fn new(mut bytes: &'a [u8]) -> Option<Reader<'a, N>> {
        let (fixed, varying) = Coded::take(&mut bytes)?;
        Some(Reader { bytes, fixed, varying, last: [0; N] })
    }

    /// Replaces `records` with up to `most` more. At the end there are none.
    pub(super) fn read<R: Record<N>>(&mut self, most: usize, records: &mut Vec<R>) -> Option<()> {
        records.clear();
        cpu::dispatch(
            #[inline(always)]
            |cpu| {
                while records.len() < most && !self.bytes.is_empty() {
                    self.last = sum(self.last, take_number(&mut self.bytes)?, false);
                    let pegs = self.fixed | unpack(cpu, self.last, self.varying);
                    records.push(R::take_rest(pegs, &mut self.bytes)?);
                }
                Some(())
            },
        )
    }
}

/// The bits of `pegs` under `mask`, side by side. It keeps their order.
#[inline(always)]
fn pack<const N: usize>(cpu: Cpu, pegs: Pegs<N>, mask: Pegs<N>) -> [u64; N] {
    let (mut number, mut at) = ([0; N], 0);
    for (word, mask) in pegs.words().into_iter().zip(mask.words()) {
        or_at(&mut number, at, cpu.extract(word, mask));
        at += mask.count_ones() as usize;
    }
    number
}

#[inline(always)]
fn unpack<const N: usize>(cpu: Cpu, number: [u64; N], mask: Pegs<N>) -> Pegs<N> {
    let (mut words, mut at) = (mask.words(), 0);
    for word in &mut words {
        let bits = bits_at(&number, at);
        at += word.count_ones() as usize;
        *word = cpu.deposit(bits, *word);
    }
    Pegs::from_words(words)
}

/// The 64 bits of a number from the bit `at`.
#[inline(always)]
fn bits_at(number: &[u64], at: usize) -> u64 {
    let word = |index: usize| u128::from(number.get(index).copied().unwrap_or(0));
    ((word(at / 64 + 1) << 64 | word(at / 64)) >> (at % 64)) as u64
}

#[inline(always)]
fn or_at(number: &mut [u64], at: usize, bits: u64) {
    let wide = u128::from(bits) << (at % 64);
    for (word, bits) in number.iter_mut().skip(at / 64).zip([wide as u64, (wide >> 64) as u64]) {
        *word |= bits;
    }
}

#[inline(always)]
fn sum<const N: usize>(mut one: [u64; N], other: [u64; N], carry: bool) -> [u64; N] {
    let mut total = u128::from(carry);
    for (word, other) in one.iter_mut().zip(other) {
        total += u128::from(*word) + u128::from(other);
        (*word, total) = (total as u64, total >> 64);
    }
    one
}

#[inline(always)]
fn put_number<const N: usize>(number: [u64; N], out: &mut Vec<u8>) {
    let top = number.iter().rposition(|&word| word != 0);
    let last = top.map_or(0, |top| (64 * top + number[top].ilog2() as usize) / 7);
    for digit in 0..=last {
        out.push(bits_at(&number, 7 * digit) as u8 & 0x7f | u8::from(digit < last) << 7);
    }
}

#[inline(always)]
fn take_number<const N: usize>(bytes: &mut &[u8]) -> Option<[u64; N]> {
    let (mut number, mut at) = ([0; N], 0);
    loop {
        let byte = u8::take(bytes)?;
        or_at(&mut number, at, u64::from(byte & 0x7f));
        if byte < 0x80 {
            return Some(number);
        }
        at += 7;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::runtime::Random;

    fn round_trip<const N: usize>(mask: u64) {
        let mut random = Random::default();
        let mut pegs = || Pegs::<N>::from_words([(); N].map(|()| random.next() & mask | 4));
        let mut positions: Vec<Pegs<N>> = (0..3000).map(|_| pegs()).collect();
        positions.extend_from_within(..100);
        let (mut bytes, mut read) = (Vec::new(), Vec::<Pegs<N>>::new());
        let len = write(&mut positions, &mut bytes);
        positions.dedup();
        Reader::<N>::new(&bytes).unwrap().read(usize::MAX, &mut read).unwrap();
        assert_eq!((len, read), (positions.len(), positions));
    }

    #[test]
    fn positions_of_any_width_are_read_back_sorted_and_once_each() {
        for mask in [0, 0xf00f, 0x0fff_0ff0_ffff_0f0f, u64::MAX] {
            round_trip::<1>(mask);
            round_trip::<2>(mask);
            round_trip::<4>(mask);
        }
    }
}
