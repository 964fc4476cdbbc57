//! Generates `muller.h` into `OUT_DIR` and gives the shared library its versioned name.

use std::error::Error;
use std::path::Path;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=cbindgen.toml");
    println!("cargo::rerun-if-changed=src/capi");
    // The C tests ask the `cc` crate for this target's compiler.
    println!("cargo::rustc-env=MULLER_TARGET={}", env::var("TARGET")?);
    name_shared_library()?;
    generate_header()
}

fn name_shared_library() -> Result<(), env::VarError> {
    let major = env::var("CARGO_PKG_VERSION_MAJOR")?;
    if env::var("CARGO_CFG_TARGET_VENDOR")? == "apple" {
        println!("cargo::rustc-cdylib-link-arg=-Wl,-install_name,@rpath/libmuller.{major}.dylib");
    } else if env::var_os("CARGO_CFG_UNIX").is_some() {
        println!("cargo::rustc-cdylib-link-arg=-Wl,-soname,libmuller.so.{major}");
    }
    Ok(())
}

fn generate_header() -> Result<(), Box<dyn Error>> {
    let mut config = cbindgen::Config::from_file("cbindgen.toml")?;
    config.header = Some(fs::read_to_string("src/capi/preamble.h")?.trim_end().into());
    config.after_includes = Some(version_macros()?);
    config.trailer = Some("\n#ifdef _WIN32\n#include \"muller_windows.h\"\n#endif".into());
    let mut header = Vec::new();
    cbindgen::Builder::new().with_config(config).with_src("src/capi/mod.rs").generate()?.write(&mut header);
    // cbindgen takes the renamed string type for a word, and puts a space after it.
    let header = String::from_utf8(header)?.replace("const char * ", "const char *");
    // The one structure that is not opaque gets a tag like the others.
    let header = header.replace("typedef struct {", "typedef struct muller_set_operations {");
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("muller.h"), header)?)
}

fn version_macros() -> Result<String, env::VarError> {
    let part = |name| env::var(format!("CARGO_PKG_VERSION{name}"));
    Ok(format!(
        "
/**
 * The version of this header. `muller_version` gives that of the library that was loaded.
 */
#define MULLER_VERSION \"{}\"
#define MULLER_VERSION_MAJOR {}
#define MULLER_VERSION_MINOR {}
#define MULLER_VERSION_PATCH {}

/**
 * The version as one number that grows with each release: 1.2.3 is 1002003.
 */
#define MULLER_VERSION_NUMBER \\
  (MULLER_VERSION_MAJOR * 1000000 + MULLER_VERSION_MINOR * 1000 + MULLER_VERSION_PATCH)",
        part("")?,
        part("_MAJOR")?,
        part("_MINOR")?,
        part("_PATCH")?,
    ))
}
