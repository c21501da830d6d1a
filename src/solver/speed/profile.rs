//! Speed and time along a curve, for looking up.

/// The vehicle at one instant.
#[derive(Clone, Copy, Debug)]
pub(in crate::solver) struct Moment {
    pub arc_length: f64,
    pub speed: f64,
    pub time: f64,
}

/// A drive whose acceleration is even from each knot to the next.
pub(in crate::solver) struct Profile {
    /// In order of arc length, from the start to the end. There is always one.
    knots: Vec<Moment>,
    /// The arc lengths at which the vehicle must be at rest.
    stops: Vec<f64>,
}

/// The time from one arc length to another at an even acceleration. Each comes with its speed².
pub(super) fn time_over([from, entry]: [f64; 2], [to, exit]: [f64; 2]) -> f64 {
    let speeds = entry.sqrt() + exit.sqrt();
    // Two places at rest have a knot between them, unless no number lies there.
    if speeds > 0.0 { 2.0 * (to - from) / speeds } else { 0.0 }
}

impl Profile {
    /// Each knot is an arc length with its speed².
    pub(super) fn new(knots: &[[f64; 2]], stops: Vec<f64>) -> Self {
        let (mut time, mut before) = (0.0, knots[0]);
        let timed = knots.iter().map(|&knot| {
            time += time_over(before, knot);
            before = knot;
            Moment { arc_length: knot[0], speed: knot[1].sqrt(), time }
        });
        Self { knots: timed.collect(), stops }
    }

    pub fn end(&self) -> Moment {
        self.knots[self.knots.len() - 1]
    }

    pub fn duration(&self) -> f64 {
        self.end().time
    }

    /// The start, each stop, and the end.
    pub fn landmarks(&self) -> Vec<Moment> {
        let mut places = [&[0.0], &self.stops[..], &[self.end().arc_length]].concat();
        places.dedup();
        places.into_iter().map(|arc_length| self.at(arc_length)).collect()
    }

    /// The knots strictly between two arc lengths.
    pub fn knots_within(&self, [from, to]: [f64; 2]) -> &[Moment] {
        let later = &self.knots[self.knots.partition_point(|knot| knot.arc_length <= from)..];
        &later[..later.partition_point(|knot| knot.arc_length < to)]
    }

    /// The moment at which the vehicle passes an arc length.
    pub fn at(&self, arc_length: f64) -> Moment {
        let Some([from, to]) = self.around(|knot| knot.arc_length <= arc_length) else { return self.end() };
        if arc_length == from.arc_length {
            return from;
        }
        let (gone, left) = (arc_length - from.arc_length, to.arc_length - arc_length);
        let square = (from.speed * from.speed * left + to.speed * to.speed * gone) / (gone + left);
        let speed = square.sqrt().min(from.speed.max(to.speed));
        Moment { arc_length, speed, time: to.time.min(from.time + 2.0 * gone / (from.speed + speed)) }
    }

    /// The moment at a time.
    pub fn when(&self, time: f64) -> Moment {
        let Some([from, to]) = self.around(|knot| knot.time <= time) else { return self.end() };
        let gone = time - from.time;
        let speed = from.speed + (to.speed - from.speed) * (gone / (to.time - from.time));
        Moment { arc_length: to.arc_length.min(from.arc_length + 0.5 * (from.speed + speed) * gone), speed, time }
    }

    /// The last knot that has been passed and the next, unless all have been.
    fn around(&self, is_passed: impl Fn(&Moment) -> bool) -> Option<[Moment; 2]> {
        let next = self.knots.partition_point(is_passed).max(1);
        Some([self.knots[next - 1], *self.knots.get(next)?])
    }
}
