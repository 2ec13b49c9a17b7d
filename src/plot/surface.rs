//! A surface in parallel projection, painted from back to front.

use super::axis::Axis;
use super::canvas::{Anchor, Canvas, LABEL_FONT, TICK_FONT, TITLE_FONT};
use super::colorbar::{ColorBar, ColorScale};
use super::geometry::{Rect, distance};
use super::marks::{self, Mark, Pen};
use super::ticks::Ticks;
use super::{Color, Field, Point, Settings, Style};
use crate::context::Context;
use crate::error::Result;

/// MATLAB's azimuth and elevation.
const DEFAULT_VIEW: [f64; 2] = [-37.5, 30.0];
/// The height of the box, whose floor is a unit square.
const HEIGHT: f64 = 0.7;
/// Finer grids are subsampled: their facets would be smaller than a dot.
const MAX_LINES: usize = 700;

/// Shows the unit cube on a rectangle of the page.
struct Camera {
    azimuth: (f64, f64),
    elevation: (f64, f64),
    centre: Point,
    zoom: f64,
}

impl Camera {
    fn new(view: [f64; 2], rect: Rect) -> Self {
        let [azimuth, elevation] = view.map(|angle| angle.to_radians().sin_cos());
        let across = azimuth.0.abs() + azimuth.1.abs();
        let zoom = (rect.width / across).min(rect.height / (across * elevation.0 + HEIGHT * elevation.1));
        Self { azimuth, elevation, centre: rect.at([0.5, 0.5]), zoom }
    }

    /// How far behind the centre of the floor a point of it lies.
    fn depth(&self, x: f64, y: f64) -> f64 {
        (y - 0.5) * self.azimuth.1 - (x - 0.5) * self.azimuth.0
    }

    fn pixel(&self, [x, y, z]: [f64; 3]) -> Point {
        let right = (x - 0.5) * self.azimuth.1 + (y - 0.5) * self.azimuth.0;
        let up = self.depth(x, y) * self.elevation.0 + HEIGHT * (z - 0.5) * self.elevation.1;
        [self.centre[0] + self.zoom * right, self.centre[1] - self.zoom * up]
    }
}

pub fn draw(
    canvas: &mut Canvas,
    (field, style): (&Field, &Style),
    settings: &Settings,
    cell: Rect,
    budget: usize,
    context: &Context,
) -> Result<()> {
    let scale = ColorScale::new(&field.values, style, context);
    let floor = |k: usize, limits: Option<[f64; 2]>, log: Option<bool>| {
        Axis::around(limits.unwrap_or(field.range(k)), log == Some(true), 0.0)
    };
    let heights = Axis::around(field.values.iter().copied(), style.log, 0.0);
    let axes = [floor(0, settings.xlim, settings.xlog), floor(1, settings.ylim, settings.ylog), heights];

    let bar = ColorBar::new(&scale, 0.6 * cell.height);
    let left =
        24.0 + Ticks::new(&heights, 5.0).label_width(TICK_FONT) + if settings.zlabel.is_some() { 20.0 } else { 0.0 };
    let top = if settings.title.is_some() { 36.0 } else { 14.0 };
    let (width, height) = ((cell.width - left - bar.width() - 34.0).max(40.0), (cell.height - top - 36.0).max(40.0));
    let rect = Rect { left: cell.left + left, top: cell.top + top, width, height };
    let camera = Camera::new(settings.view.unwrap_or(DEFAULT_VIEW), rect);

    draw_box(canvas, &camera, &axes, settings);
    let facets = facets(field, &axes, &scale, &camera);
    canvas.group("data", |canvas| marks::draw(canvas, &[facets], rect.grown(1.0), budget, context))?;
    bar.draw(canvas, rect.right() + 24.0, Rect { top: rect.top + 0.15 * height, height: 0.7 * height, ..rect })?;
    canvas.caption(&settings.title, [cell.at([0.5, 0.0])[0], cell.top + 17.0], TITLE_FONT, cell.width, Anchor::Middle);
    Ok(())
}

fn facets(field: &Field, axes: &[Axis; 3], scale: &ColorScale, camera: &Camera) -> Mark {
    let [columns, rows] = [0, 1].map(|k| {
        let (count, kept) = (field.lines[k].len(), field.lines[k].len().min(MAX_LINES));
        let indices = (0..kept).map(|line| line * (count - 1) / (kept - 1));
        let lines = indices.map(|index| (index, axes[k].fraction(field.lines[k][index])));
        lines.filter(|(_, t)| (-1e-9..=1.0 + 1e-9).contains(t)).collect::<Vec<_>>()
    });
    let mut facets = Vec::new();
    for (x, y) in rows.windows(2).flat_map(|y| columns.windows(2).map(move |x| (x, y))) {
        let corners = [(x[0], y[0]), (x[1], y[0]), (x[1], y[1]), (x[0], y[1])]
            .map(|((i, x), (j, y))| [x, y, axes[2].fraction(field.at(i, j))]);
        let mean = corners.iter().map(|corner| 0.25 * corner[2]).sum::<f64>();
        if let Some(color) = scale.color(axes[2].value(mean)).filter(|_| !mean.is_nan()) {
            facets.push((camera.depth(x[0].1, y[0].1), corners.map(|corner| camera.pixel(corner)), color));
        }
    }
    facets.sort_by(|a, b| b.0.total_cmp(&a.0));
    let has_edges = columns.len().max(rows.len()) <= 64;
    Mark::Facets(facets.into_iter().map(|(_, corners, color)| (corners, color)).collect(), has_edges)
}

/// Draws the floor and the two far walls, with their grids, ticks and labels.
fn draw_box(canvas: &mut Canvas, camera: &Camera, axes: &[Axis; 3], settings: &Settings) {
    let far = [f64::from(camera.azimuth.0 < 0.0), f64::from(camera.azimuth.1 >= 0.0), 0.0];
    let with = |mut point: [f64; 3], k: usize, t: f64| {
        point[k] = t;
        point
    };
    let near = [1.0 - far[0], 1.0 - far[1], 0.0];
    let sides = [with(near, 0, far[0]), with(near, 1, far[1])];
    let leftmost = sides[usize::from(camera.pixel(sides[1])[0] < camera.pixel(sides[0])[0])];
    let ink = Pen::solid(Color::INK, 0.8);
    for k in 0..3 {
        let [a, b] = [(k + 1) % 3, (k + 2) % 3];
        let wall =
            [(0.0, 0.0), (1.0, 0.0), (1.0, 1.0), (0.0, 1.0)].map(|(s, t)| camera.pixel(with(with(far, a, s), b, t)));
        canvas.region(&[wall.to_vec()], Color([248; 3]), Some(Pen::solid(Color::RULE, 0.7)));
    }
    for (k, caption) in [&settings.xlabel, &settings.ylabel, &settings.zlabel].into_iter().enumerate() {
        let edge = if k == 2 { leftmost } else { near };
        let along = |t: f64| camera.pixel(with(edge, k, t));
        let length = distance(along(0.0), along(1.0));
        if length < 20.0 {
            continue;
        }
        let outward = if k == 2 {
            [-1.0, 0.0]
        } else {
            let (inner, outer) = (camera.pixel(with(near, 1 - k, far[1 - k])), camera.pixel(near));
            let reach = distance(inner, outer);
            if reach < 1.0 { [0.0, 1.0] } else { [0, 1].map(|m| (outer[m] - inner[m]) / reach) }
        };
        let off_edge = |t: f64, by: f64| [0, 1].map(|m| along(t)[m] + by * outward[m]);
        let ticks = Ticks::new(&axes[k], length / if k == 2 { 24.0 } else { 34.0 });
        let label_width = ticks.label_width(TICK_FONT);
        canvas.line(along(0.0), along(1.0), ink);
        for (t, label) in &ticks.major {
            let corner = with(far, k, *t);
            let [a, b] = [(k + 1) % 3, (k + 2) % 3].map(|m| with(corner, m, 1.0 - far[m]));
            canvas.lines(&[[a, corner, b].map(|point| camera.pixel(point)).to_vec()], Pen::solid(Color([220; 3]), 0.6));
            canvas.line(along(*t), off_edge(*t, 4.0), ink);
            let [x, y] = off_edge(*t, 8.0);
            // The lowest height is lifted clear of the floor's label at the same corner.
            let drop = if k == 2 { (t * length - 5.0).min(0.0) } else { 8.0 * outward[1].abs().sqrt() };
            let centre = [x + 0.5 * label.width(TICK_FONT) * outward[0], y + drop];
            canvas.text(label, centre, TICK_FONT, Anchor::Middle);
        }
        if k == 2 {
            canvas.caption(caption, off_edge(0.5, label_width + 22.0), LABEL_FONT, 1.5 * length, Anchor::Upright);
            canvas.caption(&ticks.note, [along(1.0)[0] - 8.0, along(1.0)[1] - 18.0], TICK_FONT, length, Anchor::Middle);
        } else {
            let [x, y] = off_edge(0.5, 22.0 + label_width);
            canvas.caption(caption, [x, y + 10.0], LABEL_FONT, length, Anchor::Middle);
            canvas.caption(&ticks.note, [x, y + 25.0], TICK_FONT, length, Anchor::Middle);
        }
    }
}
