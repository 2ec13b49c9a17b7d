//! Registers the kernel with Jupyter.

use std::env;
use std::path::PathBuf;

use serde_json::json;

use crate::frontend::console;

pub fn install() -> Result<(), String> {
    let program = env::current_exe().map_err(|error| format!("cannot find this program: {error}"))?;
    let program = program.to_str().ok_or("the path of this program is not UTF-8, which Jupyter needs")?;
    let specification = json!({
        "argv": [program, "--kernel", "{connection_file}"],
        "display_name": "ppn-script",
        "language": "rhai",
        "interrupt_mode": if cfg!(unix) { "signal" } else { "message" },
    });
    let folder = data_folder().ok_or("cannot find Jupyter's folder; set JUPYTER_DATA_DIR")?.join("kernels").join("ppn");
    ppn_script::write_atomically(&folder.join("kernel.json"), format!("{specification:#}\n").as_bytes())
        .map_err(|error| format!("cannot write to {}: {error}", folder.display()))?;
    console::note(format_args!("installed the Jupyter kernel `ppn` in {}", folder.display()));
    Ok(())
}

/// What `jupyter --data-dir` prints.
fn data_folder() -> Option<PathBuf> {
    let variable = |name| env::var_os(name).filter(|value| !value.is_empty()).map(PathBuf::from);
    variable("JUPYTER_DATA_DIR").or_else(|| {
        Some(if cfg!(windows) {
            variable("APPDATA")?.join("jupyter")
        } else if cfg!(target_os = "macos") {
            env::home_dir()?.join("Library/Jupyter")
        } else {
            variable("XDG_DATA_HOME").or_else(|| Some(env::home_dir()?.join(".local/share")))?.join("jupyter")
        })
    })
}
