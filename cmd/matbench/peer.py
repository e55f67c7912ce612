"""Does one task for each matroid of a file, and prints the answer, the amount of work and the seconds."""
import sys
import time

from sage.all import *


def invariants(m):
    m.tutte_polynomial()
    return len(m.bases()) + len(m.circuits()) + sum(m.f_vector()) + m.is_3connected()


p7 = matroids.named_matroids.P7()
task = {
    "invariants": invariants,
    "minor": lambda m: int(m.has_minor(p7)),
    "bases": lambda m: len(m.bases()),
    "flats": lambda m: sum(m.f_vector()),
}[sys.argv[1]]
with open(sys.argv[2]) as lines:
    given = [eval(line) for line in lines]
start = time.perf_counter()
answer = sum(task(m) for m in given)
print(answer, len(given) if len(given) > 1 else answer, time.perf_counter() - start)
