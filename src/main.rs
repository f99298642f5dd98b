//! The `polypatch` program: the editor and its command line.

fn main() -> std::process::ExitCode {
    polypatch::main()
}
