/* Makes the system's BLAS safe to call from any thread, whichever library it is. */
#pragma once

/* Bracket every call that may reach BLAS, also through LAPACK, CHOLMOD, UMFPACK or ARPACK. The call runs on
 * one thread, since more only slow these sizes down. Calls are also serialised under a serial OpenBLAS, which
 * would give two threads the same buffer and so corrupt both results. */
void pl_blas_enter (void);
void pl_blas_leave (void);
