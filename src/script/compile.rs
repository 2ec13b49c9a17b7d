//! From the text of a script or an imported file to Rhai's tree.

use std::cell::RefCell;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use rhai::{AST, Engine, EvalAltResult, GlobalRuntimeState, Module, ModuleResolver, Position, Scope};

use super::event::Event;
use super::failure::{self, RhaiResult};
use super::session::Session;
use super::source::{self, Source};
use super::syntax::{self, Mark, Names};
use crate::error::Error;

pub struct Compiled {
    pub ast: AST,
    /// Whether the script ends in `;`.
    pub is_silent: bool,
}

/// `variables` and the functions in `earlier` come from earlier inputs.
pub fn compile(
    engine: &Engine,
    session: &Session,
    (path, code): (&Path, &str),
    variables: Vec<&str>,
    earlier: &AST,
) -> RhaiResult<Compiled> {
    let is_function = |name: &str| session.help(name).is_some() || earlier.iter_functions().any(|f| f.name == name);
    let is_native = |name: &str| session.function(name).is_some_and(|function| !function.is_scripted());
    let is_in_library = |name: &str| session.function(name).is_some_and(|function| function.is_scripted());
    let is_in_library = session.has_library().then_some(&is_in_library as &dyn Fn(&str) -> bool);
    let keep = |marks, lines| session.sources().add(Source { path: path.into(), text: code.into(), marks }, lines);

    let output =
        syntax::translate(code, Names { variables, is_function: &is_function, is_native: &is_native, is_in_library });
    let output = output.map_err(|fault| {
        let line = keep(vec![Mark { place: (0, 1), span: fault.span }], 1);
        failure::to_rhai(fault.error, Position::new(line as u16, 1))
    })?;
    for (offset, message) in output.warnings {
        session.emit(Event::Warning {
            message,
            source: path.display().to_string(),
            line: source::line_at(code, offset),
        });
    }
    let first_line = keep(output.marks, output.line + 1);
    let ast = engine.compile("\n".repeat(first_line - 1) + output.code.as_str())?;
    Ok(Compiled { ast, is_silent: output.is_silent })
}

/// Finds `import "name"` beside the script that imports it. Nothing is cached, so an edited file is read afresh.
pub struct Importer {
    session: Rc<Session>,
    /// The files that are being imported.
    open: RefCell<Vec<PathBuf>>,
}

impl Importer {
    pub fn new(session: Rc<Session>) -> Self {
        Self { session, open: RefCell::default() }
    }

    fn load(&self, engine: &Engine, state: &mut GlobalRuntimeState, path: &Path, code: &str) -> RhaiResult<Module> {
        let mut ast = compile(engine, &self.session, (path, code), Vec::new(), &AST::empty())?.ast;
        ast.set_source(path.display().to_string());
        let mut module = Module::eval_ast_as_new_raw(engine, &mut Scope::new(), state, &ast)?;
        expose_closures(&mut module, &ast);
        Ok(module)
    }
}

/// A closure is found by its name, which must still be known when the closure has left its module.
fn expose_closures(module: &mut Module, ast: &AST) {
    for closure in ast.iter_fn_def().filter(|function| function.name.starts_with(failure::CLOSURE_PREFIX)) {
        // Rhai tells the hash of a function only when it is added to a module.
        let hash = Module::new().set_script_fn(Rc::clone(closure));
        #[allow(deprecated, reason = "its replacement serves native functions only")]
        module.update_fn_namespace(hash, rhai::FnNamespace::Global);
    }
    module.build_index();
}

impl ModuleResolver for Importer {
    fn resolve(&self, engine: &Engine, _: Option<&str>, name: &str, position: Position) -> RhaiResult<Rc<Module>> {
        self.resolve_raw(engine, &mut engine.new_global_runtime_state(), &mut Scope::new(), name, position)
    }

    fn resolve_raw(
        &self,
        engine: &Engine,
        state: &mut GlobalRuntimeState,
        _: &mut Scope,
        name: &str,
        position: Position,
    ) -> RhaiResult<Rc<Module>> {
        let importer = self.session.sources().locate(position);
        let folder = importer.as_ref().and_then(|at| at.source.path.parent()).unwrap_or(Path::new(""));
        let path = folder.join(format!("{}.rhai", name.trim_end_matches(".rhai")));
        let refuse = |cause: &dyn std::fmt::Display| {
            failure::to_rhai(Error::new(format!("cannot import {}: {cause}", path.display())), position)
        };
        let (code, identity) = match (std::fs::read_to_string(&path), path.canonicalize()) {
            (Ok(code), Ok(identity)) => (code, identity),
            (Err(cause), _) | (_, Err(cause)) => {
                return super::stdlib::module(&self.session, name).ok_or_else(|| refuse(&cause));
            }
        };
        if self.open.borrow().contains(&identity) {
            return Err(refuse(&"it imports itself, directly or through other files"));
        }
        self.session.note_input(&format!("{}.rhai", name.trim_end_matches(".rhai")), code.as_bytes());
        self.open.borrow_mut().push(identity);
        let module = self.load(engine, state, &path, &code);
        self.open.borrow_mut().pop();
        module.map(Rc::new).map_err(|error| EvalAltResult::ErrorInModule(name.into(), error, position).into())
    }
}
