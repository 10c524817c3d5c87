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

solver_library = static_library(
  'solver',
  files(
    'analysis/bode.c',
    'analysis/bookmarks.c',
    'analysis/brake.c',
    'analysis/climb.c',
    'analysis/descriptor.c',
    'analysis/facts.c',
    'analysis/forecast.c',
    'analysis/frame.c',
    'analysis/gauge.c',
    'analysis/hand.c',
    'analysis/history.c',
    'analysis/initial.c',
    'analysis/integrator.c',
    'analysis/measures.c',
    'analysis/midpoint.c',
    'analysis/modes.c',
    'analysis/motion.c',
    'analysis/pattern.c',
    'analysis/plan.c',
    'analysis/plate-modes.c',
    'analysis/reactions.c',
    'analysis/response.c',
    'analysis/run.c',
    'analysis/runge-kutta.c',
    'analysis/sound.c',
    'analysis/spectrum.c',
    'analysis/statics.c',
    'analysis/steady.c',
    'analysis/subspace.c',
    'analysis/survey.c',
    'analysis/sweep.c',
    'analysis/swing.c',
    'analysis/verlet.c',
    'discrete/basis.c',
    'discrete/budget.c',
    'discrete/drives.c',
    'discrete/kinematic.c',
    'discrete/lagrange.c',
    'discrete/loads.c',
    'discrete/mesh.c',
    'discrete/mesher.c',
    'discrete/ports.c',
    'discrete/quadrature.c',
    'discrete/resultants.c',
    'discrete/sampler.c',
    'discrete/space.c',
    'discrete/spectral-kernel.c',
    'discrete/spectral.c',
    'discrete/spots.c',
    'discrete/stencil.c',
    'discrete/stiffness.c',
    'discrete/strains.c',
    'discrete/system.c',
    'discrete/triangle.c',
    'discrete/waves.c',
    'error.c',
    'export/csv.c',
    'export/save.c',
    'export/vtu.c',
    'export/wav.c',
    'linalg/blas.c',
    'linalg/cholesky.c',
    'linalg/definite.c',
    'linalg/dense.c',
    'linalg/factor.c',
    'linalg/krylov.c',
    'linalg/lanczos.c',
    'linalg/simd.c',
    'linalg/sparse.c',
    'model/document.c',
    'model/edit.c',
    'model/fittings.c',
    'model/formula.c',
    'model/functions.c',
    'model/ini.c',
    'model/keys.c',
    'model/kinds.c',
    'model/locale.c',
    'model/outline.c',
    'model/plate-check.c',
    'model/plate-read.c',
    'model/plate.c',
    'model/shape-annulus.c',
    'model/shape-beam.c',
    'model/shape-circle.c',
    'model/shape-ellipse.c',
    'model/shape-rectangle.c',
    'model/starts.c',
    'model/units.c',
    'model/view.c',
    'model/waveform.c',
    'model/words.c',
    'startup.c',
  ),
  c_args: ['-DNCOMPLEX', cc.get_supported_arguments('-ffp-contract=fast', '-fno-math-errno', '-Wno-psabi')],
  dependencies: [
    base,
    suitesparse,
    dependency('arpack'),
    lapack,
    dependency('gmodule-no-export-2.0'),
    dependency('muparser'),
  ],
)

solver = declare_dependency(link_with: solver_library, include_directories: '.', dependencies: base)
