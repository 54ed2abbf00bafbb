//! Damaged files of every format.

use super::support::{SVG, dxf, read_with, refusal};
use crate::import::samples::SAMPLES;
use crate::import::{Import, ImportOptions};
use crate::model::Checker;
use fastrand::Rng;
use std::ops::Range;

const ODD_NUMBERS: [&str; 9] = [
    "0",
    "-1",
    "1e308",
    "NaN",
    "99999999999",
    "",
    "1e-300",
    "32767",
    "SEQEND",
];

#[test]
fn a_cut_off_file_is_never_read_as_a_smaller_job() {
    for sample in SAMPLES {
        let source = sample.source();
        for twentieths in 1..20 {
            let error = refusal(&source.bytes[..source.bytes.len() * twentieths / 20]);
            assert!(
                error.contains("cut off") || error.contains("damaged"),
                "{}: {error}",
                source.name
            );
        }
    }
}

#[test]
fn mutated_samples_never_panic() {
    for sample in SAMPLES {
        survives_mutation(&sample.source().bytes);
    }
}

#[test]
fn mutated_drawings_never_panic() {
    survives_mutation(SVG.as_bytes());
    let blocks = "0 BLOCK 2 a 0 ARC 10 99 20 9 40 2 50 0 51 360 0 ENDBLK";
    let curves = "0 SPLINE 70 1 71 2 40 0 40 0 40 0 40 1 40 1 40 1 41 1 41 2 41 1 10 0 20 0 10 15 20 30 10 30 20 0 0 ELLIPSE 10 15 20 0 11 15 21 0 40 0.5 41 3.14159 42 0 \
        0 SPLINE 70 1 71 3 11 50 21 0 11 70 21 0 11 60 21 20 0 INSERT 2 a 70 2 44 9 41 2 0 MTEXT 10 9 20 3 40 2 71 1 1 \\fArial;x";
    survives_mutation(dxf(&[("BLOCKS", blocks), ("ENTITIES", curves)]).as_bytes());
}

#[test]
fn mutated_fills_and_planes_never_panic() {
    let hatch = "0 HATCH 10 0 20 0 30 0 91 2 92 1 93 4 72 1 10 0 20 0 11 40 21 0 72 2 10 40 20 10 40 10 50 270 51 90 73 1 \
        72 4 94 2 95 6 96 3 40 0 40 0 40 0 40 1 40 1 40 1 10 40 20 20 10 20 20 30 10 0 20 20 72 3 10 0 20 10 11 0 21 10 40 0.5 50 0 51 180 73 1 97 0 \
        92 2 72 1 73 1 93 2 10 10 20 10 42 1 10 20 20 10 42 1 97 0 75 0 98 1 10 1 20 1 0 SOLID 10 60 20 0 11 70 21 0 12 60 22 9";
    survives_mutation(dxf(&[("ENTITIES", hatch)]).as_bytes());
    let blocks = "0 BLOCK 2 a 30 1 0 CIRCLE 10 9 20 3 30 1 40 2 0 TEXT 10 1 20 1 11 9 21 1 40 1 72 5 1 %%065 0 ENDBLK";
    let upright = "0 POLYLINE 70 9 0 VERTEX 10 0 20 0 30 0 0 VERTEX 10 50 20 0 30 0 0 VERTEX 10 0 20 0 30 50 0 SEQEND \
        0 INSERT 2 a 43 2 210 0 220 -1 230 0";
    survives_mutation(dxf(&[("BLOCKS", blocks), ("ENTITIES", upright)]).as_bytes());
}

#[test]
fn mutated_job_files_never_panic() {
    survives_mutation(
        b"PIECE 1\nQUANTITY\n4\nNUMBER OF VERTICES\n3\nVERTICES (X,Y)\n0 0\n2 0\n0 4\n",
    );
    survives_mutation(br#"{"strip_height":9,"items":[{"demand":2,"allowed_orientations":[0],"shape":{"type":"polygon","data":{"outer":[[0,0],[8,0],[0,8]],"inner":[[[1,1],[2,1],[1,2]]]}}}]}"#);
}

fn survives_mutation(original: &[u8]) {
    let mut some_refusal_names_the_file = false;
    for seed in 0..150 {
        let mut rng = Rng::with_seed(seed);
        let mut bytes = original.to_vec();
        for _ in 0..rng.usize(1..4) {
            mutate(&mut bytes, &mut rng);
        }
        match read_with(&bytes, &ImportOptions::default()) {
            Ok(import) => prepare_for_nesting(import),
            Err(error) => some_refusal_names_the_file |= error.to_string().starts_with("test: "),
        }
    }
    assert!(some_refusal_names_the_file);
}

/// Whatever is still read must be safe to use.
fn prepare_for_nesting(import: Import) {
    if import.job.validate().is_ok() {
        Checker::new(import.job.into()).faults(&import.layout);
    }
}

/// Changes a byte, drops a stretch, or makes a number odd.
fn mutate(bytes: &mut Vec<u8>, rng: &mut Rng) {
    let at = rng.usize(..bytes.len());
    match rng.u8(..5) {
        0 => bytes[at] = rng.u8(..),
        1 => {
            let end = (at + rng.usize(..40)).min(bytes.len() - 1);
            bytes.drain(at..end);
        }
        _ => {
            let odd = ODD_NUMBERS[rng.usize(..ODD_NUMBERS.len())];
            let number = next_number(bytes, at);
            bytes.splice(number, odd.bytes());
        }
    }
}

/// Empty if there is none from here on.
fn next_number(bytes: &[u8], from: usize) -> Range<usize> {
    let is_digit = |byte: &u8| byte.is_ascii_digit() || *byte == b'.';
    let start = from + bytes[from..].iter().position(is_digit).unwrap_or(0);
    let length = bytes[start..]
        .iter()
        .take_while(|byte| is_digit(byte))
        .count();
    start..start + length
}
