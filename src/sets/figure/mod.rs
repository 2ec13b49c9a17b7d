//! Sets in R² and C that are known by their boundary.
//!
//! A `Figure` is a list of smooth `Edge`s. `overlay` unites figures, `loops` sorts the edges into closed chains,
//! `cells` cuts what they enclose into patches, and `rules` chooses the points along an edge.

mod cells;
mod chebyshev;
mod complex;
mod crossing;
mod edge;
mod loops;
mod overlay;
mod region;
mod rules;
mod sampling;
#[cfg(test)]
mod tests;
mod triangles;

use std::f64::consts::TAU;

pub use complex::{arc, curve, segment};
use edge::Edge;
pub use region::{annulus, polygon_with_holes, region, sector};
use rules::Track;
pub use sampling::Parametrization;

use super::frame::Frame;
use super::patch::Patch;
use super::plane::{self, Point};
use super::rounding::power_of_two_below;
use super::shape::Shape;
use super::{Geometry, Set, Space};
use crate::array::{Matrix, c64};
use crate::context::Context;
use crate::error::{Error, Result, ensure};

/// In a figure of about unit size, points that are closer than this coincide.
const TOUCHING: f64 = 1e-12;

/// The least share of a union's size that a member's width can be, so that its own edges do not coincide.
const THINNEST_MEMBER: f64 = 100.0 * TOUCHING;

/// No figure of about unit size reaches this far.
const FAR: f64 = 100.0;

/// Edges that meet only at their ends. The point (x, y) is written x + iy.
#[derive(Clone, Default)]
pub struct Figure {
    /// The boundary of the solid part, which lies on the left.
    rim: Vec<Edge>,
    /// The parts without area.
    slits: Vec<Edge>,
}

impl Figure {
    /// The corners run counterclockwise.
    fn polygon(corners: &[Point]) -> Self {
        let side = |(a, b): (Point, Point)| Edge::line(c64::new(a[0], a[1]), c64::new(b[0], b[1]));
        Self { rim: plane::sides(corners).map(side).collect(), slits: Vec::new() }
    }

    /// Disjoint intervals of the real axis.
    pub fn intervals(intervals: &[[f64; 2]]) -> Self {
        Self { rim: Vec::new(), slits: intervals.iter().map(|[a, b]| Edge::line(a.into(), b.into())).collect() }
    }

    /// The product of two figures on the real axis.
    pub fn product(&self, other: &Self) -> Self {
        let (across, up) = (self.spans(), other.spans());
        let rectangle = |[a, b]: [f64; 2], [c, d]: [f64; 2]| Self::polygon(&[[a, c], [b, c], [b, d], [a, d]]).rim;
        let rim = across.iter().flat_map(|&x| up.iter().flat_map(move |&y| rectangle(x, y))).collect();
        Self { rim, slits: Vec::new() }
    }

    /// The figure of a polygon, an interval or a ball.
    pub fn of_plain(shape: &(impl Shape + ?Sized)) -> Option<Self> {
        if let Some(corners) = shape.corners() {
            return Some(Self::polygon(corners));
        }
        let dimension = Some(shape.space().dimension).filter(|&dimension| dimension <= 2)?;
        let circle = vec![Edge::arc(1.0, 0.0, TAU)];
        match (shape.geometry(), dimension) {
            (Geometry::Ball, 2) | (Geometry::ComplexBall, 1) => Some(Self { rim: circle, slits: Vec::new() }),
            (Geometry::Sphere, 2) => Some(Self { rim: Vec::new(), slits: circle }),
            (Geometry::Polytope { facets, .. }, 1) => {
                Some(Self::intervals(&[[facets[0].point[0], facets[1].point[0]]]))
            }
            _ => None,
        }
    }

    /// The intervals of a figure on the real axis, each in increasing order.
    fn spans(&self) -> Vec<[f64; 2]> {
        self.slits.iter().map(|edge| edge.ends.map(|end| end.re)).map(|[a, b]| [a.min(b), a.max(b)]).collect()
    }

    fn edges(&self) -> impl Iterator<Item = &Edge> {
        self.rim.iter().chain(&self.slits)
    }

    fn mapped(&self, map: Placement) -> Self {
        let is_mirrored = edge::cross(map.axes[0] / map.axes[0].norm(), map.axes[1]) < 0.0;
        let side = |edge: &Edge| if is_mirrored { edge.mapped(map).reversed() } else { edge.mapped(map) };
        Self {
            rim: self.rim.iter().map(side).collect(),
            slits: self.slits.iter().map(|edge| edge.mapped(map)).collect(),
        }
    }

    pub fn is_near(&self, z: c64, slack: f64) -> bool {
        self.edges().any(|edge| edge.is_near(z, slack))
    }

    fn contains(&self, z: c64, slack: f64) -> bool {
        z.l1_norm() < FAR && (self.is_near(z, slack) || loops::winding(&self.rim, z) != 0)
    }

    /// Patches of C, with area on the solid part and arc length on the slits.
    pub fn solid_patches(&self, context: &Context) -> Result<Vec<Patch>> {
        let slits = self.slits.iter().flat_map(Track::for_length).map(|track| track.patch());
        Ok(cells::cover(&self.rim, context)?.iter().map(|cell| cell.patch(true)).chain(slits).collect())
    }

    /// Slits come in halves, since a closed curve would be drawn filled.
    pub fn outline(&self) -> Vec<Vec<Point>> {
        let closed = |chain: Vec<Edge>| -> Vec<c64> {
            [chain[0].ends[0]].into_iter().chain(chain.iter().flat_map(|edge| edge.polyline().split_off(1))).collect()
        };
        let open = |edge: &Edge| if edge.is_closed() { edge.split(2) } else { vec![edge.clone()] };
        let slits = self.slits.iter().flat_map(open).map(|edge| edge.polyline());
        let curves = loops::around_solids(&self.rim).into_iter().map(closed).chain(slits);
        curves.map(|curve| curve.iter().map(|z| [z.re, z.im]).collect()).collect()
    }
}

/// The map x + iy ↦ origin + x·axes[0] + y·axes[1].
#[derive(Clone, Copy)]
struct Placement {
    origin: c64,
    axes: [c64; 2],
}

impl Placement {
    fn similarity(origin: c64, factor: c64) -> Self {
        Self { origin, axes: [factor, factor * c64::I] }
    }

    /// The frame of a set in R, R² or C.
    fn of(set: &Set) -> Self {
        let Space { dimension, complex } = set.space();
        let cloud = set.frame.place(&Matrix::from_fn(complex, dimension, dimension, |i, j| f64::from(i == j).into()));
        if dimension == 1 {
            return Self::similarity(cloud.origin[0], cloud.offsets.get(0, 0));
        }
        let axis = |i| c64::new(cloud.offsets.get(i, 0).re, cloud.offsets.get(i, 1).re);
        Self { origin: c64::new(cloud.origin[0].re, cloud.origin[1].re), axes: [axis(0), axis(1)] }
    }

    /// Whether circles stay circles, but for rounding.
    fn is_similarity(self) -> bool {
        self.frequencies().iter().any(|&size| size <= 4.0 * f64::EPSILON * self.axes[0].norm())
    }

    /// 2|a| and 2|b|, where the map takes exp(is) to origin + a·exp(is) + b·exp(−is).
    fn frequencies(self) -> [f64; 2] {
        [-1.0, 1.0].map(|sign| (self.axes[0] + self.axes[1] * c64::I * sign).norm())
    }

    fn vector(self, z: c64) -> c64 {
        self.axes[0] * z.re + self.axes[1] * z.im
    }

    fn point(self, z: c64) -> c64 {
        self.origin + self.vector(z)
    }
}

/// The center and the half sides of the least rectangle around the points.
pub fn bounds(points: impl Iterator<Item = c64>) -> (c64, c64) {
    let (mut low, mut high) = (c64::new(f64::MAX, f64::MAX), c64::new(f64::MIN, f64::MIN));
    for z in points {
        (low, high) = (c64::new(low.re.min(z.re), low.im.min(z.im)), c64::new(high.re.max(z.re), high.im.max(z.im)));
    }
    (high * 0.5 + low * 0.5, high * 0.5 - low * 0.5)
}

/// Placed figures in common coordinates, in which together they have about unit size, and the frame of those.
fn gather(members: &[(Figure, Placement)], space: Space) -> Result<(Vec<Figure>, Frame)> {
    let anchor = members[0].1.origin;
    let points = members.iter().flat_map(|(figure, place)| {
        figure.edges().flat_map(Edge::polyline).map(|z| place.origin - anchor + place.vector(z))
    });
    let (center, half) = bounds(points);
    let (origin, reach) = (anchor + center, half.re.max(half.im));
    let reaches = if space == Space::real(2) { [half.re, half.im] } else { [reach; 2] };
    ensure!(
        origin.is_finite() && reaches.iter().all(|reach| reach.is_normal()),
        "the set is too large or too small for double precision"
    );
    // Powers of two scale without rounding.
    let units = reaches.map(|reach| power_of_two_below(1.4 * reach));
    let shrunk = |z: c64| c64::new(z.re / units[0], z.im / units[1]);
    let local = |(figure, place): &(Figure, Placement)| {
        figure.mapped(Placement { origin: shrunk(place.origin - origin), axes: place.axes.map(shrunk) })
    };
    let frame = match space.dimension {
        1 => Frame::identity(1).then(&Matrix::from_fn(space.complex, 1, 1, |_, _| units[0].into()), &[origin]),
        _ => Frame::scaling(&[origin.re, origin.im], &units),
    };
    Ok((members.iter().map(local).collect(), frame?))
}

fn placed_figure(set: &Set) -> Result<(Figure, Placement)> {
    let figure = set.shape.figure().ok_or_else(|| Error::new(format!("the {set} has no known boundary curve")))?;
    Ok((figure, Placement::of(set)))
}

/// The figures of sets in R, R² or C in common coordinates of `space`, and the frame of those.
fn common_figures(sets: &[Set], space: Space) -> Result<(Vec<Figure>, Frame)> {
    gather(&sets.iter().map(placed_figure).collect::<Result<Vec<_>>>()?, space)
}

/// The union in R² or C.
pub fn union(name: String, sets: &[Set], space: Space, context: &Context) -> Result<Set> {
    let mut edges = 0;
    for set in sets {
        context.poll()?;
        edges += set.shape.figure().map_or(0, |figure| figure.edges().count());
        context.reserve("the union", edges as f64 * super::polygon::DOUBLES_PER_VERTEX)?;
    }
    let (figures, frame) = common_figures(sets, space)?;
    for (figure, set) in figures.iter().zip(sets) {
        let (_, half) = bounds(figure.edges().flat_map(Edge::polyline));
        let width = if figure.rim.is_empty() { half.norm() } else { loops::area(&figure.rim) / half.norm() };
        ensure!(width > THINNEST_MEMBER, "the {set} is too small or thin beside the whole union for double precision");
    }
    let figure = overlay::unite(&figures, context)?;
    if space.complex { complex::set(name, figure, frame) } else { region::set(name, figure, frame, context) }
}
