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
    'core/analysis/control/descriptor-system.c',
    'core/analysis/harmonic/reduced-basis.c',
    'core/analysis/modal/modes.c',
    'core/analysis/time/implicit-damping.c',
    'core/analysis/time/integrator.c',
    'core/analysis/time/midpoint.c',
    'core/analysis/time/modal-superposition.c',
    'core/analysis/time/runge-kutta.c',
    'core/analysis/time/time-stepper.c',
    'core/analysis/time/verlet.c',
    'core/error.c',
    'core/linalg/arpack.c',
    'core/linalg/blas.c',
    'core/linalg/cholesky.c',
    'core/linalg/dense.c',
    'core/linalg/eigensolver.c',
    'core/linalg/lanczos.c',
    'core/linalg/operator.c',
    'core/linalg/simd.c',
    'core/linalg/sparse-lu.c',
    'core/linalg/sparse.c',
    'core/linalg/spd-matrix.c',
    'core/system/dynamic-stiffness.c',
    'core/system/ports.c',
    'core/system/prescribed-motion.c',
    'core/system/system.c',
    'export/csv.c',
    'export/save.c',
    'export/vtu.c',
    'export/wav.c',
    'fem/dof-map.c',
    'fem/load-integration.c',
    'fem/loads.c',
    'fem/point-interpolation.c',
    'fem/resultants.c',
    'fem/sampler.c',
    'fem/schemes/lagrange.c',
    'fem/schemes/spectral-kernel.c',
    'fem/schemes/spectral.c',
    'fem/schemes/velocity-form.c',
    'fem/strain-operator.c',
    'fem/triangle.c',
    'mesh/basis.c',
    'mesh/dispersion.c',
    'mesh/mapped-mesher.c',
    'mesh/mesh.c',
    'mesh/point-refinement.c',
    'mesh/size-limits.c',
    'model/edit/attachments.c',
    'model/edit/edit.c',
    'model/edit/excitation-presets.c',
    'model/fields.c',
    'model/file/document.c',
    'model/file/ini.c',
    'model/file/keys.c',
    'model/file/plate-read.c',
    'model/file/view-settings.c',
    'model/formula-functions.c',
    'model/formula.c',
    'model/keywords.c',
    'model/load-types.c',
    'model/locale.c',
    'model/materials.c',
    'model/plate-check.c',
    'model/plate.c',
    'model/shapes/annulus.c',
    'model/shapes/beam.c',
    'model/shapes/circle.c',
    'model/shapes/ellipse.c',
    'model/shapes/rectangle.c',
    'model/shapes/shape.c',
    'model/solver-options.c',
    'model/supports.c',
    'model/units.c',
    'model/waveform.c',
    'post/compass-search.c',
    'post/field-quantities.c',
    'post/field-sampler.c',
    'post/field-snapshot.c',
    'post/harmonic-field.c',
    'post/mode-labels.c',
    'post/plate-modes.c',
    'post/sound.c',
    'startup.c',
    'study/bode.c',
    'study/modal-study.c',
    'study/mode-properties.c',
    'study/operating-shape.c',
    'study/response-study.c',
    'study/simulation/checkpoints.c',
    'study/simulation/initial-conditions.c',
    'study/simulation/interactive-load.c',
    'study/simulation/signal-resolution.c',
    'study/simulation/simulation.c',
    'study/simulation/time-grid.c',
    'study/simulation/time-history.c',
    'study/static-study.c',
    'study/support-reactions.c',
    'study/sweep.c',
  ),
  include_directories: 'core',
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

solver = declare_dependency(link_with: solver_library, include_directories: ['.', 'core'], dependencies: base)
