//! A run of places in the order of a [`View`](super::View).

/// The places `start..end`. Taking vertices out of it moves them to its start, so nested spans stay whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Span {
    pub(crate) start: u32,
    pub(crate) end: u32,
}

impl Span {
    /// It equals no span of a view, not even an empty one.
    pub(super) const NOTHING: Self = Self { start: u32::MAX, end: u32::MAX };

    pub(crate) fn len(self) -> usize {
        (self.end - self.start) as usize
    }

    pub(crate) fn is_empty(self) -> bool {
        self.start == self.end
    }

    pub(crate) fn places(self) -> std::ops::Range<usize> {
        self.start as usize..self.end as usize
    }

    #[inline]
    pub(crate) fn holds(self, place: u32) -> bool {
        place.wrapping_sub(self.start) < self.end - self.start
    }

    /// What was taken out of this span to leave `rest`.
    pub(crate) fn before(self, rest: Self) -> Self {
        Self { start: self.start, end: rest.start }
    }
}
