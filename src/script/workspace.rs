//! The engine, with everything that lasts from one input to the next.

use std::path::Path;
use std::rc::Rc;

use rhai::{Dynamic, Engine, Scope, Token};

use super::report::ScriptError;
use super::session::Session;
use super::source::Source;
use super::{engine, failure, format};

pub struct Workspace {
    engine: Engine,
    session: Rc<Session>,
    scope: Scope<'static>,
}

impl Workspace {
    pub fn new(session: Session) -> Self {
        let session = Rc::new(session);
        let mut engine = engine::build(&session);
        #[allow(deprecated)]
        engine.on_parse_token(|token, _, _| if token == Token::XOr { Token::PowerOf } else { token });
        Self { engine, session, scope: Scope::new() }
    }

    pub fn run(&mut self, path: &Path, code: &str) -> Result<Option<String>, ScriptError> {
        let id = self.session.sources.borrow_mut().add(Source { name: path.to_string_lossy().into() });
        let result = self.engine.compile(code).map_err(Into::into).and_then(|mut ast| {
            ast.set_source(id);
            self.engine.eval_ast_with_scope::<Dynamic>(&mut self.scope, &ast)
        });
        let value = result.map_err(|error| ScriptError { cause: failure::from_rhai(&error) })?;
        self.scope.set_or_push("ans", value.clone());
        Ok((!value.is_unit() && !code.trim_end().ends_with(';')).then(|| format::literal(&value)))
    }
}
