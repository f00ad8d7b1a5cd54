"""The Python half of tests/peers.rs: reads exports from stdin, and answers in JSON."""

import csv
import io
import json
import sys
from fractions import Fraction

import numpy as np
import scipy.io
import sympy
from sympy.parsing.mathematica import parse_mathematica


def run(code):
    names = {}
    exec("from sympy import *\n" + code, names)
    return names


def written(write, value):
    stream = io.BytesIO()
    write(stream, value)
    return stream.getvalue().decode()


def matrix(exports):
    exact = run("A = " + exports["sympy"])["A"]
    array = eval(exports["numpy"], {"np": np, "Fraction": Fraction})
    saved = json.loads(exports["json"])["value"]
    entries = {(i - 1, j - 1): sympy.Rational(value) for i, j, value in saved["entries"]}
    answers = {
        "sympy str": str(exact),
        "sympy repr": repr(exact),
        "sympy pretty": sympy.pretty(exact, use_unicode=True, wrap_line=False),
        "sympy ascii": sympy.pretty(exact, use_unicode=False, wrap_line=False),
        "sympy latex": sympy.latex(exact),
        "numpy repr": repr(array),
        "numpy list": str(array.tolist()),
        "csv": str([[Fraction(x) for x in row] for row in csv.reader(io.StringIO(exports["csv"]))]),
        "wolfram": str(parse_mathematica(exports["wolfram"])),
        "json": str(sympy.SparseMatrix(saved["size"], saved["size"], entries)),
    }
    if exports["market"]:
        sparse = scipy.io.mmread(io.StringIO(exports["market"]))
        floats = sparse.toarray().astype(float)
        answers |= {
            "scipy coordinate": written(scipy.io.mmwrite, sparse),
            "scipy array": written(scipy.io.mmwrite, floats),
            "numpy print": str(floats),
            "numpy float repr": repr(floats),
            "numpy scalars": str([list(row) for row in floats]),
            "numpy savetxt": written(np.savetxt, floats),
            "numpy csv": written(lambda file, a: np.savetxt(file, a, delimiter=","), floats),
        }
    return answers


def blocks(residue):
    for block in residue.jordan_form(calc_transform=False).get_diag_blocks():
        yield f"{block[0, 0]}: {block.rows}"


def connection(exports):
    names = run(exports["connection"] + "\n" + exports["system"])
    m, a, z, x = names["M"], names["A"], names["z"], sympy.Symbol("x")
    residue = -m.applyfunc(lambda entry: sympy.limit(entry, z, sympy.oo))
    # Each derivative of y, the last entry of a solution of Y' = -AY, is a row times Y.
    y = sympy.Function("y")(z)
    equation = sympy.expand(sympy.sympify(exports["equation"]))
    row, total = sympy.eye(m.rows)[-1, :], sympy.zeros(1, m.rows)
    assert equation.coeff(y.diff(z, m.rows)) != 0
    for order in range(m.rows + 1):
        total += equation.coeff(y.diff(z, order)) * row
        row = (row.diff(z) - row * a).expand()
    differences = {
        "chi": sympy.Matrix([m.charpoly(x).as_expr() - sympy.sympify(exports["chi"])]),
        "equation": total,
        "system": a - m / z,
        "wolfram": sympy.Matrix(parse_mathematica(exports["wolfram"])) - m,
    }
    return {
        "residue": str(residue),
        "orbit": "; ".join(blocks(residue)),
        "differences": {name: str(d.expand().norm(1)) for name, d in differences.items()},
    }


json.dump(
    {"matrix": matrix, "connection": connection}[sys.argv[1]](json.load(sys.stdin)), sys.stdout
)
