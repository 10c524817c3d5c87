/* Vectors and dense matrices, on BLAS and LAPACK. A matrix is its columns, one after the other. */
#pragma once

#include <complex.h>
#include <glib.h>

/* Column `j` of a matrix with `n` rows. */
#define PL_COLUMN(matrix, n, j) ((matrix) + (gsize) (n) * (gsize) (j))

double *pl_dense_new (int n_rows, int n_columns); /* of zeros */
double *pl_dense_copy (int n_rows, int n_columns, const double *matrix);

double pl_vector_dot (int n, const double *x, const double *y);

/* For sorting doubles. */
int pl_compare_doubles (gconstpointer a, gconstpointer b);

/* The quantile of x at `fraction`, which is below 1. Sorts x. */
double pl_vector_find_quantile (int n, double *x, double fraction);

/* y += factor x */
void pl_vector_add (int n, double factor, const double *x, double *y);
void pl_vector_scale (int n, double factor, double *x);

/* x[i] ← weights[i] x[i] */
void pl_vector_multiply (int n, const double *weights, double *x);

/* x ← (I − Q Qᵀ) x, for the m orthonormal columns of Q. */
void pl_dense_project_out (int n, int m, const double *q, double *x);

/* y = X c, and c = Xᵀy, for the m columns of X. */
void pl_dense_apply (int n, int m, const double *x, const double *c, double *y);
void pl_dense_apply_transposed (int n, int m, const double *x, const double *y, double *c);

/* xᵀA x, for an n × n matrix A. */
double pl_dense_get_quadratic_form (int n, const double *matrix, const double *x);

/* The m × m matrix XᵀX. */
double *pl_dense_gram (int n, int m, const double *x);

/* The new m × k matrices A B, for A of m × n; and AᵀB, for A of n × m. */
double *pl_dense_multiply (int m, int n, int k, const double *a, const double *b);
double *pl_dense_multiply_transposed (int n, int m, int k, const double *a, const double *b);

/* X ← X R, for an m × m matrix R. */
void pl_dense_rotate (int n, int m, double *x, const double *rotation);

/* Replaces a symmetric matrix by its eigenvectors. The values ascend. */
gboolean pl_dense_eigen (int n, double *matrix, double *values, GError **error);

/* The eigenvalues of any real matrix, which is overwritten. Returns FALSE if they were not found. */
gboolean pl_dense_find_eigenvalues (int n, double *matrix, double complex *values);

/* x ← A⁻¹x, which overwrites A. Returns FALSE if A is singular. */
gboolean pl_dense_solve_complex (int n, double complex *matrix, double complex *x);
