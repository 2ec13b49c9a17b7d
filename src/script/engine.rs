//! The Rhai engine with our limits, constants, operators and functions.

use std::any::TypeId;
use std::rc::Rc;

use rhai::{Array, Dynamic, Engine, Map, Module, OptimizationLevel};

use super::event::Event;
use super::registry::Registry;
use super::session::Session;
use super::{bindings, format, operators};
use crate::array::c64;

const MOST_CALL_LEVELS: usize = 1000;
const DEEPEST_EXPRESSION: usize = 1000;

pub fn constants() -> [(&'static str, Dynamic); 4] {
    [
        ("pi", std::f64::consts::PI.into()),
        ("inf", f64::INFINITY.into()),
        ("nan", f64::NAN.into()),
        ("I", Dynamic::from(c64::new(0.0, 1.0))),
    ]
}

pub fn build(session: &Rc<Session>) -> Engine {
    let mut engine = Engine::new();
    // Fast operators and constant folding would both bypass our arithmetic.
    engine.set_fast_operators(false).set_optimization_level(OptimizationLevel::None);
    engine.set_fail_on_invalid_map_property(true);
    engine.set_max_call_levels(MOST_CALL_LEVELS).set_max_expr_depths(DEEPEST_EXPRESSION, DEEPEST_EXPRESSION);

    let context = session.context().clone();
    engine.on_progress(move |_| context.poll().err().map(|_| Dynamic::UNIT));
    let printer = Rc::clone(session);
    engine.on_print(move |text| printer.emit(Event::Text(text.into())));
    let printer = Rc::clone(session);
    engine.on_debug(move |text, _, _| printer.emit(Event::Text(text.into())));

    let mut module = Module::new();
    for (name, value) in constants() {
        module.set_var(name, value);
    }
    engine.register_global_module(module.into());

    for id in [TypeId::of::<Dynamic>(), TypeId::of::<f64>(), TypeId::of::<Array>(), TypeId::of::<Map>()] {
        engine.register_raw_fn("to_string", [id], |_, given| Ok(format::display(given[0])));
        engine.register_raw_fn("to_debug", [id], |_, given| Ok(format::literal(given[0])));
        engine.register_raw_fn("debug", [id], |_, given| Ok(format::literal(given[0])));
    }

    let mut registry = Registry::new(engine, Rc::clone(session));
    operators::register(&mut registry);
    bindings::register(&mut registry);
    let (engine, functions) = registry.finish();
    session.functions.get_or_init(|| functions);
    engine
}
