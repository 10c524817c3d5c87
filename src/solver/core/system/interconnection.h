/* Joins what stores energy in some absorbers to a system. Each adds the velocity z' of its mass m and the
 * stress √k (bᵀa − z) of its spring, so the result is port-Hamiltonian again:
 *
 *     M → ⎡ M    ⎤        D → ⎡   D        ⎤
 *         ⎣    m ⎦            ⎣ √k bᵀ  −√k ⎦
 *
 * The dashpots are left to feedback-loop.h. */
#pragma once

#include "controller.h"
#include "system/system.h"

/* `ports` has a column b for each absorber. The new velocities and stresses come last, and M must be diagonal
 * but for its term of low rank. */
PlSystem *pl_system_join_absorbers (const PlSystem *self, const PlController *absorbers, int count,
                                    const double *ports);
