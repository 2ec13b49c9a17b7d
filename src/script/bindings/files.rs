//! Writing values to files. The extension chooses the format.

use std::path::Path;

use super::prelude::*;
use crate::files::write_under;
use crate::plot::Figure;
use crate::script::Event;

pub fn register(registry: &mut Registry) {
    registry.topic("Files");
    registry.function(
        r#"save(value, path)

        Writes a value to a file under the output folder, in the format that the extension names.

        A figure is saved as .svg. Folders are made as needed, and an existing file is replaced only once the new
        one is complete. The output folder is the current one, unless --out gives another.

        Example:
          save(plot([1, 4, 9]), "figures/squares.svg");
        See also: show, plot"#,
        save,
    );
}

fn save(call: &Call) -> Result<Dynamic> {
    let (value, path) = (call.arg(0), call.arg(1));
    let name = path.string().map_err(|error| error.with_hint(r#"the value comes first: save(fig, "name.svg")"#))?;
    let extension = Path::new(&name).extension().map(|extension| extension.to_string_lossy().to_lowercase());
    let contents = match extension.as_deref() {
        Some("svg") => value.object::<Figure>()?.to_svg(call.context())?,
        Some(format @ ("pdf" | "png" | "eps")) => {
            let hint = format!("save as .svg, then run: rsvg-convert -f {format} -o figure.{format} figure.svg");
            return Err(path.invalid(&format!("asks for .{format}, but figures are saved as .svg")).with_hint(hint));
        }
        _ => return Err(path.invalid(&format!("must end in .svg, but it is {name:?}"))),
    };
    let written = write_under(call.session().output_folder(), &name, contents.as_bytes())?;
    call.session().emit(Event::Saved(written));
    Ok(Dynamic::UNIT)
}
