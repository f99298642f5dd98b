//! Our side of the benchmarks. `scripts/bench` runs it beside the other libraries.

fn main() -> polypatch::Result<()> {
    polypatch::bench::main()
}
