//! Compact sets: geometry, membership, meshes and quadratures.
//!
//! A `Set` is a `Shape` of about unit size near 0, which an affine `Frame` puts in its place. A shape covers itself
//! with `Patch`es, and these give both its meshes and its quadratures.

mod axis;
mod ball;
mod cloud;
mod complex_ball;
mod cube;
mod dilation;
mod disk;
mod equations;
mod figure;
mod frame;
mod gauss;
mod hull;
mod mesh;
mod patch;
mod pieces;
mod plane;
mod polygon;
mod polytope;
mod product;
mod quadrature;
pub mod rounding;
mod set;
mod shape;
mod simplex;
mod torus;
mod union;

pub use ball::{ball, sphere, unit_ball};
pub use cloud::point_cloud;
pub use complex_ball::{complex_ball, polydisk};
pub use cube::{cube, cube_mesh, cuboid, interval, square};
pub use disk::{disk, ellipse};
pub use figure::{Parametrization, annulus, arc, curve, polygon_with_holes, region, sector, segment};
pub use frame::LocalPoint;
pub use mesh::{Mesh, MeshOptions};
pub use polygon::{polygon, regular_polygon};
pub use polytope::polytope;
pub use product::product;
pub use quadrature::Quadrature;
pub use set::{Set, affine};
pub use shape::{Extent, Facet, Geometry, Side, Space, Split};
pub use simplex::simplex;
pub use torus::torus;
pub use union::union;
