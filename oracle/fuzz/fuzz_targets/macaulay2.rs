#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| prec_fuzz::macaulay2(text));
