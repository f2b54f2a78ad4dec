#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| prec_fuzz::recovery(text));
