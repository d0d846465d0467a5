//! Proofs from the caller's own weights or exit count.

use pegsol_core::{Position, Problem};

use super::{cases, immediate};
use crate::invariants::{exit_count::ExitCount, pagoda::Pagoda};
use crate::proof::argument::{Argument, Charge, Weights};
use crate::proof::{CheckError, Demand, Proof};

/// Gives the charges for a start and a goal.
type Charges<'a> = dyn Fn(&Position, &Position) -> Vec<Charge> + 'a;

impl Pagoda {
    /// The proof from these weights that `problem` has no solution.
    ///
    /// With no `demands`, the goal must outweigh the start. Otherwise each comes with a cost: every
    /// jump must lose at least the costs of the demands that it meets, and meeting them all must
    /// cost more than the [`slack`](Pagoda::slack). An open start or finish is split into cases. A
    /// problem that fails for a simpler reason, such as its position class, gets that proof.
    ///
    /// ```
    /// use pegsol_pagoda::pegsol_core::{Board, Problem};
    /// use pegsol_pagoda::{Demand, Pagoda, parity_counts};
    ///
    /// // §2.2: three parities must change, and each takes a jump over the one peg on b3.
    /// let board = Board::triangle(4)?;
    /// let problem = Problem::vacate(&board, board.hole("a2")?)?.finish_at(board.hole("a3")?)?;
    /// let demands = parity_counts(&board)?.into_iter().map(|(_, count)| (Demand::Parity(count), 1));
    /// let proof = Pagoda::new(&board, [(board.hole("b3")?, 1)])?.prove(&problem, demands)?;
    /// assert!(proof.to_string().replace('\n', " ").contains("1 + 1 + 1 = 3, which is more than 1."));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    ///
    /// # Errors
    ///
    /// The step of the argument that fails, or that the problem is on another board.
    pub fn prove(
        &self,
        problem: &Problem,
        demands: impl IntoIterator<Item = (Demand, u32)>,
    ) -> Result<Proof, CheckError> {
        let charges: Vec<Charge> =
            demands.into_iter().map(|(demand, cost)| Charge { demand, cost }).collect();
        self.prove_with(problem, &|_, _| charges.clone())
    }

    /// As [`Pagoda::prove`], with charges that depend on the start and the goal.
    fn prove_with(&self, problem: &Problem, charges: &Charges<'_>) -> Result<Proof, CheckError> {
        if problem.board() != self.board() {
            return Err(CheckError::OtherProblem);
        }
        let argument = match immediate::argument(problem) {
            Some(argument) => Ok(argument),
            None => cases::cover(problem, &mut |start, goals| {
                let weights = Weights(self.weights().collect());
                Some(Argument::counting(weights, charges(start, &goals[0])))
            }),
        };
        let argument = argument.map_err(|flaw| flaw.unwrap_or(CheckError::OtherProblem))?;
        Ok(Proof::new(problem, argument))
    }
}

impl ExitCount {
    /// The proof that `problem` has too little fodder, allowing for its first and last jumps. It
    /// is made as by [`Pagoda::prove`].
    ///
    /// # Errors
    ///
    /// If the count does not show that, or the problem is on another board.
    pub fn prove(&self, problem: &Problem) -> Result<Proof, CheckError> {
        // A region of one hole becomes a weight of −1, which also charges for a jump into it.
        let pagoda = Pagoda::from_fn(self.board(), |hole| {
            let singles = self.regions().iter().filter(|region| region.holes() == [hole]).count();
            i32::from(self.fodder().contains(hole)) - singles as i32
        });
        let pagoda = pagoda.map_err(|error| CheckError::Flawed(error.to_string()))?;
        pagoda.prove_with(problem, &|start, goal| self.charges(&pagoda, start, goal))
    }

    /// Charges 1 for each exit from a region of several holes. The first and last jumps are charged
    /// the least that they lose beyond that.
    fn charges(&self, pagoda: &Pagoda, start: &Position, goal: &Position) -> Vec<Charge> {
        let mut charges: Vec<Charge> = Vec::new();
        for region in self.regions().iter().filter(|region| region.holes().len() > 1) {
            charges.push(Charge { demand: Demand::Exits(region.clone()), cost: 1 });
        }
        for demand in [Demand::FirstJump, Demand::LastJump] {
            let jumps = self.board().jumps().filter(|&jump| demand.is_met_by(jump, start, goal));
            let surpluses = jumps.map(|jump| {
                let met =
                    charges.iter().filter(|charge| charge.demand.is_met_by(jump, start, goal));
                pagoda.loss(jump) - met.map(|charge| i64::from(charge.cost)).sum::<i64>()
            });
            let cost: u32 = surpluses.min().and_then(|least| least.try_into().ok()).unwrap_or(0);
            charges.push(Charge { demand, cost });
        }
        charges
    }
}
