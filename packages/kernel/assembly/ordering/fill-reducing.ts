// Orderings of the rows of a square sparse matrix. Each returns the row for every step.
import { Indices } from '../indices';
import { Matrix } from '../matrix';
import { MinimumDegree } from './minimum-degree';
import { GraphNode, QuotientGraph } from './quotient-graph';

/** A line with more entries is set aside: it would make the ordering quadratic, and belongs at the end anyway. */
function denseLength(n: i32): i32 {
  return max(16, <i32>(10 * Math.sqrt(n)));
}

function rowLength(A: Matrix, i: i32): i32 {
  return A.rowStart[i + 1] - A.rowStart[i];
}

/** Links a variable to those in its row of A that it has not met yet. */
function linkRow(graph: QuotientGraph, variable: GraphNode, A: Matrix): void {
  const stamp = -1 - variable.id;
  variable.stamp = stamp;
  for (let p = A.rowStart[variable.id], end = A.rowStart[variable.id + 1]; p < end; p++) {
    const neighbour = graph.node(A.column(p));
    if (neighbour.stamp == stamp || neighbour.weight == 0) continue;
    neighbour.stamp = stamp;
    variable.append(neighbour);
  }
}

/** For pivots on the diagonal: minimum degree on A + A^T. Pass A as its own transpose if it is symmetric. */
export function symmetricOrdering(A: Matrix, transpose: Matrix): Indices {
  const n = A.rows;
  const lengths = Indices.zeros(n);
  for (let i = 0; i < n; i++) lengths[i] = rowLength(A, i) + (transpose == A ? 0 : rowLength(transpose, i));
  const graph = new QuotientGraph(n, lengths);
  const dense = denseLength(n);
  for (let i = 0; i < n; i++) if (max(rowLength(A, i), rowLength(transpose, i)) > dense) graph.node(i).weight = 0;
  for (let i = 0; i < n; i++) {
    const variable = graph.node(i);
    if (variable.weight == 0) continue;
    linkRow(graph, variable, A);
    if (transpose != A) linkRow(graph, variable, transpose);
    variable.degree = <i32>((variable.listEnd - variable.list) >> 2);
  }
  return new MinimumDegree(graph).run();
}

/**
 * For pivots anywhere in a row: minimum degree on A A^T, whose Cholesky factor bounds the fill. That product is not
 * formed, since each column of A is a clique in it, and so can start as an element.
 */
export function unsymmetricOrdering(A: Matrix, transpose: Matrix): Indices {
  const n = A.rows;
  const lengths = Indices.zeros(2 * n);
  for (let i = 0; i < n; i++) {
    lengths[i] = rowLength(A, i);
    lengths[n + i] = rowLength(transpose, i);
  }
  const graph = new QuotientGraph(n, lengths);
  const dense = denseLength(n);
  for (let i = 0; i < n; i++) if (lengths[i] > dense) graph.node(i).weight = 0;
  for (let j = 0; j < n; j++) {
    if (lengths[n + j] > dense) continue;
    const element = graph.node(n + j);
    for (let p = transpose.rowStart[j], end = transpose.rowStart[j + 1]; p < end; p++) {
      const variable = graph.node(transpose.column(p));
      if (variable.weight == 0) continue;
      element.append(variable);
      element.degree++;
      variable.append(element);
      variable.elementsEnd = variable.listEnd;
    }
    for (let p = element.list; p < element.listEnd; p += 4) {
      const variable = GraphNode.at(p);
      variable.degree = min(variable.degree + element.degree, n) - 1;
    }
  }
  return new MinimumDegree(graph).run();
}

/** Whether the diagonal is nine tenths full, and half of the other entries have a mirror image. */
function isNearlySymmetric(A: Matrix, transpose: Matrix): bool {
  const n = A.rows;
  const seenIn = Indices.zeros(n);
  let diagonal = 0;
  let mirrored = 0;
  for (let i = 0; i < n; i++) {
    for (let p = A.rowStart[i], end = A.rowStart[i + 1]; p < end; p++) seenIn[A.column(p)] = i + 1;
    for (let p = transpose.rowStart[i], end = transpose.rowStart[i + 1]; p < end; p++)
      mirrored += <i32>(seenIn[transpose.column(p)] == i + 1);
    diagonal += <i32>(seenIn[i] == i + 1);
  }
  return diagonal >= 0.9 * n && 2 * (mirrored - diagonal) >= A.values.length - diagonal;
}

function hasLeadingDiagonal(A: Matrix): bool {
  for (let i = 0; i < A.rows; i++) {
    let diagonal = 0.0;
    let largest = 0.0;
    for (let p = A.rowStart[i], end = A.rowStart[i + 1]; p < end; p++) {
      if (A.column(p) == i) diagonal = abs(A.values[p]);
      else largest = max(largest, abs(A.values[p]));
    }
    if (diagonal < largest) return false;
  }
  return true;
}

/** Whether pivots are likely to stay on the diagonal, as the symmetric ordering assumes. */
export function suitsDiagonalPivots(A: Matrix, transpose: Matrix): bool {
  return hasLeadingDiagonal(A) || isNearlySymmetric(A, transpose);
}
