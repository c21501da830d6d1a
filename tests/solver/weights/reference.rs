//! Whole curves against figures from a second implementation of the papers' formulas, which takes the roots of the
//! discriminant where the library uses Newton's method.

use curvebound::{Constraint, Line, Request, Scheme, WeightOptions, solve};

use super::cubics;
use crate::support::plane::Point;

struct Reference {
    /// A closed path.
    points: &'static [[f64; 2]],
    /// a, b and c of each line.
    lines: &'static [[f64; 3]],
    /// For each segment, its second control point and the two weights that the scheme sets.
    segments: &'static [([f64; 2], [f64; 2])],
}

impl Reference {
    /// `varied` are the indices of the scheme's two weights. The others must be 1.
    #[track_caller]
    fn is_met_by(&self, scheme: Scheme, varied: [usize; 2]) {
        let mut request = Request::new(self.points.iter().copied());
        request.constraints = self.lines.iter().map(|&[a, b, c]| Constraint::Line(Line::new(a, b, c))).collect();
        (request.closed, request.scheme) = (Some(true), scheme);
        let found = cubics(&solve(&request).unwrap());
        assert_eq!(found.len(), self.segments.len());
        for (cubic, &(point, pair)) in found.iter().zip(self.segments) {
            let mut weights = [1.0; 4];
            (weights[varied[0]], weights[varied[1]]) = (pair[0], pair[1]);
            assert!((cubic.points[1] - Point::from(point)).norm() < 1e-6, "{cubic:?}");
            assert!((0..4).all(|i| (cubic.weights[i] / weights[i] - 1.0).abs() < 1e-6), "{cubic:?}");
        }
    }
}

#[test]
fn end_weights_inside_six_lines() {
    let reference = Reference {
        points: &[
            [12.026, -1.949],
            [14.137, 12.5],
            [-1.738, 13.218],
            [-8.014, 10.866],
            [-19.334, 1.408],
            [-8.477, -7.026],
            [0.044, -14.224],
            [15.861, -10.292],
        ],
        lines: &[
            [-0.5876, 0.8091, 17.6755],
            [0.5243, 0.8516, 12.2737],
            [-0.9833, -0.1821, 16.1998],
            [0.8938, 0.4485, 16.6552],
            [0.3307, 0.9437, 13.5715],
            [-0.7708, -0.6371, 18.919],
        ],
        segments: &[
            ([11.3478244, 1.63805283], [0.138452266, 30.8025536]),
            ([10.7840348, 15.710003], [103.780672, 1.56140334]),
            ([-3.40418989, 12.682035], [1.06859956, 1.22185307]),
            ([-15.441279, 7.71414157], [3.21838569, 25.453755]),
            ([-16.8382457, -0.955077646], [149.766044, 0.0942295695]),
            ([-6.32267642, -8.79660872], [0.24490469, 217.063514]),
            ([7.22527821, -20.0989579], [66.5188768, 77.3663418]),
            ([15.8086057, -7.99704696], [13.2275826, 0.145254874]),
        ],
    };
    reference.is_met_by(Scheme::EndWeights(WeightOptions::default()), [0, 3]);
}

#[test]
fn inner_weights_inside_six_lines() {
    let reference = Reference {
        points: &[
            [17.909, -1.882],
            [11.755, 11.676],
            [-0.715, 11.795],
            [-12.096, 11.618],
            [-17.137, -1.314],
            [-15.274, -9.514],
            [-0.707, -14.079],
            [6.569, -10.058],
        ],
        lines: &[
            [0.9859, 0.1672, 17.1728],
            [-0.9786, -0.2058, 17.1853],
            [0.7074, -0.7068, 16.7755],
            [0.9993, -0.0364, 17.0868],
            [0.8277, -0.5612, 16.6611],
            [-0.6804, -0.7329, 16.7397],
        ],
        segments: &[
            ([24.7243255, 4.42820973], [0.0133830953, 0.0133830953]),
            ([8.17888695, 11.7747042], [1.0, 1.0]),
            ([-1.82394171, 11.7918411], [1.0, 1.0]),
            ([-15.8672672, 11.4458368], [0.0170611201, 0.0447069438]),
            ([-17.1083828, -4.36640141], [0.133536442, 0.133536442]),
            ([-11.977917, -15.2253875], [1.0, 1.0]),
            ([1.48244271, -13.0041931], [1.0, 1.0]),
            ([9.12606855, -8.51843959], [1.0, 1.0]),
        ],
    };
    reference.is_met_by(Scheme::InnerWeights(WeightOptions::default()), [1, 2]);
}
