//! Where the topics declare their functions, objects and operators.

use std::any::TypeId;
use std::borrow::Cow;
use std::collections::HashMap;
use std::ops::{Range, RangeInclusive};
use std::rc::Rc;

use rhai::{Array, Blob, Dynamic, Engine, ImmutableString, Map};

use super::call::{self, Body, Call};
use super::help::Help;
use super::object::{self, Object};
use super::session::Session;
use super::{failure, operators, stdlib};
use crate::context::Context;
use crate::error::Result;

pub struct Function {
    pub topic: &'static str,
    pub help: Help,
    /// `None` for a function of the standard library.
    body: Option<Box<Body>>,
    replaces_builtin: bool,
}

impl Function {
    pub(super) fn scripted(topic: &'static str, help: Help) -> Self {
        Self { topic, help, body: None, replaces_builtin: false }
    }

    pub(super) fn is_scripted(&self) -> bool {
        self.body.is_none()
    }

    /// Makes this function win over Rhai's of the same name on strings, lists, maps and ranges too.
    pub fn replace_builtin(&mut self) {
        self.replaces_builtin = true;
    }
}

pub struct Registry {
    /// For what `function`, `object` and `operator` cannot express, such as iterators and index setters.
    pub engine: Engine,
    session: Rc<Session>,
    topic: &'static str,
    functions: Vec<Function>,
}

impl Registry {
    pub(super) fn new(engine: Engine, session: Rc<Session>) -> Self {
        Self { engine, session, topic: "", functions: Vec::new() }
    }

    pub fn context(&self) -> &Context {
        self.session.context()
    }

    /// The heading in `help()` of the functions that follow.
    pub fn topic(&mut self, topic: &'static str) {
        self.topic = topic;
    }

    /// `help` gives the name, arities and options: see `Help`. If Rhai has a function of the same name, that one
    /// still serves its own types of first argument, except numbers.
    pub fn function(
        &mut self,
        help: impl Into<Cow<'static, str>>,
        body: impl Fn(&Call) -> Result<Dynamic> + 'static,
    ) -> &mut Function {
        let function =
            Function { topic: self.topic, help: Help::new(help), body: Some(Box::new(body)), replaces_builtin: false };
        self.functions.push_mut(function)
    }

    /// Gives `T` its name and properties, and operators that act on `Object::as_numbers` or else refuse.
    /// A later `operator` with the same types replaces those.
    pub fn object<T: Object>(&mut self) {
        object::declare::<T>();
        self.engine.register_type_with_name::<Rc<T>>(T::type_name());
        // Rhai tries a string index when it finds no getter.
        self.engine.register_indexer_get(|object: &mut Rc<T>, name: ImmutableString| {
            object::read_property(&**object, &name).map_err(|error| failure::to_rhai(error, rhai::Position::NONE))
        });
        operators::register_for_object(self, TypeId::of::<Rc<T>>());
    }

    /// An overload for exact operand types; `Dynamic` matches any type, and an object's type is `Rc<T>`.
    /// The power is `**`. `x += y` falls back on `+`.
    pub fn operator(&mut self, symbol: &str, operands: &[TypeId], body: impl Fn(&Call) -> Result<Dynamic> + 'static) {
        let session = Rc::clone(&self.session);
        self.engine.register_raw_fn(symbol, operands, move |native, given| {
            call::dispatch(&session, None, &body, &native, given)
        });
    }

    pub(super) fn finish(self) -> (Engine, Vec<Rc<Function>>) {
        let Self { mut engine, session, functions, .. } = self;
        let functions: Vec<_> = functions.into_iter().chain(stdlib::functions()).map(Rc::new).collect();
        let mut by_name = HashMap::new();
        for function in &functions {
            let name = function.help.name();
            assert!(by_name.insert(name, function).is_none(), "two functions are called {name}");
        }

        // Rhai prefers exact types to `Dynamic`, so each built-in overload that must lose is replaced by its own types.
        let mut overloads = engine.collect_fn_metadata(
            None,
            |builtin| {
                let function = *by_name.get(builtin.metadata.name.as_str())?;
                let types = builtin.metadata.param_types.to_vec();
                let wins = function.replaces_builtin || !types.first().is_some_and(is_collection);
                (wins && function.help.arities().any(|n| n == types.len())).then_some((function, types))
            },
            true,
        );
        for function in &functions {
            overloads.extend(function.help.arities().map(|n| (function, vec![TypeId::of::<Dynamic>(); n])));
        }
        for (function, types) in overloads.into_iter().filter(|(function, _)| !function.is_scripted()) {
            let (session, shared) = (Rc::clone(&session), Rc::clone(function));
            engine.register_raw_fn(function.help.name(), types, move |native, given| {
                let run = |body| call::dispatch(&session, Some(&shared.help), body, &native, given);
                shared.body.as_deref().map_or(Ok(Dynamic::UNIT), run)
            });
        }
        (engine, functions)
    }
}

fn is_collection(id: &TypeId) -> bool {
    [
        TypeId::of::<Array>(),
        TypeId::of::<Rc<crate::array::Array>>(),
        TypeId::of::<Blob>(),
        TypeId::of::<Map>(),
        TypeId::of::<ImmutableString>(),
        TypeId::of::<char>(),
        TypeId::of::<Range<i64>>(),
        TypeId::of::<RangeInclusive<i64>>(),
    ]
    .contains(id)
}
