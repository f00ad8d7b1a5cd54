//! No text makes a parser panic, and whatever is read is written and read back equal.
#![no_main]

use std::fmt::{Debug, Display};
use std::str::FromStr;

use nilpotent::prelude::*;

fn round_trip<T: FromStr<Err = Error> + Display + Debug + PartialEq>(
    text: &str,
    is_small: fn(&T) -> bool,
) {
    if let Some(value) = text.parse::<T>().ok().filter(is_small) {
        match value.to_string().parse::<T>() {
            Ok(again) => assert_eq!(again, value),
            Err(error) => assert_eq!(error.kind(), ErrorKind::TooLarge, "{error}"),
        }
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    round_trip::<Matrix>(text, |matrix| matrix.size() < 50);
    round_trip::<Partition>(text, |lambda| lambda.len() < 1_000);
    round_trip::<AdjointOrbit>(text, |orbit| orbit.n() < 1_000);
    round_trip::<Polynomial>(text, |_| true);
    round_trip::<Rational>(text, |_| true);
});
