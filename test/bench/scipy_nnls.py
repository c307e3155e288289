"""Times SciPy's nnls. It reads one JSON request a line, and answers each with one line."""

import json
import sys
import time

import numpy as np
import scipy
from scipy.optimize import nnls

print(json.dumps({"version": scipy.__version__}), flush=True)
for line in sys.stdin:
    request = json.loads(line)
    b = np.fromfile(f"{request['folder']}/b", dtype="<f8")
    A = np.fromfile(f"{request['folder']}/A", dtype="<f8").reshape(b.size, -1)
    times = []
    while len(times) < 5 and sum(times) < 0.2:
        start = time.perf_counter()
        x, _ = nnls(A, b, maxiter=30 * A.shape[1])
        times.append(time.perf_counter() - start)
    print(json.dumps({"seconds": min(times), "point": (A @ x).tolist()}), flush=True)
