//! The user's scripts, kept so that errors can quote them.

use std::rc::Rc;
use std::sync::Arc;

pub struct Source {
    pub name: Arc<str>,
}

#[derive(Default)]
pub struct Sources {
    all: Vec<Rc<Source>>,
}

impl Sources {
    /// Returns the id by which Rhai knows the source.
    pub fn add(&mut self, source: Source) -> String {
        self.all.push(Rc::new(source));
        (self.all.len() - 1).to_string()
    }

    pub fn by_id(&self, id: Option<&str>) -> Option<&Rc<Source>> {
        self.all.get(id?.parse::<usize>().ok()?)
    }
}
