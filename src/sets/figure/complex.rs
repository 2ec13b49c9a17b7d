//! Sets in one complex variable.

use std::f64::consts::TAU;

use super::edge::{Curve, Edge};
use super::region::{point_text, sweep};
use super::rules::Track;
use super::sampling::{self, Parametrization};
use super::{Figure, Placement, gather, loops, overlay, placed_figure};
use crate::array::{Matrix, c64};
use crate::context::Context;
use crate::error::{Error, Result, ensure};
use crate::sets::disk::{check_length, short_text};
use crate::sets::frame::Frame;
use crate::sets::patch::Patch;
use crate::sets::shape::Shape;
use crate::sets::{Geometry, Set, Side, Space, affine, complex_ball, interval, product};

const C: Space = Space::complex(1);

struct ComplexFigure {
    figure: Figure,
    /// The outer boundary, where polynomials attain their maximum.
    outer: Vec<Track>,
}

/// A figure that is a disk or a segment becomes one, and so has all that those have.
pub fn set(name: String, figure: Figure, frame: Frame) -> Result<Set> {
    let image = |set: Set, factor: c64, shift: c64| {
        affine(&set, &Matrix::from_fn(true, 1, 1, |_, _| factor), &[shift])?.within(name.as_str(), &frame)
    };
    match (&figure.rim[..], &figure.slits[..]) {
        ([Edge { curve: Curve::Ellipse(place), .. }], []) if place.is_similarity() => {
            return image(complex_ball(1)?, place.axes[0], place.origin);
        }
        ([], [Edge { curve: Curve::Line, ends: [a, b], .. }]) => {
            return image(product::embedded(&interval(-1.0, 1.0)?), (b - a) / 2.0, (a + b) / 2.0);
        }
        _ => {}
    }
    let outer = loops::outer_boundary(&figure).iter().flat_map(Track::for_length).collect();
    Ok(Set::new(name, ComplexFigure { figure, outer }, frame))
}

fn placed(name: String, figure: Figure, place: Placement) -> Result<Set> {
    let (mut figures, frame) = gather(&[(figure, place)], C)?;
    set(name, figures.remove(0), frame)
}

fn slit(edge: Edge) -> Figure {
    Figure { rim: Vec::new(), slits: vec![edge] }
}

pub fn segment(from: c64, to: c64) -> Result<Set> {
    ensure!(from.is_finite() && to.is_finite(), "the ends of a segment must be finite");
    ensure!(from != to, "the ends of a segment must differ: a single point is polar");
    let name = format!("segment from {} to {}", point_text(from, true), point_text(to, true));
    let place = Placement::similarity(from, to * 0.5 - from * 0.5);
    placed(name, slit(Edge::line(c64::ZERO, 2.0.into())), place)
}

/// The points center + radius·exp(it), for t between the two angles.
pub fn arc(center: c64, radius: f64, angles: [f64; 2]) -> Result<Set> {
    ensure!(center.is_finite(), "the center of an arc must be finite");
    check_length("the radius of an arc", radius)?;
    let (start, sweep) = sweep("an arc", angles)?;
    let circle = format!("of radius {} about {}", short_text(radius), point_text(center, true));
    let [from, to] = angles.map(short_text);
    let name =
        if sweep == TAU { format!("circle {circle}") } else { format!("arc {circle} from angle {from} to {to}") };
    placed(name, slit(Edge::arc(1.0, start, sweep)), Placement::similarity(center, radius.into()))
}

/// The points f(t) for t in the range. The curve may be closed, and may cross itself.
pub fn curve(f: Parametrization, range: [f64; 2], context: &Context) -> Result<Set> {
    let sampling::Sampled { edges, place } = sampling::sample(f, range, context)?;
    let name = if edges[0].ends[0] == edges[edges.len() - 1].ends[1] { "closed curve" } else { "open curve" };
    placed(name.into(), overlay::unite(&[Figure { rim: Vec::new(), slits: edges }], context)?, place)
}

impl Set {
    /// A set in R or R² as a set in C, by (x, y) ↦ x + iy. A set in C stays as it is.
    pub fn as_complex(&self) -> Result<Self> {
        match self.space() {
            C => Ok(self.clone()),
            Space { dimension: 1 | 2, complex: false } => {
                let (figure, place) = placed_figure(self)?;
                placed(self.name.to_string(), figure, place)
            }
            _ => Err(Error::new(format!("only a set in R, R² or C can be read as a set in C, but this is the {self}"))),
        }
    }

    /// For a set in C, whether `z` is within rounding error of the boundary of the unbounded part of the complement.
    pub fn on_outer_boundary(&self, z: c64) -> bool {
        if self.space() != C || !z.is_finite() {
            return false;
        }
        let local = self.locate(&[z]);
        let slack = 4.0 * self.slack(&local)[0] + 16.0 * f64::EPSILON;
        local.halvings == 0 && self.shape.on_outer_boundary(local.high[0] + local.low[0], slack)
    }
}

impl Shape for ComplexFigure {
    fn space(&self) -> Space {
        C
    }

    fn contains(&self, z: &[c64], slack: &[f64]) -> bool {
        self.figure.contains(z[0], 2.0 * slack[0])
    }

    fn on_outer_boundary(&self, z: c64, slack: f64) -> bool {
        self.outer.iter().any(|track| track.edge.is_near(z, slack))
    }

    fn patches(&self) -> Vec<Patch> {
        self.outer.iter().map(Track::patch).collect()
    }

    fn figure(&self) -> Option<Figure> {
        Some(self.figure.clone())
    }

    fn geometry(&self) -> Geometry {
        let side = |edge: Edge| match edge.curve {
            Curve::Line => Some(Side::Line(edge.ends)),
            Curve::Ellipse(place) => Some(Side::Conic { center: place.origin, axes: place.axes, angles: edge.range }),
            Curve::Series(_) => None,
        };
        let sides = loops::outer_boundary(&self.figure).into_iter().map(side).collect::<Option<_>>();
        sides.map_or(Geometry::Other, Geometry::Boundary)
    }
}
