//! Checking the caller's symmetries, and closing them into a group.

use super::compiled::Rules;
use super::error::RulesError;
use super::symmetries::{Map, NO_HOLE};
use super::triple::Triple;

const MAX_SYMMETRIES: usize = Rules::<1>::MAX_SYMMETRIES;

/// The group that some symmetries of the rules generate.
pub(super) struct Group<'a> {
    holes: &'a [usize],
    triples: &'a [Triple],
    generators: Vec<Map>,
    /// The identity comes first.
    pub(super) members: Vec<Map>,
}

impl<'a> Group<'a> {
    pub(super) fn new(holes: &'a [usize], triples: &'a [Triple], width: usize) -> Group<'a> {
        let mut identity: Map = vec![NO_HOLE; width];
        for &hole in holes {
            identity[hole] = hole;
        }
        Group { holes, triples, generators: Vec::new(), members: vec![identity] }
    }

    /// Adds the caller's symmetry with this number, and all its products.
    pub(super) fn add(&mut self, number: usize, images: &[usize]) -> Result<(), RulesError> {
        let map = self.checked(number, images)?;
        if self.members.contains(&map) {
            return Ok(());
        }
        self.generators.push(map);
        // A finite set that is closed under its generators is a group.
        let mut next: usize = 0;
        while next < self.members.len() {
            for generator in &self.generators {
                let mut product: Map = self.members[next].clone();
                for &hole in self.holes {
                    product[hole] = generator[product[hole]];
                }
                if !self.members.contains(&product) {
                    self.members.push(product);
                }
            }
            if self.members.len() > MAX_SYMMETRIES {
                return Err(RulesError::TooManySymmetries(MAX_SYMMETRIES));
            }
            next += 1;
        }
        Ok(())
    }

    /// The map that sends the holes to these images, if it is a symmetry.
    fn checked(&self, number: usize, images: &[usize]) -> Result<Map, RulesError> {
        if images.len() != self.holes.len() || !self.holes.iter().all(|hole| images.contains(hole))
        {
            return Err(RulesError::NotAPermutation(number));
        }
        let mut map: Map = self.members[0].clone();
        for (&hole, &image) in self.holes.iter().zip(images) {
            map[hole] = image;
        }
        for &triple in self.triples {
            let image =
                Triple { from: map[triple.from], over: map[triple.over], to: map[triple.to] };
            if self.triples.binary_search(&image).is_err() {
                return Err(RulesError::NotASymmetry { number, triple, image });
            }
        }
        Ok(map)
    }
}
