"""Prints SuperLU's fill, nnz(L) + nnz(U) - n, and its seconds for each square CSR matrix on standard input.

A matrix is n and its number of entries, its row starts and its columns as int32, and then its values as float64.
"""
import json
import sys
import time

import numpy as np
from scipy.sparse import csr_matrix
from scipy.sparse.linalg import splu


def read(dtype, count):
    return np.frombuffer(sys.stdin.buffer.read(count * np.dtype(dtype).itemsize), dtype)


def factor(n, entries):
    starts, columns, values = read(np.int32, n + 1), read(np.int32, entries), read(np.float64, entries)
    matrix = csr_matrix((values, columns, starts), shape=(n, n)).tocsc()
    began = time.perf_counter()
    try:
        factors = splu(matrix)
    except RuntimeError:  # exactly singular
        return None
    seconds = time.perf_counter() - began
    return {"fill": int(factors.L.nnz + factors.U.nnz - n), "seconds": seconds}


while len(sizes := read(np.int32, 2)):
    print(json.dumps(factor(int(sizes[0]), int(sizes[1]))))
