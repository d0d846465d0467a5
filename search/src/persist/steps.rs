//! The one loop that saves a search between its steps, and keeps the processes of a cluster together.

use super::Storage;
use super::coded::Coded;
use crate::Limit;

/// A search that goes a step at a time, and can say what its state is between two steps.
pub(crate) trait Stepwise {
    type State: State;
    /// What the next step is to do.
    type Plan: Coded;
    /// What a step has come to.
    type Done;

    fn name(&self) -> &<Self::State as State>::Name;

    /// Goes on from a state that it gave earlier, in this run or another.
    fn resume(&mut self, state: Self::State) -> Result<(), Limit>;

    /// Whether there is more to do, unless a limit has been hit.
    fn goes_on(&mut self) -> Result<bool, Limit>;

    /// Chooses the next step. This alone may depend on the clock, or on the memory that is free.
    fn plan(&mut self) -> Result<Self::Plan, Limit>;

    fn step(&mut self, plan: Self::Plan) -> Result<Self::Done, Limit>;

    /// Takes in what a step came to.
    fn conclude(&mut self, done: Self::Done) -> Result<(), Limit>;

    /// Drops the work in which a limit was hit. It gives the limit back, unless it has another way to go on.
    fn recover(&mut self, limit: Limit) -> Result<(), Limit>;

    fn state(&mut self) -> Result<Self::State, Limit>;
}

/// What a checkpoint has of a search.
pub(crate) trait State: Sized {
    /// What tells it from the states of the run's other searches.
    type Name;

    fn load(name: &Self::Name, storage: &Storage) -> Result<Option<Self>, Limit>;

    /// Puts it in the next checkpoint.
    fn store(self, name: &Self::Name, storage: &Storage);
}

impl Storage {
    /// Runs a search to its end, from its checkpoint if it has one.
    ///
    /// Process 0 plans each step, and all take it. If one hits a limit, all do, so they always have the same
    /// state but for their shares of the layers.
    pub(crate) fn run(&self, search: &mut impl Stepwise) -> Result<(), Limit> {
        self.agree(self.resume(search))?;
        while self.agree(search.goes_on())? {
            let plan = self.decide(&mut || search.plan())?;
            let stepped = match self.agree(search.step(plan)) {
                Ok(done) => search.conclude(done).map(|()| self.save(search))?,
                Err(limit) => Err(limit),
            };
            if let Err(limit) = stepped {
                search.recover(limit)?;
                self.agree(self.resume(search))?;
            }
        }
        Ok(())
    }

    /// Takes a search back to its last checkpoint, if it has one.
    pub(crate) fn resume<S: Stepwise>(&self, search: &mut S) -> Result<(), Limit> {
        let state = if self.has_folder() { S::State::load(search.name(), self)? } else { None };
        state.map_or(Ok(()), |state| search.resume(state))
    }

    /// Writes a checkpoint, if there is a folder. The processes all keep the new state, or all the old one.
    pub(crate) fn save(&self, search: &mut impl Stepwise) -> Result<(), Limit> {
        if !self.has_folder() {
            return Ok(());
        }
        self.agree(search.state())?.store(search.name(), self);
        self.agree(self.commit())
    }
}
