//! Weights by hole.

use std::collections::BTreeMap;
use std::fmt;

use pegsol_core::{Hole, HoleError};
use serde::de::{Error, MapAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};

use crate::proof::argument::Weights;

/// Refuses a hole that is given two weights, as in `{"a1": 1, "A1": 2}`.
#[derive(Default, Serialize)]
#[serde(transparent)]
pub(super) struct DistinctWeights(pub(super) BTreeMap<Hole, i32>);

impl DistinctWeights {
    pub(super) fn into_weights(self) -> Weights {
        Weights(self.0.into_iter().collect())
    }
}

impl<'de> Deserialize<'de> for DistinctWeights {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(DistinctWeights::default())
    }
}

impl<'de> Visitor<'de> for DistinctWeights {
    type Value = DistinctWeights;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a map from holes to whole numbers")
    }

    fn visit_map<M: MapAccess<'de>>(mut self, mut map: M) -> Result<Self, M::Error> {
        while let Some((hole, weight)) = map.next_entry()? {
            if self.0.insert(hole, weight).is_some() {
                return Err(M::Error::custom(HoleError::Repeated(hole)));
            }
        }
        Ok(self)
    }
}
