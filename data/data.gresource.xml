<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/platelab/PlateLab">
    <file>first.plate</file>
    <file>examples/absorber.plate</file>
    <file>examples/beam.plate</file>
    <file>examples/chladni.plate</file>
    <file>examples/damper.plate</file>
    <file>examples/disc.plate</file>
    <file>examples/gravity.plate</file>
    <file>examples/guitar.plate</file>
    <file>examples/integrators.plate</file>
    <file>examples/measured-wood.plate</file>
    <file>examples/paper-gravity.plate</file>
    <file>examples/paper-twist.plate</file>
    <file>examples/regulator.plate</file>
    <file>examples/resonance.plate</file>
    <file>examples/ribbed.plate</file>
    <file>examples/shaken.plate</file>
    <file>examples/slab.plate</file>
    <file>examples/travelling.plate</file>
    <file>examples/twist.plate</file>
    <file>examples/washer.plate</file>
    <file>examples/wheel.plate</file>
    <file>lessons/01-thick-and-thin.plate</file>
    <file>lessons/02-shear-angle.plate</file>
    <file>lessons/03-shear-locking.plate</file>
    <file>lessons/04-hard-and-soft.plate</file>
    <file>lessons/05-chladni.plate</file>
    <file>lessons/06-double-modes.plate</file>
    <file>lessons/07-symplectic.plate</file>
    <file>lessons/08-resonance.plate</file>
    <file>lessons/09-edge-damping.plate</file>
    <file>lessons/10-beam-and-plate.plate</file>
    <file>lessons/11-paper-gravity.plate</file>
    <file>lessons/12-paper-twist.plate</file>
    <file>lessons/13-bolted-plate.plate</file>
    <file>lessons/14-slab-on-columns.plate</file>
    <file>lessons/15-hearing-the-shape.plate</file>
    <file>lessons/16-soundboard-grain.plate</file>
    <file>lessons/17-sandwich-panel.plate</file>
    <file>lessons/18-young-by-ear.plate</file>
    <file>lessons/19-energy-flow.plate</file>
    <file>lessons/20-tuned-absorber.plate</file>
    <file>lessons/21-passivity.plate</file>
    <file>reference/gravity.csv</file>
    <file>reference/paper-tables.csv</file>
    <file>reference/twist.csv</file>
  </gresource>
  <gresource prefix="/io/github/platelab/PlateLab/icons/scalable/actions">
    <file alias="io.github.platelab.PlateLab.svg">icons/io.github.platelab.PlateLab.svg</file>
    <file alias="page-modes-symbolic.svg">icons/page-modes-symbolic.svg</file>
    <file alias="page-motion-symbolic.svg">icons/page-motion-symbolic.svg</file>
    <file alias="page-response-symbolic.svg">icons/page-response-symbolic.svg</file>
    <file alias="page-statics-symbolic.svg">icons/page-statics-symbolic.svg</file>
    <file alias="shape-annulus-symbolic.svg">icons/shape-annulus-symbolic.svg</file>
    <file alias="shape-circle-symbolic.svg">icons/shape-circle-symbolic.svg</file>
    <file alias="shape-beam-symbolic.svg">icons/shape-beam-symbolic.svg</file>
    <file alias="shape-ellipse-symbolic.svg">icons/shape-ellipse-symbolic.svg</file>
    <file alias="shape-outline-symbolic.svg">icons/shape-outline-symbolic.svg</file>
    <file alias="shape-rectangle-symbolic.svg">icons/shape-rectangle-symbolic.svg</file>
  </gresource>
</gresources>
