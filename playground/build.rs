//! ll1 reads a grammar on a thread with a large stack. WebAssembly has no threads, so its one stack
//! must be that large.

const STACK_BYTES: usize = 32 << 20;

fn main() {
    if std::env::var("CARGO_CFG_TARGET_ARCH").is_ok_and(|it| it == "wasm32") {
        println!("cargo::rustc-link-arg-cdylib=-zstack-size={STACK_BYTES}");
    }
    println!("cargo::rerun-if-changed=build.rs");
}
