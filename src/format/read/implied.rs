//! What a file implies about its points without saying so. It gives way to the options, and so is applied after them.

use crate::model::{Request, Scheme, Warning, Waypoint};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Implied {
    #[default]
    Nothing,
    /// The first point, which the last repeats, is an airfoil's sharp trailing edge.
    TrailingEdge,
    /// The orientations of the first and the last pose.
    Headings([Option<f64>; 2]),
}

impl Implied {
    pub fn apply(self, request: &mut Request) -> Option<Warning> {
        let last = request.points.len().checked_sub(1)?;
        let (scheme, points) = (&request.scheme, &mut request.points);
        let takes_corners = !matches!(scheme, Scheme::Tangent { .. });
        match self {
            Self::Nothing => None,
            Self::TrailingEdge => {
                let is_open = request.closed == Some(false);
                if is_open || is_directed(&points[0]) || is_directed(&points[last]) {
                    return None;
                }
                if !takes_corners {
                    let detail = "This is an airfoil with a sharp trailing edge, but the scheme `tangent` has no \
                                  corners, and rounds it. Choose another scheme to keep it.";
                    return Some(Warning::new("corner_ignored", "/points/0", detail));
                }
                points[0].extras_mut().options.corner = Some(true);
                let detail = "This is an airfoil with a sharp trailing edge, so point 0 was made a corner. To round \
                              it, give that point a `heading`.";
                Some(Warning::new("corner_inferred", "/points/0", detail))
            }
            Self::Headings([None, None]) => None,
            Self::Headings(_) if !takes_corners || scheme.is_graph() => {
                let detail =
                    format!("The scheme `{}` takes no headings, so those of the poses were left out.", scheme.name());
                Some(Warning::new("headings_ignored", "/points/0", detail))
            }
            Self::Headings(headings) => {
                // The ends of a loop are one point, and what is said of either holds for both.
                let is_loop = request.closed != Some(false) && points[0].position == points[last].position;
                if is_loop && (is_directed(&points[0]) || is_directed(&points[last])) {
                    return None;
                }
                for (index, heading) in [0, last].into_iter().zip(headings).take(if is_loop { 1 } else { 2 }) {
                    if heading.is_some() && !is_directed(&points[index]) {
                        points[index].extras_mut().options.heading = heading;
                    }
                }
                None
            }
        }
    }
}

/// Whether the caller has said how the curve passes this point.
fn is_directed(point: &Waypoint) -> bool {
    let options = point.extras.as_ref().map(|extras| extras.options).unwrap_or_default();
    options.corner.is_some() || options.heading.is_some()
}
