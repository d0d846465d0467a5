//! Sorted records as bytes.
//!
//! A segment begins with the bits that all its positions have, and those that vary. Each position
//! is then its varying bits, packed into one number, less that of the one before, in LEB128.

use super::hashed::bits_of;
use super::record::Kind;
use crate::Limit;
use crate::cpu::{self, Cpu};
use crate::persist::Coded;
use crate::runtime::{Buffer, Memory};

/// A position, or its varying bits as one number. The words past the position's are 0.
type Words = [u64; 8];

/// Sorts, merges and writes the records of some pages, and gives how many it wrote.
pub(super) fn write(
    kind: &Kind,
    pages: &[Buffer<u8>],
    memory: &Memory,
    out: &mut Vec<u8>,
) -> Result<usize, Limit> {
    let (sorted, words) = (sorted(kind, pages, memory)?, kind.position / 8);
    let (mut all, mut any): (Words, Words) = ([u64::MAX; 8], [0; 8]);
    for record in sorted.iter().map(|place| place.record(kind, pages)) {
        for (word, &bytes) in record[..kind.position].as_chunks().0.iter().enumerate() {
            all[word] &= u64::from_le_bytes(bytes);
            any[word] |= u64::from_le_bytes(bytes);
        }
    }
    let varying: Words = std::array::from_fn(|word| all[word] ^ any[word]);
    all[..words].iter().chain(&varying[..words]).for_each(|word| word.put(out));

    let (cpu, mut entry) = (Cpu::detect(), vec![0; kind.entry - kind.position]);
    let (mut last, mut len, mut next): (Words, usize, usize) = ([0; 8], 0, 0);
    while let Some(first) = sorted.get(next) {
        let (position, rest) = first.record(kind, pages).split_at(kind.position);
        (kind.begin)(rest, &mut entry);
        next += 1;
        while let Some(other) = sorted.get(next).filter(|other| other.low == first.low)
            && let (theirs, rest) = other.record(kind, pages).split_at(kind.position)
            && (words <= 2 || theirs == position)
        {
            (kind.merge)(rest, &mut entry);
            next += 1;
        }
        let number = pack(cpu, position, &varying);
        (kind.split)(&entry, &mut |record| {
            let mut step = number;
            subtract(&mut step[..words], &last);
            put_number(&step[..words], out);
            (kind.put)(record, out);
            last = number;
            len += 1;
        });
    }
    Ok(len)
}

/// Where a record is, with the lowest two words of its position.
#[derive(Clone, Copy)]
struct Place {
    low: [u64; 2],
    page: u32,
    offset: u32,
}

impl Place {
    fn record<'a>(&self, kind: &Kind, pages: &'a [Buffer<u8>]) -> &'a [u8] {
        &pages[self.page as usize][self.offset as usize..][..kind.record]
    }
}

/// The records in the order of their positions.
fn sorted(kind: &Kind, pages: &[Buffer<u8>], memory: &Memory) -> Result<Buffer<Place>, Limit> {
    let len = pages.iter().map(|page| page.len() / kind.record).sum();
    let mut places: Buffer<Place> = Buffer::with_capacity(memory, len)?;
    for (page, records) in (0..).zip(pages) {
        for offset in (0..records.len()).step_by(kind.record) {
            let words = records[offset..][..kind.position].as_chunks().0;
            let low = [0, 1].map(|word| words.get(word).copied().map_or(0, u64::from_le_bytes));
            places.push(Place { low, page, offset: offset as u32 })?;
        }
    }
    if kind.position <= 16 {
        places.sort_unstable_by_key(|at| u128::from(at.low[1]) << 64 | u128::from(at.low[0]));
    } else {
        places.sort_unstable_by_key(|at| bits_of(&at.record(kind, pages)[..kind.position]));
    }
    Ok(places)
}

/// Reads a segment a few records at a time.
pub(super) struct Reader<'a> {
    kind: &'a Kind,
    bytes: &'a [u8],
    fixed: Words,
    varying: Words,
    last: Words,
}

impl<'a> Reader<'a> {
    pub(super) fn new(kind: &'a Kind, mut bytes: &'a [u8]) -> Option<Reader<'a>> {
        let (mut fixed, mut varying, words) = ([0; 8], [0; 8], kind.position / 8);
        for word in fixed[..words].iter_mut().chain(&mut varying[..words]) {
            *word = Coded::take(&mut bytes)?;
        }
        Some(Reader { kind, bytes, fixed, varying, last: [0; 8] })
    }

    /// Replaces `records` with up to `most` more. At the end there are none.
    pub(super) fn read(&mut self, most: usize, records: &mut Vec<u8>) -> Option<()> {
        let (cpu, words) = (cpu::Cpu::detect(), self.kind.position / 8);
        records.clear();
        while records.len() < most * self.kind.record && !self.bytes.is_empty() {
            add_number(&mut self.bytes, &mut self.last[..words])?;
            let mut at: usize = 0;
            for (fixed, &mask) in self.fixed.iter().zip(&self.varying[..words]) {
                let word = fixed | cpu.deposit(bits_at(&self.last, at), mask);
                records.extend_from_slice(&word.to_le_bytes());
                at += mask.count_ones() as usize;
            }
            (self.kind.take)(&mut self.bytes, records)?;
        }
        Some(())
    }
}

/// The bits of a position under `mask`, side by side. It keeps their order.
fn pack(cpu: Cpu, position: &[u8], mask: &Words) -> Words {
    let (mut number, mut at): (Words, usize) = ([0; 8], 0);
    for (&word, &mask) in position.as_chunks().0.iter().zip(mask) {
        or_at(&mut number, at, cpu.extract(u64::from_le_bytes(word), mask));
        at += mask.count_ones() as usize;
    }
    number
}

/// The 64 bits of a number from the bit `at`.
fn bits_at(number: &[u64], at: usize) -> u64 {
    let word = |index: usize| u128::from(number.get(index).copied().unwrap_or(0));
    ((word(at / 64 + 1) << 64 | word(at / 64)) >> (at % 64)) as u64
}

fn or_at(number: &mut [u64], at: usize, bits: u64) {
    let wide = u128::from(bits) << (at % 64);
    for (word, bits) in number.iter_mut().skip(at / 64).zip([wide as u64, (wide >> 64) as u64]) {
        *word |= bits;
    }
}

fn subtract(number: &mut [u64], other: &[u64]) {
    let mut total: u128 = 1;
    for (word, &other) in number.iter_mut().zip(other) {
        total += u128::from(*word) + u128::from(!other);
        *word = total as u64;
        total >>= 64;
    }
}

fn put_number(number: &[u64], out: &mut Vec<u8>) {
    let top = number.iter().rposition(|&word| word != 0);
    let last = top.map_or(0, |top| (64 * top + number[top].ilog2() as usize) / 7);
    for digit in 0..=last {
        out.push(bits_at(number, 7 * digit) as u8 & 0x7f | u8::from(digit < last) << 7);
    }
}

/// Reads a number, and adds it to `sum`.
fn add_number(bytes: &mut &[u8], sum: &mut [u64]) -> Option<()> {
    let mut number: Words = [0; 8];
    for at in (0..).step_by(7) {
        let byte = u8::take(bytes)?;
        or_at(&mut number, at, u64::from(byte & 0x7f));
        if byte < 0x80 {
            break;
        }
    }
    let mut total: u128 = 0;
    for (word, term) in sum.iter_mut().zip(number) {
        total += u128::from(*word) + u128::from(term);
        *word = total as u64;
        total >>= 64;
    }
    Some(())
}

#[cfg(test)]
mod tests {
    use pegsol_core::Pegs;

    use super::super::record::{Kernel, Plain, pegs_of};
    use super::*;
    use crate::random::Random;

    fn round_trip<const N: usize>(mask: u64) {
        let (mut random, memory) = (Random::default(), Memory::new(1 << 20));
        let mut pegs = || Pegs::<N>::from_words([(); N].map(|()| random.next() & mask | 4));
        let mut positions: Vec<Pegs<N>> = (0..3000).map(|_| pegs()).collect();
        positions.extend_from_within(..100);
        let (kind, mut page) = (Kernel::<Plain<N>>::KIND, Buffer::new(&memory));
        for word in positions.iter().flat_map(|pegs| pegs.words()) {
            page.extend_from_slice(&word.to_le_bytes()).unwrap();
        }
        let (mut bytes, mut read) = (Vec::new(), Vec::new());
        let len = write(kind, &[page], &memory, &mut bytes).unwrap();
        positions.sort();
        positions.dedup();
        Reader::new(kind, &bytes).unwrap().read(10_000, &mut read).unwrap();
        let read: Vec<Pegs<N>> = read.chunks(8 * N).map(pegs_of).collect();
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
