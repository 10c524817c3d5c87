# The system and its analyses, with their linear algebra. The rest of the solver is not on its include path.

# SuiteSparse has pkg-config files from version 7 on.
suitesparse = []
foreach name, library : {'UMFPACK': 'umfpack', 'CHOLMOD': 'cholmod', 'CXSparse': 'cxsparse'}
  found = dependency(name, required: false)
  if not found.found()
    found = declare_dependency(
      dependencies: cc.find_library(library),
      compile_args: ['-isystem', '/usr/include/suitesparse'],
    )
  endif
  suitesparse += found
endforeach

# Where there is a FlexiBLAS, ARPACK and SuiteSparse use it too. It and the generic names leave the choice of
# BLAS to the system.
lapack = [dependency('flexiblas', required: false)]
if not lapack[0].found()
  lapack = [cc.find_library('lapack', required: false), cc.find_library('blas', required: false)]
  if not lapack[0].found() or not lapack[1].found()
    lapack = [dependency('openblas')]
  endif
endif

numeric_flags = cc.get_supported_arguments('-ffp-contract=fast', '-fno-math-errno', '-Wno-psabi')

core_library = static_library(
  'core',
  files(
    'analysis/control/den-hartog.c',
    'analysis/control/descriptor-system.c',
    'analysis/control/lqr.c',
    'analysis/control/modal-truncation.c',
    'analysis/control/poles.c',
    'analysis/harmonic/frequency-response.c',
    'analysis/harmonic/reduced-basis.c',
    'analysis/modal/eigenproblem.c',
    'analysis/modal/modal-basis.c',
    'analysis/modal/modal-damping.c',
    'analysis/modal/modal-projection.c',
    'analysis/modal/modal-system.c',
    'analysis/modal/modes.c',
    'analysis/modal/static-vectors.c',
    'analysis/static/reactions.c',
    'analysis/static/statics.c',
    'analysis/time/implicit-damping.c',
    'analysis/time/implicit-feedback.c',
    'analysis/time/integrator.c',
    'analysis/time/midpoint.c',
    'analysis/time/modal-recovery.c',
    'analysis/time/pilot-run.c',
    'analysis/time/power-balance.c',
    'analysis/time/response-spectrum.c',
    'analysis/time/runge-kutta.c',
    'analysis/time/signal-table.c',
    'analysis/time/spectral-errors.c',
    'analysis/time/time-stepper.c',
    'analysis/time/verlet.c',
    'error.c',
    'linalg/arpack.c',
    'linalg/blas.c',
    'linalg/cholesky.c',
    'linalg/dense-lu.c',
    'linalg/dense.c',
    'linalg/eigensolver.c',
    'linalg/lanczos.c',
    'linalg/low-rank.c',
    'linalg/operator.c',
    'linalg/riccati.c',
    'linalg/simd.c',
    'linalg/sparse-lu.c',
    'linalg/sparse.c',
    'linalg/spd-matrix.c',
    'system/constraints.c',
    'system/dynamic-stiffness.c',
    'system/feedback-loop.c',
    'system/interconnection.c',
    'system/ports.c',
    'system/prescribed-motion.c',
    'system/system.c',
  ),
  c_args: ['-DNCOMPLEX', numeric_flags],
  dependencies: [
    base,
    suitesparse,
    dependency('arpack'),
    cc.find_library('slicot'),
    lapack,
    dependency('gmodule-no-export-2.0'),
  ],
)

core = declare_dependency(link_with: core_library, include_directories: '.', dependencies: base)
