"""The window shows the error of the statics, and warns of loads that it cannot take as they are."""

import re

from driver import wait_for
from exact import Section

SQUARE = ("rectangle", [1.0, 1.0], Section(0.1), "SSSS")


def test_the_statics_have_their_error_and_a_load_that_vanishes_has_a_banner(launch, plate_file):
    window = launch(plate_file(*SQUARE, "[load p]\ntype = pressure\nvalue = 1000\nprofile = x > 300\n"))
    window.wait_for_label("“p” comes to nothing")
    for page in ("alt+5", "alt+4"):
        window.key("alt+2")
        wait_for(lambda: not any("comes to nothing" in label for label in window.labels()), "the banner to go")
        window.key(page)
        window.wait_for_label("“p” comes to nothing")

    window.enter("Profile", "x > 0.3")
    wait_for(lambda: not any("comes to nothing" in label for label in window.labels()), "the banner to go")
    assert wait_for(lambda: any(re.search(r"finer solve · Deflection (< )?\de-0[5-9] · Stress", label)
                                for label in window.labels()), "the estimate")
