//! A layer's big numbers, side by side in storage that counts against the memory limit.

use num_bigint::BigUint;

use crate::Limit;
use crate::runtime::{Budget, Buffer};

/// BigNumbers of one width, each as words from the lowest.
pub(super) struct BigNumbers {
    pub(super) width: usize,
    pub(super) words: Buffer<u64>,
}

impl BigNumbers {
    /// `len` ones.
    pub(super) fn ones(len: usize, budget: &Budget) -> Result<BigNumbers, Limit> {
        Ok(BigNumbers { width: 1, words: budget.filled(len, 1)? })
    }

    /// `len` zeros, wide enough for `2^more_bits` times the largest of these.
    pub(super) fn wider(&self, len: usize, more_bits: u64, budget: &Budget) -> Result<Self, Limit> {
        let bits = |number: &[u64]| {
            let top = number.iter().rposition(|&word| word != 0);
            top.map_or(0, |top| 64 * top as u64 + u64::from(number[top].ilog2()) + 1)
        };
        let mut most = 1;
        for numbers in self.words.chunks(self.width << 20) {
            budget.check()?;
            most = numbers.chunks(self.width).map(bits).fold(most, u64::max);
        }
        let width = (most + more_bits).div_ceil(64) as usize;
        Ok(BigNumbers { width, words: budget.filled(len * width, 0)? })
    }

    #[inline(always)]
    pub(super) fn get(&self, index: usize) -> &[u64] {
        &self.words[index * self.width..][..self.width]
    }

    pub(super) fn get_mut(&mut self, index: usize) -> &mut [u64] {
        &mut self.words[index * self.width..][..self.width]
    }

    pub(super) fn push_zero(&mut self) -> Result<(), Limit> {
        (0..self.width).try_for_each(|_| self.words.push(0))
    }

    pub(super) fn to_big(&self, index: usize) -> BigUint {
        let halves = self.get(index).iter().flat_map(|&word| [word as u32, (word >> 32) as u32]);
        BigUint::new(halves.collect())
    }
}

/// Adds `term × factor` to `sum`, which must be wide enough for the result.
#[inline(always)]
pub(super) fn add_product(sum: &mut [u64], term: &[u64], factor: u64) {
    let mut carry = 0;
    for (index, word) in sum.iter_mut().enumerate() {
        let term = term.get(index).copied().unwrap_or(0);
        let total = u128::from(term) * u128::from(factor) + u128::from(*word) + u128::from(carry);
        (*word, carry) = (total as u64, (total >> 64) as u64);
    }
    debug_assert_eq!(carry, 0);
}
