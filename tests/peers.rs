//! Our exports in real NumPy, SciPy and SymPy, and their print-outs back in our reader.
//!
//! Run by `tests/all.py`, which sets NILPOTENT_PYTHON to a Python that has them.

use std::io::Write;
use std::process::{Command, Stdio};

use nilpotent::prelude::*;
use serde_json::{Value, json};

fn ask_python(task: &str, question: Value) -> Value {
    let python = std::env::var("NILPOTENT_PYTHON").unwrap_or("python3".into());
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/python/peers.py");
    let mut child = Command::new(python)
        .args([script, task])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(question.to_string().as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success());
    serde_json::from_slice(&output.stdout).unwrap()
}

#[test]
#[ignore = "needs NumPy, SciPy and SymPy"]
fn matrices_survive_the_trip_through_each_peer() -> Result<(), Error> {
    let matrices = [
        complete(14, 5, [7, 5, 1, 1])?.matrix(),
        "[1 -1/2 0; 2 -1/8 0; 0 0 1000]".parse()?,
        "[0 -1/3; 1e40 0]".parse()?,
        "[0 3; -3 0]".parse()?,
    ];
    for a in matrices {
        let exports = json!({"csv": a.to_csv(), "sympy": a.to_sympy()?, "numpy": a.to_numpy()?, "wolfram": a.to_wolfram()?, "market": a.to_matrix_market().ok(), "json": a.to_json()?});
        let answers = ask_python("matrix", exports);
        let answers = answers.as_object().unwrap();
        assert_eq!(answers.len(), if a.to_matrix_market().is_ok() { 17 } else { 10 });
        for (form, text) in answers {
            assert_eq!(text.as_str().unwrap().parse::<Matrix>(), Ok(a.clone()), "{form}: {text}");
        }
    }
    Ok(())
}

#[test]
#[ignore = "needs SymPy"]
fn sympy_confirms_the_residue_the_characteristic_polynomial_and_the_equation() -> Result<(), Error>
{
    let cases = [
        ("x", "3"),
        ("x^3", "1, 1"),
        ("x^2 + 3x + 1/5", "-1/3: 2,1; 0: 2"),
        ("x^4 + 3x^3 + 2x^2 + x", "2, 1"),
        ("-2/3*x^3 + x - 1/8", "1/2: 1; 0: 2, 1"),
    ];
    for (p, orbit) in cases {
        let nabla = Connection::coxeter(p, orbit)?;
        let question = json!({
            "connection": nabla.to_sympy()?,
            "wolfram": nabla.to_wolfram()?,
            "system": nabla.system().to_sympy()?,
            "chi": nabla.characteristic_polynomial()?.to_sympy(),
            "equation": nabla.scalar_equation()?.to_sympy(),
        });
        let answer = ask_python("connection", question);
        assert_eq!(answer["residue"].as_str().unwrap().parse(), Ok(nabla.residue()));
        assert_eq!(answer["orbit"].as_str().unwrap().parse::<AdjointOrbit>(), orbit.parse());
        assert_eq!(
            answer["differences"],
            json!({"chi": "0", "equation": "0", "system": "0", "wolfram": "0"})
        );
    }
    Ok(())
}
