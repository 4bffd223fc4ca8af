/** Eigenvalues from the largest down, and a unit eigenvector for each. */
export interface Eigen {
  readonly values: number[];
  readonly vectors: Float64Array[];
}

/** Convergence is quadratic, and takes about ten. */
const MOST_SWEEPS = 50;

/**
 * Of a symmetric matrix, by Jacobi's rotations. They are accurate, and quick on the nearly diagonal matrices that a
 * power iteration soon gives. `matrix` is overwritten.
 */
export function decomposeSymmetric(matrix: Float64Array, size: number): Eigen {
  const rowsOf = (square: Float64Array): Float64Array[] =>
    Array.from({ length: size }, (_, row) => square.subarray(row * size, (row + 1) * size));
  const rows = rowsOf(matrix);
  const vectors = rowsOf(new Float64Array(size * size));
  for (let row = 0; row < size; row++) vectors[row][row] = 1;
  const negligible = Number.EPSILON * Math.max(...rows.map((row, at) => Math.abs(row[at])));
  for (let sweep = 0, isDiagonal = false; sweep < MOST_SWEEPS && !isDiagonal; sweep++) {
    isDiagonal = true;
    for (let p = 0; p < size; p++) {
      for (let q = p + 1; q < size; q++) {
        if (Math.abs(rows[p][q]) <= negligible) continue;
        annul(rows, vectors, p, q);
        isDiagonal = false;
      }
    }
  }
  const order = rows.map((_, at) => at).sort((a, b) => rows[b][b] - rows[a][a]);
  return { values: order.map((at) => rows[at][at]), vectors: order.map((at) => vectors[at]) };
}

/** Rotates the axes p and q by the smaller angle that makes element (p, q) zero. */
function annul(rows: Float64Array[], vectors: Float64Array[], p: number, q: number): void {
  const rowP = rows[p];
  const rowQ = rows[q];
  const cotangent = (rowQ[q] - rowP[p]) / (2 * rowP[q]);
  const tangent = (cotangent < 0 ? -1 : 1) / (Math.abs(cotangent) + Math.sqrt(cotangent * cotangent + 1));
  const cosine = 1 / Math.sqrt(tangent * tangent + 1);
  const diagonalP = rowP[p] - tangent * rowP[q];
  const diagonalQ = rowQ[q] + tangent * rowP[q];
  rotate(rowP, rowQ, cosine, tangent * cosine);
  rotate(vectors[p], vectors[q], cosine, tangent * cosine);
  rowP[p] = diagonalP;
  rowQ[q] = diagonalQ;
  rowP[q] = rowQ[p] = 0;
  for (let at = 0; at < rows.length; at++) {
    rows[at][p] = rowP[at];
    rows[at][q] = rowQ[at];
  }
}

function rotate(a: Float64Array, b: Float64Array, cosine: number, sine: number): void {
  for (let at = 0; at < a.length; at++) {
    const old = a[at];
    a[at] = cosine * old - sine * b[at];
    b[at] = sine * old + cosine * b[at];
  }
}
