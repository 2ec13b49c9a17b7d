//! The public face of the language: a handle on a thread that owns the engine.

use std::collections::BTreeMap;
use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, mpsc};

use super::event::Event;
use super::limits::STACK_BYTES;
use super::report::ScriptError;
use super::session::Session;
use super::tokens::{self, TokenKind};
use super::workspace::Workspace;
use super::{assist, commands, record};

/// A script that prints faster than its front end reads waits after this many events.
const QUEUED_EVENTS: usize = 256;

/// How an [`Interpreter`] is set up. Start from `Settings::default()`.
#[derive(Debug, Clone, Default)]
#[non_exhaustive]
pub struct Settings {
    /// The folder that `save` writes under; by default the current one.
    pub output_folder: PathBuf,
    /// Whether every script may write outside the output folder.
    pub write_anywhere: bool,
    /// Whether a person types the inputs with names such as `<input>`. Those may write outside the output folder.
    pub interactive: bool,
    /// For each name, the text that `param(name, default)` reads in place of its default.
    pub parameters: BTreeMap<String, String>,
    /// Where the random numbers start; by default from the seed 0.
    pub seed: Option<u32>,
    /// Whether a final value that is a figure, table or matrix also comes as an [`Event::RichValue`].
    pub rich_values: bool,
    /// The most bytes that a computation may ask for, and that the process may grow by while scripts run.
    /// By default it is 4 GB, or less if the system caps the memory of the process.
    pub memory_limit: Option<u64>,
}

/// The text of the final value, unless there is none or a `;` follows it.
pub(super) type Outcome = Result<Option<String>, ScriptError>;
type Job = Box<dyn FnOnce(&mut Workspace) + Send>;

/// Runs scripts. Variables, functions and imports last from one run to the next, and survive errors.
///
/// ```
/// use ppn_script::{Interpreter, Settings};
///
/// let mut interpreter = Interpreter::new(Settings::default());
/// interpreter.run("let x = 1/2;", |_| {})?;
/// assert_eq!(interpreter.run("x + 1", |_| {})?.as_deref(), Some("1.5"));
/// # Ok::<(), ppn_script::ScriptError>(())
/// ```
pub struct Interpreter {
    jobs: mpsc::Sender<Job>,
    /// `None` ends the events of a job.
    events: mpsc::Receiver<Option<Event>>,
    cancel: Arc<AtomicBool>,
}

impl Interpreter {
    /// # Panics
    /// If the system cannot start a thread.
    pub fn new(settings: Settings) -> Self {
        let (jobs, queue) = mpsc::channel::<Job>();
        let (outbox, events) = mpsc::sync_channel(QUEUED_EVENTS);
        let cancel = Arc::new(AtomicBool::new(false));
        let flag = Arc::clone(&cancel);
        let serve = move || {
            let sender = outbox.clone();
            let emit = Arc::new(move |event| drop(sender.send(Some(event))));
            let mut workspace = Workspace::new(Session::new(settings, flag, emit));
            for job in queue {
                job(&mut workspace);
                drop(outbox.send(None));
            }
        };
        let thread = std::thread::Builder::new().name("interpreter".into()).stack_size(STACK_BYTES);
        thread.spawn(serve).expect("the system refused a thread for the interpreter");
        Self { jobs, events, cancel }
    }

    /// Runs `code`, passing its events to `sink` as they happen. Returns the text of the final value, unless there
    /// is none or a `;` follows it. In place of code there may be one command, such as `:vars`; `:help` lists them.
    pub fn run(&mut self, code: &str, sink: impl FnMut(Event)) -> Outcome {
        self.run_as(Path::new("<input>"), code, sink)
    }

    /// Like [`run`](Self::run), for code read from `path`: messages name it, and imports are found beside it.
    pub fn run_as(&mut self, path: &Path, code: &str, sink: impl FnMut(Event)) -> Outcome {
        let (path, code) = (path.to_owned(), code.to_owned());
        let outcome = self.ask(move |workspace| commands::run(workspace, &path, &code), sink);
        self.cancel.store(false, Ordering::Relaxed);
        outcome
    }

    /// Fails, with a message, if the settings hold a parameter that no run so far has asked for, and that `code`, read
    /// from `path`, cannot ask for. Runs nothing. After the last run, pass empty code.
    pub fn check_parameters(&self, path: &Path, code: &str) -> Result<(), String> {
        let (path, code) = (path.to_owned(), code.to_owned());
        self.ask(move |workspace| workspace.session.parameters.check(&path, &code, workspace.session.context()), drop)
    }

    /// The run record, as JSON, once `code` has run. It names the script's `file`, or else holds the code itself.
    pub fn record(&self, file: Option<&Path>, code: &str) -> String {
        let (file, code) = (file.map(Path::to_owned), code.to_owned());
        self.ask(move |workspace| record::text(&workspace.session, file.as_deref(), &code), drop)
    }

    /// The names that could finish the one before the byte offset `cursor`, and the offset at which it starts.
    pub fn complete(&self, code: &str, cursor: usize) -> (usize, Vec<String>) {
        let code = code.to_owned();
        self.ask(move |workspace| assist::complete(workspace, &code, cursor), drop)
    }

    /// The help or the value of the name at the byte offset `cursor`, or else the help of the call around it.
    pub fn inspect(&self, code: &str, cursor: usize) -> Option<String> {
        let code = code.to_owned();
        self.ask(move |workspace| assist::inspect(workspace, &code, cursor), drop)
    }

    /// The call forms of the function whose brackets hold the byte offset `cursor`.
    pub fn signatures(&self, code: &str, cursor: usize) -> Vec<String> {
        let code = code.to_owned();
        self.ask(move |workspace| assist::signatures(workspace, &code, cursor), drop)
    }

    /// The byte range and kind of each token, in order. The code may be unfinished or wrong.
    pub fn tokens(&self, code: &str) -> Vec<(Range<usize>, TokenKind)> {
        tokens::scan(code).map(|token| (token.span, token.kind)).collect()
    }

    /// False if `code` needs more lines, as after an open bracket or an operator.
    pub fn is_complete(&self, code: &str) -> bool {
        tokens::is_complete(code)
    }

    /// Setting this flag, from any thread, interrupts the current run, or else the next. The run clears it.
    pub fn cancel_flag(&self) -> Arc<AtomicBool> {
        Arc::clone(&self.cancel)
    }

    fn ask<T: Send + 'static>(
        &self,
        job: impl FnOnce(&mut Workspace) -> T + Send + 'static,
        sink: impl FnMut(Event),
    ) -> T {
        let (reply, answer) = mpsc::channel();
        drop(self.jobs.send(Box::new(move |workspace| drop(reply.send(job(workspace))))));
        self.events.iter().map_while(|event| event).for_each(sink);
        answer.recv().expect("the interpreter's thread has stopped")
    }
}
