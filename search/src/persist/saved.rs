//! The states of the searches, as plain data, and their form in a checkpoint.
//!
//! Checkpoints outlive releases, so neither the keys nor the order of the fields may change.

use std::sync::Arc;

use pegsol_core::Triple;

use super::Storage;
use super::coded::{Coded, put_positions, take_positions};
use super::file::{LayerFile, Place};
use super::folder::Note;
use super::identity::layout;
use super::steps::State;
use crate::problem::{Bits, Instance, Numbering, move_count};
use crate::{Limit, final_check};

/// Raised with any change to what a pass's records, its estimate or its floor mean, or to [`SavedPass`].
const PASS_MEANING: u8 = 1;

/// A layer whose records are all in its file.
#[derive(Clone)]
pub(crate) struct SavedLayer {
    /// The records that were made for it, and for the layer before.
    pub(crate) len: u64,
    pub(crate) before: u64,
    pub(crate) shard_count: usize,
    pub(crate) file: Option<Arc<LayerFile>>,
    /// The shards that have records.
    pub(crate) shards: Vec<SavedShard>,
}

#[derive(Clone, Copy)]
pub(crate) struct SavedShard {
    pub(crate) number: usize,
    /// Its last segment in the file.
    pub(crate) last: Place,
    pub(crate) records: usize,
}

impl SavedLayer {
    fn put(&self, note: &mut Note) {
        let file = self.file.is_some().then_some(note.files.len());
        note.files.extend(self.file.clone());
        (self.len, self.before, self.shard_count, file, self.shards.len()).put(&mut note.bytes);
        for shard in &self.shards {
            (shard.number, shard.last, shard.records).put(&mut note.bytes);
        }
    }

    /// `None` unless it makes sense.
    fn take(bytes: &mut &[u8], files: &[Arc<LayerFile>]) -> Option<SavedLayer> {
        let (len, before, shard_count, file, filled): (_, _, usize, Option<usize>, usize) =
            Coded::take(bytes)?;
        let file = file.and_then(|place| files.get(place)).cloned();
        let mut shards: Vec<SavedShard> = Vec::new();
        for _ in 0..filled {
            let (number, last, records) = Coded::take(bytes)?;
            // A shard with no records is never read, so its segments would go uncounted.
            (number < shard_count && records > 0 && file.is_some()).then_some(())?;
            shards.push(SavedShard { number, last, records });
        }
        let layer = SavedLayer { len, before, shard_count, file, shards };
        (shard_count.is_power_of_two() && shard_count <= 1 << 16).then_some(layer)
    }
}

/// A count that is made a layer at a time.
pub(crate) struct SavedCount {
    /// The sums of the layers that are finished.
    pub(crate) levels: Vec<[u128; 2]>,
    /// The first layer that is still to be summed.
    pub(crate) layer: SavedLayer,
}

pub(crate) struct CountName {
    /// Which of a run's counts it is.
    pub(crate) which: Vec<u8>,
    /// What its records mean. A count with another basis is made again.
    pub(crate) basis: Vec<u8>,
}

impl State for SavedCount {
    type Name = CountName;

    fn load(name: &CountName, storage: &Storage) -> Result<Option<SavedCount>, Limit> {
        let key = [b"count", &name.which[..]].concat();
        let Some(Note { bytes, files }) = storage.recall(&key) else { return Ok(None) };
        let Some(mut bytes) = bytes.strip_prefix(&name.basis.encoded()[..]) else {
            storage.notice(format_args!("the saved count has other records, so it is made again"));
            return Ok(None);
        };
        let levels = Coded::take(&mut bytes);
        let layer = SavedLayer::take(&mut bytes, &files).filter(|_| bytes.is_empty());
        let (levels, layer) = levels.zip(layer).ok_or_else(|| storage.damaged())?;
        Ok(Some(SavedCount { levels, layer }))
    }

    fn store(self, name: &CountName, storage: &Storage) {
        let mut note = Note { bytes: name.basis.encoded(), files: Vec::new() };
        self.levels.put(&mut note.bytes);
        self.layer.put(&mut note);
        storage.keep(&[b"count", &name.which[..]].concat(), Some(note));
    }
}

/// A search for few moves.
pub(crate) struct SavedSearch {
    /// Every solution has at least this many moves.
    pub(crate) lower_bound: usize,
    pub(crate) best: Option<Vec<Triple>>,
    pub(crate) turns: Option<SavedTurns>,
    pub(crate) pass: PassState,
}

/// How the beam and the exact search have shared the work.
#[derive(Clone, Copy)]
pub(crate) struct SavedTurns {
    pub(crate) to_beat: usize,
    pub(crate) by_beam: u64,
    pub(crate) credit: f64,
    /// The positions of the pass in progress and of the last one, and that one's growth.
    pub(crate) current: Option<u64>,
    pub(crate) last: u64,
    pub(crate) growth: u64,
    pub(crate) skips_no_more: bool,
}

pub(crate) enum PassState {
    /// It is as it was when the state was last given.
    Unchanged,
    None,
    InProgress(Box<SavedPass>),
}

/// A pass of the exact search.
///
/// Every filter drops only lost positions, so layers that were made under other filters are sound to go on
/// from. What a pass does rest on is its basis: how positions are written, its starts, and the regions, which
/// give the floor.
pub(crate) struct SavedPass {
    pub(crate) basis: Vec<u8>,
    pub(crate) max_moves: u8,
    pub(crate) floor: u8,
    pub(crate) gap: usize,
    pub(crate) goals: Vec<Bits>,
    pub(crate) is_sampling: [bool; 2],
    /// The weights and the potentials of each learnt bound.
    pub(crate) weights: Vec<(Vec<i16>, Vec<u16>)>,
    /// The forward side and the backward one, each with its depth.
    pub(crate) sides: [(usize, SavedLayer); 2],
}

impl SavedPass {
    pub(crate) fn basis(numbering: &Numbering, starts: &[Bits], regions: &[Bits]) -> Vec<u8> {
        let mut bytes = layout(numbering).encoded();
        put_positions(starts, numbering.words, &mut bytes);
        put_positions(regions, numbering.words, &mut bytes);
        bytes
    }

    fn note(&self, words: usize) -> Note {
        let mut note = Note::default();
        [&[PASS_MEANING], &self.basis[..]].concat().put(&mut note.bytes);
        (self.max_moves, self.floor, self.gap).put(&mut note.bytes);
        put_positions(&self.goals, words, &mut note.bytes);
        self.is_sampling.put(&mut note.bytes);
        self.weights.put(&mut note.bytes);
        for (depth, layer) in &self.sides {
            depth.put(&mut note.bytes);
            layer.put(&mut note);
        }
        note
    }

    /// `None` if there is none, or its records mean something else.
    fn load(instance: &Instance, storage: &Storage) -> Result<Option<SavedPass>, Limit> {
        let Some(Note { bytes, files }) = storage.recall(&pass_key(instance)) else {
            return Ok(None);
        };
        let bytes = &mut &bytes[..];
        let basis: Vec<u8> = Coded::take(bytes).ok_or_else(|| storage.damaged())?;
        let Some(basis) = basis.strip_prefix(&[PASS_MEANING]) else {
            storage.notice(format_args!("the saved pass has other records, so it is made again"));
            return Ok(None);
        };
        let pass = SavedPass::take(basis, instance.words(), bytes, &files);
        pass.filter(|_| bytes.is_empty()).map(Some).ok_or_else(|| storage.damaged())
    }

    fn take(
        basis: &[u8],
        words: usize,
        bytes: &mut &[u8],
        files: &[Arc<LayerFile>],
    ) -> Option<SavedPass> {
        Some(SavedPass {
            basis: basis.to_vec(),
            max_moves: Coded::take(bytes)?,
            floor: Coded::take(bytes)?,
            gap: Coded::take(bytes)?,
            goals: take_positions(bytes, words)?,
            is_sampling: Coded::take(bytes)?,
            weights: Coded::take(bytes)?,
            sides: [
                (Coded::take(bytes)?, SavedLayer::take(bytes, files)?),
                (Coded::take(bytes)?, SavedLayer::take(bytes, files)?),
            ],
        })
    }
}

impl SavedTurns {
    fn encoded(&self) -> Vec<u8> {
        let mut bytes = (self.to_beat, self.by_beam, self.credit.to_bits()).encoded();
        (self.current, self.last, self.growth, self.skips_no_more).put(&mut bytes);
        bytes
    }

    fn take(bytes: &mut &[u8]) -> Option<SavedTurns> {
        let (to_beat, by_beam, credit) = Coded::take(bytes)?;
        let (current, last, growth, skips_no_more) = Coded::take(bytes)?;
        let credit = f64::from_bits(credit);
        Some(SavedTurns { to_beat, by_beam, credit, current, last, growth, skips_no_more })
    }
}

impl State for SavedSearch {
    type Name = Instance;

    fn load(instance: &Instance, storage: &Storage) -> Result<Option<SavedSearch>, Limit> {
        let (lower_bound, best) = load_bounds(instance, storage)?;
        let turns = storage.recall(&key("turns", instance));
        let turns = turns.and_then(|note| SavedTurns::take(&mut &note.bytes[..]));
        let pass = SavedPass::load(instance, storage)?.map(Box::new);
        let pass = pass.map_or(PassState::None, PassState::InProgress);
        Ok(Some(SavedSearch { lower_bound, best, turns, pass }))
    }

    fn store(self, instance: &Instance, storage: &Storage) {
        storage.keep(&key("proven", instance), plain((self.lower_bound, self.best).encoded()));
        storage.keep(&key("bounds", instance), None);
        storage.keep(&key("turns", instance), self.turns.and_then(|turns| plain(turns.encoded())));
        match self.pass {
            PassState::Unchanged => {}
            PassState::None => storage.keep(&pass_key(instance), None),
            PassState::InProgress(pass) => {
                storage.keep(&pass_key(instance), Some(pass.note(instance.words())));
            }
        }
    }
}

/// The lower bound and the best solution, which is replayed.
///
/// Earlier releases kept them under the key `bounds`, and there a lower bound may be too high.
fn load_bounds(
    instance: &Instance,
    storage: &Storage,
) -> Result<(usize, Option<Vec<Triple>>), Limit> {
    let proven = storage.recall(&key("proven", instance));
    let is_old = proven.is_none();
    let Some(note) = proven.or_else(|| storage.recall(&key("bounds", instance))) else {
        return Ok((0, None));
    };
    let (least, best): (usize, Option<Vec<Triple>>) = storage.decode(&note.bytes)?;
    if best.as_ref().is_some_and(|best| !solves(instance, best, least)) {
        Err(storage.damaged())
    } else if is_old && best.as_ref().is_some_and(|best| is_in_doubt(instance, least, best)) {
        Ok((0, best))
    } else {
        Ok((least, best))
    }
}

/// Whether an earlier release may have taken this bound from a solution that it traced a move too
/// long. That took any vacancy, and a goal with fewer symmetries than the board.
fn is_in_doubt(instance: &Instance, lower_bound: usize, best: &[Triple]) -> bool {
    instance.start.is_none()
        && instance.symmetries().len() < instance.with_goal(None).symmetries().len()
        && lower_bound == move_count(best)
}

impl Storage {
    /// Any solution, or `None` if there is none. Unless that is known from an earlier run, `find` is asked.
    pub(crate) fn first_solution(
        &self,
        instance: &Instance,
        find: &dyn Fn() -> Result<Option<Vec<Triple>>, Limit>,
    ) -> Result<Option<Vec<Triple>>, Limit> {
        let note = self.recall(&key("first", instance));
        let found = self.decide(&mut || {
            let found = note.as_ref().map_or_else(find, |note| self.decode(&note.bytes))?;
            match found {
                Some(jumps) if !solves(instance, &jumps, 0) => {
                    Err(if note.is_some() { self.damaged() } else { Limit::Bug })
                }
                found => Ok(found),
            }
        })?;
        if note.is_none() && self.has_folder() {
            self.keep(&key("first", instance), plain(found.encoded()));
            // The answer stands if this fails, and whatever comes next stops at the same limit.
            let _ = self.agree(self.commit());
        }
        Ok(found)
    }

    /// Drops the pass from an instance's start, which no later search needs.
    pub(crate) fn forget_pass(&self, instance: &Instance) {
        if self.recall(&pass_key(instance)).is_some() {
            self.keep(&pass_key(instance), None);
            // If this fails, whatever comes next stops at the same limit.
            let _ = self.agree(self.commit());
        }
    }
}

fn solves(instance: &Instance, jumps: &[Triple], lower_bound: usize) -> bool {
    final_check::solves(instance, jumps, lower_bound, usize::MAX).is_ok()
}

fn plain(bytes: Vec<u8>) -> Option<Note> {
    Some(Note { bytes, files: Vec::new() })
}

fn key(kind: &str, instance: &Instance) -> Vec<u8> {
    [kind.as_bytes(), &(instance.start, instance.goal, instance.finishes).encoded()].concat()
}

/// A catalogue has one pass for each vacancy, whatever its finishes.
fn pass_key(instance: &Instance) -> Vec<u8> {
    [b"pass", &instance.start.encoded()[..]].concat()
}
