//! A proof as one map: `{"kind": "pagoda", "weights": {"a1": -1, …}, "problem": …}`.
//!
//! The map has a known length, and each key decides the type of its value. So one form serves every
//! format, where serde's tagged and flattened forms need a format that describes itself.
//!
//! A proof against an aim has `aim` and `from` in place of `problem`, so that a reader who knows
//! nothing of aims refuses it, and does not take it for a proof about the problem.

use std::fmt;

use pegsol_core::{Aim, Lattice, PositionClass, Problem};
use serde::de::{Error, MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::weights::DistinctWeights;
use crate::bounds::tiling::{Strip, Tiles};
use crate::proof::argument::{Argument, Case, Charge, End, Part};
use crate::proof::{CheckError, Proof, ProofKind};

/// Declares the keys that a proof's map may have, in the order that they are written.
macro_rules! fields {
    ($($key:ident: $value:ty,)*) => {
        #[derive(Default)]
        struct Fields {
            $($key: Option<$value>,)*
        }

        impl Fields {
            /// The keys that have a value.
            fn keys(&self) -> impl Iterator<Item = &'static str> {
                [$(self.$key.as_ref().map(|_| stringify!($key))),*].into_iter().flatten()
            }

            fn write<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                use serde::ser::SerializeMap;
                let mut map = serializer.serialize_map(Some(self.keys().count()))?;
                $(if let Some(value) = &self.$key {
                    map.serialize_entry(stringify!($key), value)?;
                })*
                map.end()
            }

            fn read<'de, M: MapAccess<'de>>(&mut self, key: &str, map: &mut M) -> Result<(), M::Error> {
                match key {
                    $(stringify!($key) => match self.$key.replace(map.next_value()?) {
                        Some(_) => Err(M::Error::duplicate_field(stringify!($key))),
                        None => Ok(()),
                    },)*
                    _ => Err(M::Error::unknown_field(key, &[$(stringify!($key)),*])),
                }
            }
        }
    };
}

fields! {
    kind: ProofKind,
    end: End,
    lattice: Lattice,
    start: Classes,
    goal: Classes,
    weights: DistinctWeights,
    charges: Vec<Charge>,
    cases: Vec<Case>,
    max_moves: Option<usize>,
    regions: Vec<Strip>,
    tiles: Option<Tiles>,
    parts: Vec<Part>,
    problem: Problem,
    aim: Aim,
    from: Problem,
}

/// One end of a [`ClassMismatch`](pegsol_core::ClassMismatch).
#[derive(PartialEq, Serialize, Deserialize)]
struct Classes {
    classes: Vec<PositionClass>,
    counts: Vec<[usize; 3]>,
}

impl Classes {
    fn new(classes: &[PositionClass], counts: &[[usize; 3]]) -> Classes {
        Classes { classes: classes.to_vec(), counts: counts.to_vec() }
    }
}

/// Takes the value of a key that the proof's kind must have.
macro_rules! take {
    ($fields:ident.$key:ident) => {
        $fields.$key.take().ok_or_else(|| E::missing_field(stringify!($key)))?
    };
}

impl Fields {
    fn of(argument: &Argument) -> Fields {
        let mut fields = Fields { kind: Some(argument.kind()), ..Fields::default() };
        if let Some((weights, charges)) = argument.counts() {
            fields.weights = Some(DistinctWeights(weights.0.iter().copied().collect()));
            fields.charges = (!charges.is_empty()).then(|| charges.to_vec());
        }
        match argument {
            Argument::NoJump { end } => fields.end = Some(*end),
            Argument::PositionClass(of) => {
                fields.lattice = of.start_classes().first().map(|class| class.lattice());
                fields.start = Some(Classes::new(of.start_classes(), of.start_counts()));
                fields.goal = Some(Classes::new(of.goal_classes(), of.goal_counts()));
            }
            Argument::Cases { cases } => fields.cases = Some(cases.clone()),
            Argument::MersonRegions { max_moves, regions, tiles } => {
                fields.max_moves = Some(Some(*max_moves));
                fields.regions = Some(regions.clone());
                fields.tiles = tiles.map(Some);
            }
            Argument::Exhaustive { max_moves } => fields.max_moves = Some(*max_moves),
            Argument::CostPartition { parts } => fields.parts = Some(parts.clone()),
            _ => {}
        }
        fields
    }

    /// The argument about `problem`, or with none, that of a case. It must use every key.
    fn into_argument<E: Error>(mut self, problem: Option<&Problem>) -> Result<Argument, E> {
        let kind = take!(self.kind);
        let argument = match kind {
            ProofKind::PegCount => Argument::PegCount {},
            ProofKind::NoJump => Argument::NoJump { end: take!(self.end) },
            ProofKind::PositionClass => {
                let found = problem.ok_or_else(wrong_kind)?.class_mismatch();
                let found = found.map(Argument::PositionClass).filter(|found| {
                    let truth = Fields::of(found);
                    truth.lattice == self.lattice.take()
                        && truth.start == self.start.take()
                        && truth.goal == self.goal.take()
                });
                found.ok_or_else(|| flawed("these are not the problem's classes"))?
            }
            ProofKind::Pagoda => Argument::Pagoda { weights: take!(self.weights).into_weights() },
            ProofKind::ExitCount => Argument::ExitCount {
                weights: take!(self.weights).into_weights(),
                charges: take!(self.charges),
            },
            ProofKind::ParityCount => Argument::ParityCount {
                weights: take!(self.weights).into_weights(),
                charges: take!(self.charges),
            },
            ProofKind::Cases => Argument::Cases { cases: take!(self.cases) },
            ProofKind::MersonRegions => Argument::MersonRegions {
                max_moves: take!(self.max_moves).ok_or_else(|| E::missing_field("max_moves"))?,
                regions: take!(self.regions),
                tiles: self.tiles.take().flatten(),
            },
            ProofKind::Exhaustive => {
                Argument::Exhaustive { max_moves: self.max_moves.take().flatten() }
            }
            ProofKind::CostPartition => Argument::CostPartition { parts: take!(self.parts) },
        };
        let unused = self.keys().next();
        unused.map_or(Ok(argument), |key| {
            Err(E::custom(format!("a {kind} proof has no field `{key}`")))
        })
    }
}

fn flawed<E: Error>(flaw: &str) -> E {
    E::custom(CheckError::Flawed(flaw.into()))
}

fn wrong_kind<E: Error>() -> E {
    flawed("a case has a proof of the wrong kind")
}

struct FieldsVisitor {
    is_case: bool,
}

impl<'de> Visitor<'de> for FieldsVisitor {
    type Value = Fields;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a proof")
    }

    fn visit_map<M: MapAccess<'de>>(self, mut map: M) -> Result<Fields, M::Error> {
        let mut fields = Fields::default();
        while let Some(key) = map.next_key::<String>()? {
            // Refused before it is read, since some formats have no limit on nesting.
            if self.is_case && key == "cases" {
                return Err(wrong_kind());
            }
            fields.read(&key, &mut map)?;
        }
        Ok(fields)
    }
}

/// The proof of a case, which has no `problem` of its own.
impl Serialize for Argument {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        Fields::of(self).write(serializer)
    }
}

impl<'de> Deserialize<'de> for Argument {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Argument, D::Error> {
        deserializer.deserialize_map(FieldsVisitor { is_case: true })?.into_argument(None)
    }
}

impl Serialize for Proof {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = Fields { aim: self.aim(), ..Fields::of(self.argument()) };
        let key = if self.aim().is_some() { &mut fields.from } else { &mut fields.problem };
        *key = Some(self.problem().clone());
        fields.write(serializer)
    }
}

/// Reading a proof runs [`Proof::check`], and refuses a flawed one.
impl<'de> Deserialize<'de> for Proof {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Proof, D::Error> {
        let mut fields = deserializer.deserialize_map(FieldsVisitor { is_case: false })?;
        let aim = fields.aim.take();
        let problem = match aim {
            Some(_) => fields.from.take().ok_or_else(|| D::Error::missing_field("from"))?,
            None => fields.problem.take().ok_or_else(|| D::Error::missing_field("problem"))?,
        };
        let argument = fields.into_argument(Some(&problem))?;
        let proof = match aim {
            Some(aim) => Proof::against(&problem, aim, argument),
            None => Proof::new(&problem, argument),
        };
        match aim.map_or_else(|| proof.check(&problem), |aim| proof.check_for(&problem, aim)) {
            Ok(()) | Err(CheckError::RestsOnSearch) => Ok(proof),
            Err(flaw) => Err(D::Error::custom(flaw)),
        }
    }
}
