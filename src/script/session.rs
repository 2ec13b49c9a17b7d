//! The state that bindings share: folders, sources, and the way out for events.

use std::cell::{OnceCell, RefCell};
use std::path::{Path, PathBuf};
use std::rc::Rc;
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, Mutex, PoisonError};

use rhai::NativeCallContext;

use super::event::Event;
use super::help::Help;
use super::interpreter::Settings;
use super::registry::Function;
use super::source::Sources;
use crate::context::{Context, DEFAULT_MEMORY_LIMIT, Notice};

pub(super) type Emit = Arc<dyn Fn(Event) + Send + Sync>;

/// The name of a script and a line in it.
type Line = (Arc<str>, usize);

pub struct Session {
    context: Context,
    emit: Emit,
    output_folder: PathBuf,
    pub(super) script_folder: RefCell<PathBuf>,
    pub(super) sources: RefCell<Sources>,
    pub(super) functions: OnceCell<Vec<Rc<Function>>>,
    /// The user's call that is running, for warnings from any thread.
    line: Arc<Mutex<Line>>,
}

impl Session {
    pub(super) fn new(settings: Settings, cancel: Arc<AtomicBool>, emit: Emit) -> Self {
        let line = Arc::new(Mutex::new(Line::default()));
        let (current, forward) = (Arc::clone(&line), Arc::clone(&emit));
        let context = Context::new(cancel, DEFAULT_MEMORY_LIMIT, move |notice| {
            forward(match notice {
                Notice::Progress { task, fraction } => Event::Progress { task, fraction },
                Notice::Warning(message) => {
                    let (source, line) = current.lock().unwrap_or_else(PoisonError::into_inner).clone();
                    Event::Warning { message, source: source.to_string(), line }
                }
            });
        });
        Self {
            context,
            emit,
            output_folder: settings.output_folder,
            script_folder: RefCell::default(),
            sources: RefCell::default(),
            functions: OnceCell::new(),
            line,
        }
    }

    pub fn context(&self) -> &Context {
        &self.context
    }

    pub fn emit(&self, event: Event) {
        (self.emit)(event);
    }

    /// The folder that `save` writes under. It may not exist yet, and is empty for the current folder.
    pub fn output_folder(&self) -> &Path {
        &self.output_folder
    }

    /// The folder of the running script file; empty, so the current folder, for other input.
    pub fn script_folder(&self) -> PathBuf {
        self.script_folder.borrow().clone()
    }

    pub fn functions(&self) -> impl Iterator<Item = &Function> {
        self.functions.get().into_iter().flatten().map(Rc::as_ref)
    }

    pub fn help(&self, name: &str) -> Option<&Help> {
        self.functions().map(|function| &function.help).find(|help| help.name() == name)
    }

    /// Runs `work` with its warnings attributed to this call, unless the call is inside the standard library.
    pub(super) fn at_call<T>(&self, native: &NativeCallContext, work: impl FnOnce() -> T) -> T {
        let source = self.sources.borrow().by_id(native.call_source()).map(|source| Arc::clone(&source.name));
        let Some(line) = source.zip(native.call_position().line()) else { return work() };
        let swap = |line| std::mem::replace(&mut *self.line.lock().unwrap_or_else(PoisonError::into_inner), line);
        let outer = swap(line);
        let result = work();
        swap(outer);
        result
    }
}
