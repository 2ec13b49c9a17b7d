//! What each kind of set must provide.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use super::Set;
use super::figure::Figure;
use super::patch::Patch;
use crate::array::c64;
use crate::context::Context;
use crate::error::{Result, ensure};

/// The volume 1/n! of a simplex must not underflow.
const HIGHEST_DIMENSION: usize = 100;

pub(super) fn check_dimension(kind: &str, lowest: usize, dimension: usize) -> Result<()> {
    ensure!(
        (lowest..=HIGHEST_DIMENSION).contains(&dimension),
        "the dimension of a {kind} must be from {lowest} to {HIGHEST_DIMENSION}, but it is {dimension}"
    );
    Ok(())
}

/// Rⁿ or Cⁿ.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Space {
    pub dimension: usize,
    pub complex: bool,
}

impl Space {
    pub const fn real(dimension: usize) -> Self {
        Self { dimension, complex: false }
    }

    pub const fn complex(dimension: usize) -> Self {
        Self { dimension, complex: true }
    }
}

impl fmt::Display for Space {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
        let digits = if self.dimension == 1 { String::new() } else { self.dimension.to_string() };
        let power: String = digits.bytes().map(|digit| RAISED[usize::from(digit - b'0')]).collect();
        write!(f, "{}{power}", if self.complex { 'C' } else { 'R' })
    }
}

/// What the patches of a shape cover, and so what its quadrature integrates against.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Extent {
    /// A real set, with its volume.
    Body,
    /// The part of a complex set on which polynomials attain their maximum: in C the outer boundary, with arc length.
    Boundary,
    /// A real set inside an algebraic variety of this lower dimension, with its surface measure.
    Variety(usize),
    /// Finitely many points of equal weight, which stand for a set up to this degree.
    Cloud(usize),
}

/// How a polygon is cut into patches.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Split {
    /// Few convex quadrilaterals and triangles.
    Few,
    /// One triangle for each side, with its tip at the centroid.
    Fan,
}

/// The half-space normal·(x − point) ≥ 0.
#[derive(Debug, Clone)]
pub struct Facet {
    /// Each component is the sum of two numbers, which is left unrounded.
    pub normal: Vec<[f64; 2]>,
    pub point: Vec<f64>,
}

impl Facet {
    pub fn new(normal: Vec<f64>, point: Vec<f64>) -> Self {
        Self { normal: normal.into_iter().map(|part| [part, 0.0]).collect(), point }
    }
}

/// A smooth piece of the boundary of a set in C.
pub enum Side {
    Line([c64; 2]),
    /// center + cos(t)·axes[0] + sin(t)·axes[1], for t between the angles.
    Conic {
        center: c64,
        axes: [c64; 2],
        angles: [f64; 2],
    },
}

/// What closed forms can know of a shape. Estimators never read it.
pub enum Geometry {
    /// A real convex polytope, with its centroid.
    Polytope {
        facets: Vec<Facet>,
        center: Vec<f64>,
    },
    /// The real unit ball.
    Ball,
    /// The real unit sphere.
    Sphere,
    /// The complex unit ball.
    ComplexBall,
    /// A set in C, by its outer boundary.
    Boundary(Vec<Side>),
    /// Each factor with its coordinates.
    Product(Vec<(Geometry, Range<usize>)>),
    Other,
}

/// A compact set in its own coordinates, in which it has about unit size and lies near 0.
pub trait Shape: Send + Sync {
    fn space(&self) -> Space;

    /// Whether `z` is in the shape once each coordinate may move by its `slack`. A real shape gets real points only.
    fn contains(&self, z: &[c64], slack: &[f64]) -> bool;

    /// How many of the patches cover `z`, a point of the shape that is on none of their borders.
    fn layers(&self, _z: &[c64]) -> usize {
        1
    }

    /// Patches that cover the shape. They overlap only as `layers` says.
    fn patches(&self) -> Vec<Patch>;

    /// Patches that cover the whole shape, where `patches` cover only a boundary.
    fn solid_patches(&self, context: &Context) -> Result<Vec<Patch>> {
        let figure = self.figure().filter(|_| self.space().complex);
        figure.map_or_else(|| Ok(self.patches()), |figure| figure.solid_patches(context))
    }

    /// The boundary of a shape in R, R² or C.
    fn figure(&self) -> Option<Figure> {
        Figure::of_plain(self)
    }

    /// For a shape in C, whether `z` is within `slack` of its outer boundary. The default serves if it has no holes.
    fn on_outer_boundary(&self, z: c64, slack: f64) -> bool {
        self.figure().is_some_and(|figure| figure.is_near(z, slack))
    }

    /// The sets of which the shape is the union, if it keeps them apart.
    fn members(&self) -> Option<&[Set]> {
        None
    }

    fn extent(&self) -> Extent {
        if self.space().complex { Extent::Boundary } else { Extent::Body }
    }

    /// The corners of a plane polygon, counterclockwise.
    fn corners(&self) -> Option<&[[f64; 2]]> {
        None
    }

    /// The ends of each coordinate of an interval, or of a box with sides along the axes.
    fn sides(&self) -> Option<&[[f64; 2]]> {
        None
    }

    /// The factors of a product, each with its coordinates.
    fn factors(&self) -> &[(Arc<dyn Shape>, Range<usize>)] {
        &[]
    }

    /// The values at `_z` of polynomials whose common zeros are the variety that the shape lies on.
    fn equations(&self, _z: &[c64]) -> Vec<c64> {
        Vec::new()
    }

    /// The curves that draw a plane shape. A closed curve repeats its first point.
    fn outline(&self) -> Option<Vec<Vec<[f64; 2]>>> {
        self.figure().filter(|_| self.space() != Space::real(1)).map(|figure| figure.outline())
    }

    /// For a thin shape, the same points as an affine image of a thick one, in which rounding does less harm.
    fn stretched(&self) -> Option<&Set> {
        None
    }

    fn geometry(&self) -> Geometry {
        Geometry::Other
    }
}
