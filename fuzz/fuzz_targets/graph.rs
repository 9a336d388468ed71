#![no_main]

libfuzzer_sys::fuzz_target!(
    init: gently::fuzzing::declare_types(include_bytes!("../graph.g")),
    |data: &[u8]| gently::fuzzing::read_graph(data)
);
