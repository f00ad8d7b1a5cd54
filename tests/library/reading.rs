//! Text as people paste it, and files as they are saved.

use fastrand::Rng;
use nilpotent::prelude::*;

use crate::support::*;

#[track_caller]
fn misread<T: std::str::FromStr<Err = Error> + std::fmt::Debug>(text: &str, cause: &str) {
    match text.parse::<T>() {
        Ok(value) => panic!("{text}\nwas read as {value:?}"),
        Err(error) => {
            assert!(
                error.to_string().to_lowercase().contains(&cause.to_lowercase()),
                "{text}\n“{cause}” is not in: {error}"
            );
            assert!(matches!(error.witness(), Some(Witness::Place(..))), "no place in: {error}");
        }
    }
}

#[test]
fn the_samples_of_each_kind() {
    for case in json_lines(include_str!("../data/partition-spellings.jsonl")) {
        let text = case["text"].as_str().unwrap();
        match case["error"].as_str() {
            Some(cause) => misread::<Partition>(text, cause),
            None => assert_eq!(serde_json::json!(partition(text).parts()), case["parts"]),
        }
    }
    for case in json_lines(include_str!("../data/matrix-spellings.jsonl")) {
        let text = case["text"].as_str().unwrap();
        match case["error"].as_str() {
            Some(cause) => misread::<Matrix>(text, cause),
            None => assert_eq!(matrix(text), matrix_of_json(&case["rows"]), "{text}"),
        }
    }
}

#[test]
fn more_spellings_of_a_partition() {
    let spellings = [
        "λ = (3, 2, 2)",
        "$\\lambda = \\left(3, 2^{2}\\right)$",
        "lam := [ 3, 2, 2 ];;",
        "3, 2, 2,",
        "(3, 2, 2,)",
        "3; 2; 2",
        "3\u{a0}2\u{2009}2",
        "\u{feff}3\r\n2\r\n2\r\n",
        "3¹2²",
        "[3^1 2^2]",
        "c(3L, 2L, 2L)",
        "[1] 3 2 2",
        "np.array([3, 2, 2])",
        "[3. 2. 2.]",
        "Vecsmall([3, 2, 2])",
        "vec![3, 2, 2]",
        "sage: Partition([3,2,2])",
        "Out[4]= {3, 2, 2}",
        "3\t2\t2",
        "3, 2^2, 1^0, 0^99999999999",
    ];
    for text in spellings {
        assert_eq!(
            text.parse::<Partition>().unwrap_or_else(|error| panic!("{text}: {error}")).parts(),
            [3, 2, 2],
            "{text}"
        );
    }
}

#[test]
fn partitions_that_must_not_be_guessed() {
    let cases = [
        ("", "no parts"),
        ("1,000", "either"),
        ("1 000", "either"),
        ("1.000", "whole number"),
        ("3,5; 2", "either"),
        ("3+2, 2", "either"),
        ("Partitions(5)", "stands where"),
        ("conjugate([3, 2])", "stands where"),
        ("[3, 2]'", "stands where"),
        ("3 − 1", "negative"),
        ("[[3], [2]]", "stands where"),
        ("3, 2, …, 1", "leaves entries out"),
        ("2^-1", "multiplicity"),
        ("3/2", "whole number"),
        ("3 +", "missing"),
        ("[3, 2)", "not closed"),
        ("2x3", "stands where"),
        ("{3: 1, 2: 2}", "stands where"),
        ("2^2^2", "stands where"),
    ];
    cases.into_iter().for_each(|(text, cause)| misread::<Partition>(text, cause));
}

#[test]
fn more_spellings_of_a_matrix() {
    let spellings = [
        "A = [[1, −1/2], [2, 0],]",
        "A := [ [ 1, -1/2 ], [ 2, 0 ] ];;",
        "((1, -0.5), (2, 0))",
        "[[1, -½], [2, 0]]",
        "[[1, -5e-1], [2*10^0, 0]]",
        "[['1', '-1/2'], ['2', '0']]",
        "[1, -1/2], [2, 0]",
        "1 -1/2; 2 0",
        "A = 1, -1/2; 2, 0",
        "%3 = \n[1 -1/2]\n\n[2    0]\n",
        "[1, -1/2; 2, 0]",
        "matrix(QQ, [[1, -1/2], [2, 0]])",
        "matrix(QQ, 2, 2, [1, -1/2, 2, 0])",
        "sage: M = Matrix(2, [1, -1/2, 2, 0])",
        "Matrix([\n[1, -1/2],\n[2,    0]])",
        "sp.Matrix([[1, sp.Rational(-1, 2)], [S(2), 0]])",
        "np.array([[1, -.5], [2, 0]], dtype=np.float64)",
        "array([[Fraction(1, 1), Fraction(-1, 2)],\n       [Fraction(2, 1), 0]], dtype=object)",
        "[[np.float64(1.0), -0.5], [2, 0]]",
        "[[ 1.0e+00\n  -5.0e-01]\n [ 2.0e+00\n   0.0e+00]]",
        "Rational{Int64}[1 -1//2; 2 0]",
        "[1 -1//2\n 2 0]",
        "[1  -1/2]\n[       ]\n[2   0  ]",
        "2×2 Matrix{Rational{Int64}}:\n 1//1  -1//2\n 2//1   0//1",
        "2×2 SparseMatrixCSC{Float64, Int64} with 3 stored entries:\n 1.0  -0.5\n 2.0    ⋅ ",
        "Out[2]= {{1, -(1/2)}, {2, 0}}",
        "{{1., -5.*^-1}, {2, 0}} // MatrixForm",
        "MatrixForm[{{1, Rational[-1, 2]}, {2, 0}}]",
        "A <- matrix(c(1, 2, -0.5, 0), nrow = 2)",
        "matrix(c(1, -0.5, 2, 0), 2, 2, byrow = TRUE)",
        "rbind(c(1, -0.5), c(2, 0))",
        "cbind(c(1, 2), c(-0.5, 0))",
        "     [,1] [,2]\n[1,]    1 -0.5\n[2,]    2  0.0",
        "\"\",\"V1\",\"V2\"\n\"1\",1,-0.5\n\"2\",2,0",
        "\"V1\" \"V2\"\n\"1\" 1 -0.5\n\"2\" 2 0",
        "     0    1\n0  1.0 -0.5\n1  2.0  0.0",
        "A =\n\n    1.0000   -0.5000\n    2.0000         0\n",
        "# saved by NumPy\n1 -0.5\n2 0",
        "$A = \\begin{pmatrix} 1 & -\\tfrac12 \\\\ 2 & 0 \\\\ \\end{pmatrix}$.",
        "\\[ N_{2} = \\begin{bmatrix*}[r] 1 & \\dfrac{-1}{2} \\\\[2pt] \\phantom{-}2 & 0 \\end{bmatrix*} \\]",
        "\\left(\\begin{array}{r|r}\n1 & -\\frac{1}{2} \\\\\n\\hline\n2 & 0\n\\end{array}\\right)",
        "1 & {-1 \\over 2} \\\\ 2 & 0",
        "sep=;\n1;-0,5\n2;0",
        "```csv\n1,-0.5\n2,0\n```\n",
        "［［１，－１／２］，［２，０］］",
        "\"1\",\"-0,5\"\n\"2\",\"0\"",
        "1,-0.5,\r2,0,\r",
        "1\t-0,5\n\t\n2\t0",
        ",,,\n,1,-0.5,\n,2,0,\n,,,",
        "1 -0,5\n2 0",
        "Run 7, as of 2026 (final);;\n;a;b\nx;1;-0,5\ny;2;0",
        "Matrix for n = 2\n1 -0.5\n2 0",
        "x,y\n1,-0.5\n2,0",
        "id,1,2\n1,1,-0.5\n2,2,0",
        ",1,2\nx,1,-0.5\ny,2,0",
        "| | a | b |\n|---|---|---|\n| x | 1 | -1/2 |\n| y | 2 | 0 |",
        "%%MatrixMarket matrix array real general\n% by column\n2 2\n1\n2\n-5E-1\n0\n",
    ];
    let wanted = Matrix::from_rows([["1", "-1/2"], ["2", "0"]]).unwrap();
    let wrong: Vec<_> = spellings
        .iter()
        .map(|text| (text, text.parse::<Matrix>()))
        .filter(|(_, found)| found.as_ref() != Ok(&wanted))
        .collect();
    assert!(wrong.is_empty(), "{wrong:#?}");
    let others = [
        ("%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1", "[0 1; 1 0]"),
        ("%%MatrixMarket matrix array integer skew-symmetric\n2 2\n3", "[0 -3; 3 0]"),
        ("1.234,5;0\n0;1.000.000", "[2469/2 0; 0 1000000]"),
        ("\"1,234.5\",0\n0,1.125", "[2469/2 0; 0 9/8]"),
        ("1,125;0,5\n0;1\u{202f}000", "[9/8 1/2; 0 1000]"),
        ("[[-2^2, 10⁻¹], [1.5×10³, 0.1 E-1]]", "[-4 1/10; 1500 1/100]"),
        ("0,1,2\n1,0,0\n2,0,0", "[0 1 2; 1 0 0; 2 0 0]"),
        ("0", "[[0]]"),
    ];
    others
        .into_iter()
        .for_each(|(text, wanted)| assert_eq!(matrix(text), matrix(wanted), "{text}"));
}

#[test]
fn matrices_that_must_not_be_guessed() {
    let cases = [
        ("[1 - 2; 3 4]", "either"),
        ("[[0, 1 1/2], [0, 0, 0], [0, 0, 0]]", "either"),
        ("[[0,5 1], [0 0 0], [0 0 0]]", "either"),
        ("[[1, 2] [3, 4]]", "columns in Julia"),
        ("1,234;0\n0;0", "either 1234 or the decimal 1.234"),
        ("1.234;0,5\n0;0", "either 1234 or"),
        ("(5),0\n0,0", "-5 in accounts"),
        ("0,1\n0,0\n1,0", "either a 3 × 2 matrix"),
        ("1,0,0\n2,0,0", "first column holds labels"),
        ("transpose([[0, 1], [0, 0]])", "transpose"),
        ("np.array([[0, 1], [0, 0]]).T", "the end of the matrix"),
        ("[0 1; 0 0]'", "the end of the matrix"),
        ("2*[[0, 1], [0, 0]]", "opening bracket"),
        ("matrix(GF(2), [[1, 1], [1, 1]])", "GF"),
        ("np.array([[0, 1], [0, 0]], order='F')", "order"),
        ("\\frac12 \\begin{pmatrix} 0 & 1 \\\\ 0 & 0 \\end{pmatrix}", "line 1"),
        ("\\begin{pmatrix} 0 & 1 \\\\ 0 & 0 \\end{pmatrix}^T", "the end of the matrix"),
        ("\\begin{pmatrix} 0 & \\\\ 0 & 0 \\end{pmatrix}", "row 1, column 2 is missing"),
        ("\\begin{pmatrix} 0 & 1 \\\\ 0 & 0", "\\end"),
        ("1.0e+03 *\n1 0\n0 1", "row 1, column 2"),
        ("a,0,0\nb,0,0\nc,0,0", "row 1, column 1"),
        ("1,2x\n0,0\n0,0", "row 1, column 2"),
        ("0,,1\n0,0,0\n0,0,0", "row 1, column 2 is empty"),
        ("0,NaN\n0,0", "row 1, column 2"),
        ("0,2-Jan\n0,0", "row 1, column 2"),
        ("1,2", "not square"),
        ("name,a,b\nx,5,2\ny,3,4\nTotal,8,6", "3 rows and 2 columns"),
        ("name,a,b\nx,1,2\ny,3,4\nTotal,4,6", "either a 3 × 2 matrix"),
        ("x,0,1\ny,0,0\nz,0,0", "either a 3 × 2 matrix"),
        ("a,b\nc,d", "only names"),
        ("[[0, 1+2], [0, 0]]", "row 1, column 2"),
        ("[[0, 2i], [0, 0]]", "row 1, column 2"),
        ("[[0, 1/2/3], [0, 0]]", "row 1, column 2"),
        ("[[0, 1], [0, 0]]\n[[0, 1], [0, 0]]", "the end of the matrix"),
        ("[0, 1, 0, 0]", "not square"),
        ("[[0, 1], [0, 0", "not closed"),
        ("[[[0]], [[0]]]", "row"),
        ("[[0, 1],\n [ ],\n [0, 0]]", "row 2 has 0 entries"),
        ("0 1 … 0\n⋮\n0 0 … 0", "leaves entries out"),
        ("matrix(QQ, 2, 3, [1, 2, 3, 4, 5, 6])", "not square"),
        ("%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 1", "cut short"),
        ("%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 1\n1 2 1", "either"),
        ("%%MatrixMarket matrix coordinate complex general\n1 1 0", "complex"),
        ("%%MatrixMarket matrix coordinate real general\n2 2 1\n0 1 1", "count from 1"),
    ];
    cases.into_iter().for_each(|(text, cause)| misread::<Matrix>(text, cause));
    assert_eq!(
        "[[0, 0],\n [−1, x]]".parse::<Matrix>().unwrap_err().witness(),
        Some(&Witness::Place(2, 7))
    );
    assert_eq!(
        "0,0\r\n\r\nx,0".parse::<Matrix>().unwrap_err().witness(),
        Some(&Witness::Place(3, 1))
    );
}

#[test]
fn files_in_each_encoding() {
    let (folder, text) = (scratch("encodings"), "Größe\r\n1;–0,5\r\n2;0\r\n");
    let utf_16 = |mark: &str, bytes: fn(u16) -> [u8; 2]| {
        format!("{mark}{text}").encode_utf16().flat_map(bytes).collect::<Vec<u8>>()
    };
    let path = folder.join("a.csv");
    let read = |bytes: &[u8]| {
        std::fs::write(&path, bytes).unwrap();
        Matrix::read(&path)
    };
    let mut files = vec![
        text.into(),
        format!("\u{feff}{text}").into(),
        b"Gr\xf6\xdfe\r\n1;\x960,5\r\n2;0\r\n".to_vec(),
    ];
    files.extend(
        ["", "\u{feff}"]
            .into_iter()
            .flat_map(|mark| [utf_16(mark, u16::to_le_bytes), utf_16(mark, u16::to_be_bytes)]),
    );
    files.iter().for_each(|bytes| assert_eq!(read(bytes).unwrap(), matrix("[1 -1/2; 2 0]")));
    refused(read(b"PK\x03\x04"), ErrorKind::Unreadable, "save the sheet as CSV");
    refused(read(b"\xff\xfe1\x00,"), ErrorKind::Unreadable, "cut short");
    refused(read(b""), ErrorKind::Unreadable, "a.csv");
    refused(Matrix::read(folder.join("missing.csv")), ErrorKind::Io, "no such file");
}

#[test]
fn whatever_is_written_reads_back_equal() {
    let mut rng = Rng::with_seed(9);
    for _ in 0..300 {
        let n = rng.usize(1..=5);
        let a = random_matrix(&mut rng, n);
        for text in [
            Ok(a.to_csv()),
            Ok(a.to_string()),
            a.to_latex(),
            a.to_sympy(),
            a.to_numpy(),
            a.to_wolfram(),
        ] {
            assert_eq!(matrix(&text.unwrap()), a);
        }
        let decimals = Matrix::from_entries(
            n,
            a.entries().into_iter().map(|(i, j, x)| (i, j, x.numerator() / Rational::from(400))),
        )
        .unwrap();
        assert_eq!(matrix(&decimals.to_matrix_market().unwrap()), decimals);
    }
    refused(matrix("[1/3]").to_matrix_market(), ErrorKind::InvalidInput, "to_csv");
    let large = Matrix::n_r(3_000, 7).unwrap().scaled("-1/4").unwrap();
    assert_eq!(
        (matrix(&large.to_csv()), matrix(&large.to_matrix_market().unwrap())),
        (large.clone(), large.clone())
    );
    refused(large.to_latex(), ErrorKind::TooLarge, "to_matrix_market");
}

#[test]
fn damaged_text_never_panics() {
    let mut rng = Rng::with_seed(10);
    let samples = json_lines(concat!(
        include_str!("../data/matrix-spellings.jsonl"),
        include_str!("../data/partition-spellings.jsonl")
    ));
    let samples: Vec<Vec<char>> =
        samples.map(|case| case["text"].as_str().unwrap().chars().collect()).collect();
    let mut accepted = 0;
    for _ in 0..30_000 {
        let mut text = rng.choice(&samples).unwrap().clone();
        for _ in 0..rng.usize(1..4) {
            let (at, donor) = (rng.usize(..=text.len()), rng.choice(&samples).unwrap());
            let piece = donor.iter().skip(rng.usize(..donor.len())).take(rng.usize(..6));
            text.splice(at..text.len().min(at + rng.usize(..3)), piece.copied());
        }
        let text: String = text.into_iter().collect();
        if let Ok(a) = text.parse::<Matrix>() {
            assert_eq!(matrix(&a.to_csv()), a);
            accepted += 1;
        }
        let _ = (text.parse::<Partition>(), text.parse::<Rational>());
    }
    assert!(accepted > 1_000);
}
