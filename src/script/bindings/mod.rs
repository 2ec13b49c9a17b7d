//! The script functions, one file a topic.

mod arithmetic;
mod arrays;
mod elementary;
mod exact;
mod figures;
mod files;
mod grid;
mod help;
mod indexing;
mod integrals;
mod language;
mod linear;
mod meshes;
mod output;
mod parameters;
mod random;
mod record;
mod reductions;
mod regions;
mod sets;
mod solids;

mod answers;
mod basis;
mod clouds;
mod extrapolation;
mod fit;
mod nodes;
mod paper;

use super::registry::Registry;

/// What a file of bindings needs.
mod prelude {
    pub use rhai::Dynamic;

    pub use crate::error::{Error, Result};
    pub use crate::script::argument::Argument;
    pub use crate::script::call::Call;
    pub(super) use crate::script::convert;
    pub use crate::script::object::{Object, wrap};
    pub use crate::script::registry::Registry;
}

/// In the order of `help()`.
pub fn register(registry: &mut Registry) {
    sets::register(registry);
    solids::register(registry);
    regions::register(registry);
    clouds::register(registry);
    answers::register(registry);
    integrals::register(registry);
    exact::register(registry);
    meshes::register(registry);
    basis::register(registry);
    paper::register(registry);
    extrapolation::register(registry);
    nodes::register(registry);
    fit::register(registry);
    grid::register(registry);
    figures::register(registry);
    files::register(registry);
    elementary::register(registry);
    arrays::register(registry);
    indexing::register(registry);
    reductions::register(registry);
    linear::register(registry);
    random::register(registry);
    arithmetic::register(registry);
    output::register(registry);
    language::register(registry);
    help::register(registry);
    parameters::register(registry);
    record::register(registry);
}
