//! The cost of a parse, in units that do not depend on the machine.

/// What one parse did.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counts {
    /// Times that the technique's own table was consulted for a decision.
    pub lookups: u64,
    /// Items put on the technique's stacks or tape.
    pub pushes: u64,
    /// The most items that they held at once.
    pub depth: u64,
    /// The heap memory that the parser held afterwards, tree included. It never gives any back,
    /// so for a new parser this is the peak.
    pub bytes: u64,
}

impl Counts {
    /// Notes that the stacks hold `depth` items.
    #[doc(hidden)]
    #[inline]
    pub fn reach(&mut self, depth: usize) {
        self.depth = self.depth.max(depth as u64);
    }
}
