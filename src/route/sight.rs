//! What can be seen from a point, by triangular expansion (Bungiu and others, "Efficient computation of visibility
//! polygons", 2014). As in Polyanya (Cui, Harabor and Grastien, 2017), each window waits its turn in the search, so only
//! those toward the goal are ever opened.

use spade::handles::{DirectedEdgeHandle, FixedVertexHandle, VertexHandle};
use spade::{CdtEdge, Point2, PositionInTriangulation, Triangulation, mitigate_underflow};

use crate::geometry::Vec2;
use crate::geometry::exact::orientation;
use crate::scene::{Corner, Mesh};

pub(super) type Vertex<'a> = VertexHandle<'a, Corner, (), CdtEdge<()>>;
type Edge<'a> = DirectedEdgeHandle<'a, Corner, (), CdtEdge<()>, ()>;

/// The part of a mesh edge that is seen from an eye. The edge runs from the eye's left to its right.
#[derive(Clone, Copy)]
pub(super) struct Window<'a> {
    edge: Edge<'a>,
    /// Points on the rays that bound it, on the left and on the right.
    rays: [Vec2; 2],
}

impl<'a> Window<'a> {
    /// All of an edge that has the eye on its left.
    fn whole(edge: Edge<'a>) -> Self {
        Self { edge: edge.rev(), rays: [edge.to().data().at, edge.from().data().at] }
    }

    /// The far edge of each triangle at a corner.
    pub fn round(vertex: Vertex<'a>) -> impl Iterator<Item = Self> {
        vertex.out_edges().filter(|edge| !edge.is_outer_edge()).map(|edge| Self::whole(edge.next()))
    }

    /// The far edges of the triangles that hold a point. `near` is any vertex: the nearer, the quicker.
    pub fn about(mesh: &'a Mesh, point: Vec2, near: FixedVertexHandle) -> Vec<Self> {
        let position = mitigate_underflow(Point2::new(point.x, point.y));
        let edges = match mesh.0.locate_with_hint(position, near) {
            PositionInTriangulation::OnFace(face) => mesh.0.face(face).adjacent_edges().to_vec(),
            PositionInTriangulation::OnVertex(vertex) => return Self::round(mesh.0.vertex(vertex)).collect(),
            PositionInTriangulation::OnEdge(edge) => {
                let edge = mesh.0.undirected_edge(edge.as_undirected()).as_directed();
                [edge, edge.rev()].into_iter().flat_map(|side| [side.next(), side.prev()]).collect()
            }
            PositionInTriangulation::OutsideOfConvexHull(_) | PositionInTriangulation::NoTriangulation => Vec::new(),
        };
        edges.into_iter().map(Self::whole).collect()
    }

    /// The vertices at the left and the right end of its edge.
    pub fn vertices(&self) -> [Vertex<'a>; 2] {
        self.edge.vertices()
    }

    /// Whether there is more to see through it.
    pub fn is_open(&self) -> bool {
        !self.edge.is_constraint_edge() && !self.edge.is_outer_edge()
    }

    /// Looks into the triangle behind an open window: its far vertex if that is seen, and the windows in its other edges.
    pub fn look_through(&self, eye: Vec2) -> (Option<Vertex<'a>>, [Option<Self>; 2]) {
        let (far, [left, right]) = (self.edge.next().to(), self.rays);
        let at = far.data().at;
        let (past_left, past_right) = (orientation(eye, left, at), -orientation(eye, right, at));
        let on_the_left =
            Self { edge: self.edge.prev().rev(), rays: [left, if past_right < 0.0 { at } else { right }] };
        let on_the_right =
            Self { edge: self.edge.next().rev(), rays: [if past_left < 0.0 { at } else { left }, right] };
        let windows = [(past_left < 0.0).then_some(on_the_left), (past_right < 0.0).then_some(on_the_right)];
        ((past_left <= 0.0 && past_right <= 0.0).then_some(far), windows)
    }

    /// Its left and right ends, relative to the eye.
    pub fn ends(&self, eye: Vec2) -> [Vec2; 2] {
        let [a, b] = self.vertices().map(|vertex| vertex.data().at - eye);
        [(self.rays[0] - eye, a), (self.rays[1] - eye, b)].map(|(ray, end)| {
            let along = if ray == end { 1.0 } else { a.cross(b) / (ray.cross(b) - ray.cross(a)) };
            if along.is_finite() && along > 0.0 { ray * along } else { end }
        })
    }
}

/// The length of the shortest way from the eye, through the window with these ends, to `goal`. All are relative to the eye.
pub(super) fn way_through([left, right]: [Vec2; 2], goal: Vec2) -> f64 {
    let near = if left.length_squared() < right.length_squared() { left } else { right };
    let beyond = (right - left).unit().left();
    // A goal on the eye's side of the window is as far, by way of the window, as its mirror image.
    let goal = goal - beyond * (2.0 * beyond.dot(goal - near).min(0.0));
    if left.cross(goal) <= 0.0 && right.cross(goal) >= 0.0 {
        return goal.length();
    }
    let via = |end: Vec2| end.length() + end.distance(goal);
    via(left).min(via(right))
}
