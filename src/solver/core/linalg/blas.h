/* Makes the system's BLAS safe to call from any thread, whichever library it is. */
#pragma once

/* Around every call that may reach BLAS, also through LAPACK, CHOLMOD, UMFPACK or ARPACK. The call stays on
 * its own thread, since more only slow these sizes down. With a serial OpenBLAS, which lends the same buffer
 * to two threads so that both get wrong numbers, it also waits for its turn. */
void pl_blas_enter (void);
void pl_blas_leave (void);
