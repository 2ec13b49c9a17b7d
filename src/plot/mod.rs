//! Figures, and their rendering to SVG.
//!
//! A [`Figure`] holds data. Rendering turns each layer into marks in pixel coordinates, and writes the marks as
//! vector shapes, or as one embedded picture where the shapes would make the file too large.

mod axis;
mod canvas;
mod chart;
mod cloud;
mod color;
mod colorbar;
mod field;
mod figure;
mod formula;
mod geometry;
mod isolines;
mod layers;
mod legend;
mod level_labels;
mod marks;
mod raster;
mod render;
mod space;
mod style;
mod surface;
#[cfg(test)]
mod tests;
mod text;
mod ticks;

pub use color::{Color, Colormap};
pub use field::Field;
pub use figure::{Figure, Layer, Levels, Settings, Shape};
pub use geometry::Point;
pub use style::{Dash, LegendPlace, Marker, Style};
pub use text::Text;
