//! How the rounding that the guarantee allows, ε, is shared out.

/// A piece that is within this share of ε of its chord is judged by its chord.
pub(super) const FLAT: f64 = 1.0 / 32.0;
/// A clearance up to this share of ε is lost in rounding, so distances cannot tell touching from crossing.
pub(super) const TOUCHING: f64 = 0.2;
/// A gap narrower than this share of ε has no width, and is closed.
pub(super) const CLOSED_GAP: f64 = 1.0 / 1024.0;

/// Who is asking. Each stage gets more slack than the one before, so what one has passed the next cannot refuse.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Slack {
    /// The points and their chords.
    Guide,
    /// A scheme that is trying out a curve.
    Scheme,
    /// The certifier.
    Proof,
    /// The edges between samples, which the contract holds to 100 ε.
    Polyline,
}

impl Slack {
    /// How far short of the clearance a curve may fall, as a share of ε.
    pub(super) fn share(self) -> f64 {
        match self {
            Self::Guide => 0.25,
            Self::Scheme => 0.45,
            Self::Proof => 0.75,
            Self::Polyline => 48.0,
        }
    }
}
