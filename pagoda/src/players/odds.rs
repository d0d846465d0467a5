//! An exact chance.

use std::cmp::Ordering;
use std::fmt;
use std::str::FromStr;

use num_bigint::BigUint;

/// The longest fraction that is read, in bytes. Reducing one takes quadratic time.
const MAX_TEXT: usize = 20_000;

/// A chance from 0 to 1, as an exact fraction in its lowest terms. It is written `3/8`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Odds {
    wins: BigUint,
    out_of: BigUint,
}

impl Odds {
    pub(crate) fn new(wins: BigUint, out_of: BigUint) -> Odds {
        // This is Euclid's algorithm.
        let (mut divisor, mut rest) = (out_of.clone(), wins.clone());
        while rest != BigUint::ZERO {
            let next = &divisor % &rest;
            divisor = std::mem::replace(&mut rest, next);
        }
        Odds { wins: &wins / &divisor, out_of: &out_of / &divisor }
    }

    /// The nearest float.
    pub fn to_f64(&self) -> f64 {
        // Divide to at least two bits more than a float has. The least float is 2^-1074.
        let shift: u64 = (self.out_of.bits() - self.wins.bits() + 55).min(1076);
        let scaled = &self.wins << shift;
        let is_inexact = &scaled % &self.out_of != BigUint::ZERO;
        let bits = u64::try_from(&scaled / &self.out_of).unwrap_or(0) | u64::from(is_inexact);
        // Round the extra bits off, with ties to even. Each halving is then exact.
        let extra = u64::from(u64::BITS - bits.leading_zeros()).max(55) - 53;
        let rounded = (bits + (1 << (extra - 1)) - 1 + (bits >> extra & 1)) >> extra;
        (extra..shift).fold(rounded as f64, |value, _| value / 2.0)
    }

    /// The `n` of "1 in `n`", or `None` if there is no chance.
    pub fn one_in(&self) -> Option<f64> {
        (self.wins != BigUint::ZERO).then(|| self.to_f64().recip())
    }

    /// The numerator and the denominator, if they fit. The written form has them at any size.
    pub fn fraction(&self) -> Option<(u128, u128)> {
        u128::try_from(&self.wins).ok().zip(u128::try_from(&self.out_of).ok())
    }
}

impl Ord for Odds {
    fn cmp(&self, other: &Odds) -> Ordering {
        (&self.wins * &other.out_of).cmp(&(&other.wins * &self.out_of))
    }
}

impl PartialOrd for Odds {
    fn partial_cmp(&self, other: &Odds) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Odds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&format!("{}/{}", self.wins, self.out_of))
    }
}

impl fmt::Debug for Odds {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl FromStr for Odds {
    type Err = ParseOddsError;

    fn from_str(text: &str) -> Result<Odds, ParseOddsError> {
        let parts = text.split_once('/').filter(|_| text.len() <= MAX_TEXT);
        let number = |digits: &str| digits.trim().parse::<BigUint>().ok();
        match parts.and_then(|(wins, out_of)| number(wins).zip(number(out_of))) {
            Some((wins, out_of)) if wins <= out_of && out_of != BigUint::ZERO => {
                Ok(Odds::new(wins, out_of))
            }
            _ => Err(ParseOddsError(())),
        }
    }
}

/// A text that is not a fraction from 0 to 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("expected a fraction from 0 to 1, such as 3/8, of at most {MAX_TEXT} characters")]
pub struct ParseOddsError(());

#[cfg(test)]
mod tests {
    use num_bigint::BigUint;

    use super::Odds;

    #[test]
    fn small_fractions_agree_with_floats() {
        for out_of in 1..200_u32 {
            for wins in 0..=out_of {
                let odds = Odds::new(wins.into(), out_of.into());
                assert_eq!(odds.to_f64(), f64::from(wins) / f64::from(out_of));
                assert_eq!(odds.cmp(&"1/3".parse().unwrap()), (3 * wins).cmp(&out_of));
            }
        }
    }

    #[test]
    fn the_least_floats_round_to_even() {
        // The chances are so many quarters of the least float.
        for (quarters, expected) in [(1_u8, 0), (2, 0), (3, 1), (5, 1), (6, 2), (10, 2), (11, 3)] {
            let odds = Odds::new(quarters.into(), BigUint::from(1_u8) << 1076);
            assert_eq!(odds.to_f64(), f64::from_bits(expected));
        }
    }
}
