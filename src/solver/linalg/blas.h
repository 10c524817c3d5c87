/* The manners that the system's BLAS needs, whichever it is. */
#pragma once

/* Keeps a threaded OpenBLAS, and the calling thread's OpenMP loops in CHOLMOD, to one thread: more only slow
 * these sizes down. */
void pl_blas_use_one_thread (void);

/* Around every call that may reach BLAS, also through LAPACK, UMFPACK or ARPACK. A serial OpenBLAS lends the
 * same buffer to two threads, and both get wrong numbers. With any other these do nothing. */
void pl_blas_enter (void);
void pl_blas_leave (void);
