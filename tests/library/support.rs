//! Inputs, seeded random values, and naive mathematics to compare with.

use fastrand::Rng;
use nilpotent::prelude::*;

/// Every (n, r, λ) with 0 < r < n ≤ `most` and at most r parts.
pub fn inputs(most: usize) -> impl Iterator<Item = (usize, usize, Partition)> {
    (2..=most).flat_map(|n| {
        (1..n).flat_map(move |r| {
            Partition::with_at_most(n, r).unwrap().map(move |lambda| (n, r, lambda))
        })
    })
}

pub fn partition(parts: impl IntoPartition) -> Partition {
    Partition::new(parts).unwrap()
}

pub fn matrix(text: &str) -> Matrix {
    text.parse().unwrap_or_else(|error| panic!("{text}\n{error}"))
}

pub fn random_partition(rng: &mut Rng, n: usize, most_parts: usize) -> Partition {
    let mut cuts: Vec<usize> =
        (1..rng.usize(1..=most_parts)).map(|_| rng.usize(0..=n)).chain([0, n]).collect();
    cuts.sort();
    partition(cuts.windows(2).map(|pair| pair[1] - pair[0]).collect::<Vec<_>>())
}

pub fn random_rational(rng: &mut Rng) -> Rational {
    Rational::new(rng.i32(-9..=9), rng.i32(1..=4)).unwrap()
}

pub fn random_matrix(rng: &mut Rng, n: usize) -> Matrix {
    let mut entry = || match rng.u8(..8) {
        0..4 => Rational::ZERO,
        4 => Rational::new(rng.i128(..), rng.u64(1..)).unwrap(),
        _ => random_rational(rng),
    };
    Matrix::from_rows((0..n).map(|_| (0..n).map(|_| entry()).collect::<Vec<_>>())).unwrap()
}

/// The matrix conjugated by elementary matrices, which keeps its type.
pub fn disguised(rng: &mut Rng, a: &Matrix, steps: usize) -> Matrix {
    let n = a.size();
    let mut rows = dense(a);
    for _ in 0..steps {
        let (i, j, factor) = (rng.usize(..n), rng.usize(..n), random_rational(rng));
        if i != j {
            rows[i] = rows[i].iter().zip(&rows[j]).map(|(x, y)| x + &factor * y).collect();
            rows.iter_mut().for_each(|row| row[j] = &row[j] - &factor * &row[i]);
        }
    }
    Matrix::from_rows(rows).unwrap()
}

pub fn dense(a: &Matrix) -> Vec<Vec<Rational>> {
    (1..=a.size()).map(|i| (1..=a.size()).map(|j| a.entry(i, j).unwrap()).collect()).collect()
}

pub fn naive_product(a: &Matrix, b: &Matrix) -> Matrix {
    let (a, b) = (dense(a), dense(b));
    let entry = |row: &[Rational], j: usize| {
        row.iter().zip(&b).map(|(x, other)| x * &other[j]).sum::<Rational>()
    };
    Matrix::from_rows(a.iter().map(|row| (0..b.len()).map(|j| entry(row, j)).collect::<Vec<_>>()))
        .unwrap()
}

/// Gaussian elimination as it is taught.
pub fn naive_rank(a: &Matrix) -> usize {
    let mut rows = dense(a);
    for column in 0..a.size() {
        if let Some(at) = rows.iter().position(|row| !row[column].is_zero()) {
            let pivot = rows.remove(at);
            for row in &mut rows {
                let factor = &row[column] / &pivot[column];
                row.iter_mut().zip(&pivot).for_each(|(x, y)| *x = &*x - &factor * y);
            }
        }
    }
    a.size() - rows.len()
}

pub fn naive_ranks_of_powers(a: &Matrix) -> Vec<usize> {
    let powers = std::iter::successors(Some(a.clone()), |power| Some(naive_product(power, a)));
    let mut ranks = vec![a.size()];
    for rank in powers.map(|power| naive_rank(&power)) {
        if ranks.last() == Some(&rank) {
            break;
        }
        ranks.push(rank);
    }
    ranks
}

/// Asserts that a result is an error of this kind, with these words in any case.
#[track_caller]
pub fn refused<T>(result: nilpotent::Result<T>, kind: ErrorKind, words: &str) -> Error {
    let Err(error) = result else { panic!("no error, though one with “{words}” was due") };
    assert!(
        error.to_string().to_lowercase().contains(&words.to_lowercase()),
        "“{words}” is not in: {error}"
    );
    assert_eq!(error.kind(), kind, "{error}");
    error
}

pub fn json_lines(text: &str) -> impl Iterator<Item = serde_json::Value> {
    text.lines().map(|line| serde_json::from_str(line).unwrap())
}

pub fn matrix_of_json(rows: &serde_json::Value) -> Matrix {
    Matrix::from_rows(serde_json::from_value::<Vec<Vec<String>>>(rows.clone()).unwrap()).unwrap()
}

/// An empty folder for one test.
pub fn scratch(name: &str) -> std::path::PathBuf {
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    let _ = std::fs::remove_dir_all(&folder);
    std::fs::create_dir_all(&folder).unwrap();
    folder
}
